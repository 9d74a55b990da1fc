import { describe, expect, test } from 'vitest';
import { wallTimeOf } from '../../src/domain/dates/zone.ts';
import { normalizeRule } from '../../src/domain/repeats/rule.ts';
import { advance, nextDates, settleRepeat } from '../../src/domain/repeats/schedule.ts';

const BERLIN = 'Europe/Berlin';
const at = (now, timeZone = 'UTC') => ({ now: new Date(now).toISOString(), timeZone });
const repeating = (rule, dueDate, { from = 'due', ...rest } = {}) => ({
  dueDate,
  startDate: null,
  timeZone: null,
  repeat: { rule, from },
  series: null,
  extras: {},
  ...rest,
});
const upTo = (count) => Array.from({ length: count }, (_, index) => index).join();
const EVERY_SECOND = `BYHOUR=${upTo(24)};BYMINUTE=${upTo(60)};BYSECOND=${upTo(60)}`;
/** A Wednesday. */
const clock = at('2031-06-04T08:00Z');

describe('checking a rule', () => {
  test('the stored form is upper case, in the order given, without prefix', () => {
    expect(normalizeRule(' rrule:byday=mo,+2tu;Freq=monthly; ')).toBe('BYDAY=MO,+2TU;FREQ=MONTHLY');
  });

  test.each([
    ['', 'needs a FREQ'],
    ['FREQ=HOURLY', 'needs a FREQ of DAILY'],
    ['every day', 'NAME=VALUE'],
    ['FREQ=DAILY\r\nEXDATE:20310610', 'NAME=VALUE'],
    ['FREQ=DAILY;RSCALE=HEBREW', 'unknown part RSCALE'],
    ['FREQ=DAILY;freq=weekly', 'FREQ twice'],
    ['FREQ=DAILY;INTERVAL=0', 'INTERVAL=0'],
    ['FREQ=DAILY;INTERVAL=1,2', 'INTERVAL=1,2'],
    ['FREQ=DAILY;INTERVAL=1E3', 'INTERVAL=1E3'],
    ['FREQ=DAILY;COUNT=10001', 'from 1 to 10000'],
    ['FREQ=DAILY;BYHOUR=24', 'from 0 to 23'],
    ['FREQ=DAILY;BYHOUR=1,', 'BYHOUR=1,'],
    ['FREQ=MONTHLY;BYMONTHDAY=0', '1 to 31 or -1 to -31'],
    ['FREQ=MONTHLY;BYDAY=0MO', 'BYDAY=0MO'],
    ['FREQ=WEEKLY;BYDAY=MON', 'BYDAY=MON'],
    ['FREQ=WEEKLY;WKST=XX', 'WKST=XX'],
    ['FREQ=DAILY;UNTIL=20310230', 'UNTIL=20310230'],
    ['FREQ=DAILY;UNTIL=20310610T250000Z', 'must be a date'],
    ['FREQ=DAILY;COUNT=2;UNTIL=20310610', 'both COUNT and UNTIL'],
    ['FREQ=WEEKLY;BYMONTHDAY=1', 'BYMONTHDAY with FREQ=WEEKLY'],
    ['FREQ=MONTHLY;BYYEARDAY=1', 'BYYEARDAY with FREQ=MONTHLY'],
    ['FREQ=DAILY;BYWEEKNO=1', 'BYWEEKNO with FREQ=DAILY'],
    ['FREQ=WEEKLY;BYDAY=1MO', 'numbered BYDAY with FREQ=WEEKLY'],
    ['FREQ=YEARLY;BYWEEKNO=1;BYDAY=1MO', 'numbered BYDAY with BYWEEKNO'],
    ['FREQ=MONTHLY;BYSETPOS=1', 'BYSETPOS without'],
    [`FREQ=DAILY;BYHOUR=${'1,'.repeat(300)}1`, 'longer than 500'],
  ])('%j is refused', (rule, cause) => {
    expect(() => normalizeRule(rule)).toThrow(cause);
  });
});

describe('setting a repeat', () => {
  test.each([
    'FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30',
    'FREQ=DAILY;BYMONTH=4;BYMONTHDAY=31',
    'FREQ=DAILY;INTERVAL=2;BYMONTH=2;BYMONTHDAY=30',
    'FREQ=WEEKLY;BYDAY=MO;BYSETPOS=2',
    'FREQ=MONTHLY;BYDAY=6MO',
    'FREQ=YEARLY;BYWEEKNO=20;BYMONTH=1',
    'FREQ=YEARLY;BYDAY=MO,TU,WE,TH,FR,SA;BYSETPOS=366',
    'FREQ=DAILY;INTERVAL=2147483647',
    'FREQ=MONTHLY;INTERVAL=2147483647',
    'FREQ=DAILY;BYSECOND=60',
    `FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30;${EVERY_SECOND}`,
  ])('%s never matches', (rule) => {
    for (const dueDate of [null, '2031-06-04T09:00:00.000Z']) {
      expect(() => settleRepeat(repeating(rule, dueDate), clock)).toThrow(
        'repeat.rule never matches',
      );
    }
  });

  test('a rule may never match only from its due date', () => {
    const rule = 'FREQ=DAILY;INTERVAL=7;BYDAY=MO';
    expect(() => settleRepeat(repeating(rule, '2031-06-04'), clock)).toThrow('never matches');
    expect(settleRepeat(repeating(rule, '2031-06-09'), clock).dueDate).toBe('2031-06-09');
  });

  test.each([
    ['FREQ=DAILY', '2031-06-04'],
    ['FREQ=DAILY;COUNT=1', '2031-06-04'],
    ['FREQ=WEEKLY;INTERVAL=2;BYDAY=MO', '2031-06-09'],
    ['FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=29', '2032-02-29'],
    ['FREQ=DAILY;BYMONTH=2;BYMONTHDAY=29;BYDAY=MO', '2044-02-29'],
    ['FREQ=MONTHLY;BYDAY=FR;BYMONTHDAY=13', '2031-06-13'],
    ['FREQ=DAILY;BYHOUR=7,19', '2031-06-04T19:00:00.000Z'],
    ['FREQ=DAILY;UNTIL=20200101', null],
  ])('%s gives a todo without a date the due date %s', (rule, dueDate) => {
    expect(settleRepeat(repeating(rule, null), clock)).toEqual(repeating(rule, dueDate));
  });

  test('dates that are there stay, even if the series is over', () => {
    for (const schedule of [
      repeating('FREQ=DAILY;UNTIL=20200101', '2019-12-30'),
      repeating('FREQ=WEEKLY;BYDAY=MO', null, { startDate: '2031-06-05' }),
    ]) {
      expect(settleRepeat(schedule, clock)).toEqual(schedule);
    }
  });
});

describe('ticking off', () => {
  test.each([
    ['on time', 'FREQ=DAILY', '2031-06-04', '2031-06-05'],
    ['five days late', 'FREQ=DAILY', '2031-05-30', '2031-06-04'],
    ['late, before the hour', 'FREQ=DAILY', '2031-05-30T09:00:00.000Z', '2031-06-04T09:00:00.000Z'],
    ['late, after the hour', 'FREQ=DAILY', '2031-05-30T07:00:00.000Z', '2031-06-05T07:00:00.000Z'],
    ['decades late', 'FREQ=WEEKLY;INTERVAL=2', '1970-01-01', '2031-06-12'],
    ['millennia late', 'FREQ=YEARLY', '0001-01-01', '2032-01-01'],
    ['early', 'FREQ=DAILY;INTERVAL=10', '2031-06-11', '2031-06-21'],
    ['off the pattern', 'FREQ=WEEKLY;BYDAY=MO', '2031-06-05', '2031-06-09'],
    ['a raw rule on the 31st', 'FREQ=MONTHLY', '2031-08-31', '2031-10-31'],
    ['a day ignores hours', 'FREQ=DAILY;BYHOUR=9,17', '2031-06-04', '2031-06-05'],
    [
      'twice a day',
      'FREQ=DAILY;BYHOUR=9,17',
      '2031-06-04T09:00:00.000Z',
      '2031-06-04T17:00:00.000Z',
    ],
    ['every second', `FREQ=DAILY;${EVERY_SECOND}`, '1990-01-01T00:00:00.000Z', clock.now],
    ['the last day there is', 'FREQ=DAILY', '9999-12-31', undefined],
    ['without a date', 'FREQ=WEEKLY', null, '2031-06-11'],
  ])('%s', (_, rule, dueDate, expected) => {
    expect(advance(repeating(rule, dueDate), clock)?.dueDate).toBe(expected);
  });

  test.each([
    [BERLIN, 'FREQ=WEEKLY', '2026-10-19T22:00:00.000Z', '2026-10-27 00:00:00'],
    ['Pacific/Auckland', 'FREQ=DAILY', '2026-09-25T12:00:00.000Z', '2026-09-27 00:00:00'],
    ['Pacific/Auckland', 'FREQ=DAILY', '2026-09-26T11:30:00.000Z', '2026-09-27 23:30:00'],
    ['Asia/Tokyo', 'FREQ=WEEKLY;BYDAY=MO', '2031-06-08T22:00:00.000Z', '2031-06-16 07:00:00'],
    [
      'America/Los_Angeles',
      'FREQ=MONTHLY;BYMONTHDAY=-1',
      '2031-03-01T04:00:00.000Z',
      '2031-03-31 20:00:00',
    ],
  ])('in %s, %s keeps to the clock there', (timeZone, rule, dueDate, expected) => {
    for (const next of [
      advance(repeating(rule, dueDate), at(dueDate, timeZone)),
      advance(repeating(rule, dueDate, { timeZone }), at(dueDate, 'Asia/Dubai')),
    ]) {
      expect(Object.values(wallTimeOf(next.dueDate, timeZone)).join(' ')).toBe(expected);
    }
  });

  test('a day moves on by one across the clock change in Auckland', () => {
    const evening = at('2026-09-26T10:00Z', 'Pacific/Auckland');
    expect(advance(repeating('FREQ=DAILY', '2026-09-26'), evening).dueDate).toBe('2026-09-27');
  });

  test.each([
    [
      BERLIN,
      '2026-03-28T01:30:00.000Z',
      '02:30:00',
      '2026-03-29T01:30:00.000Z',
      '2026-03-30T00:30:00.000Z',
    ],
    [
      'America/Nuuk',
      '2026-03-28T01:30:00.000Z',
      '23:30:00',
      '2026-03-29T01:30:00.000Z',
      '2026-03-30T00:30:00.000Z',
    ],
  ])('in %s a skipped time moves for one day only', (zone, due, repeatTime, displaced, back) => {
    const extras = { resourceName: 'a.ics' };
    const first = advance(repeating('FREQ=DAILY', due, { extras }), at(due, zone));
    expect(first).toEqual(
      repeating('FREQ=DAILY', displaced, { extras, series: { time: repeatTime } }),
    );
    expect(advance(first, at(due, zone))).toEqual(repeating('FREQ=DAILY', back, { extras }));
  });

  test('the time that format 1 remembered is returned to', () => {
    const displaced = repeating('FREQ=DAILY', '2026-03-29T01:30:00.000Z', {
      extras: { repeatTime: '02:30:00' },
    });
    expect(advance(displaced, at('2026-03-29', BERLIN))).toEqual(
      repeating('FREQ=DAILY', '2026-03-30T00:30:00.000Z'),
    );
  });

  test('a displaced time that is still ahead is not missed', () => {
    const overdue = repeating('FREQ=DAILY', '2026-03-20T01:30:00.000Z');
    expect(advance(overdue, at('2026-03-29T01:10Z', BERLIN)).dueDate).toBe(
      '2026-03-29T01:30:00.000Z',
    );
  });

  test('a remembered time is dropped once the todo has been rescheduled', () => {
    const extras = { repeatTime: '02:30:00' };
    expect(advance(repeating('FREQ=DAILY', '2031-06-04T09:00:00.000Z', { extras }), clock)).toEqual(
      repeating('FREQ=DAILY', '2031-06-05T09:00:00.000Z'),
    );
  });

  test.each([
    ['COUNT=3', '2031-06-04', 'FREQ=DAILY;COUNT=2'],
    ['COUNT=10', '2031-05-30', 'FREQ=DAILY;COUNT=5'],
    ['COUNT=6', '2031-05-30', 'FREQ=DAILY;COUNT=1'],
    ['COUNT=5', '2031-05-30', undefined],
    ['COUNT=1', '2031-06-04', undefined],
  ])('%s due %s leaves %s', (count, dueDate, rule) => {
    expect(advance(repeating(`FREQ=DAILY;${count}`, dueDate), clock)?.repeat.rule).toBe(rule);
  });

  test.each([
    ['20310606', '2031-06-04', 2],
    ['20310606T000000Z', '2031-06-04', 2],
    ['20310606T235959Z', '2031-06-04', 2],
    ['20310607T035959Z', '2031-06-04', 2],
    ['20310606', '2031-06-05T02:00:00.000Z', 2],
    ['20310607T020000Z', '2031-06-05T02:00:00.000Z', 2],
    ['20310607T015959Z', '2031-06-05T02:00:00.000Z', 1],
    ['20310606T220000', '2031-06-05T02:00:00.000Z', 2],
    ['20310606T215959', '2031-06-05T02:00:00.000Z', 1],
  ])('in New York, UNTIL=%s from %s leaves %i dates', (until, dueDate, left) => {
    const schedule = repeating(`FREQ=DAILY;UNTIL=${until}`, dueDate);
    expect(nextDates(schedule, at(clock.now, 'America/New_York'), 9)).toHaveLength(left);
  });

  test.each([
    ['FREQ=DAILY;INTERVAL=3', '2031-01-02', '2031-02-03'],
    ['FREQ=DAILY;INTERVAL=3', '2031-02-20', '2031-02-03'],
    ['FREQ=DAILY;INTERVAL=3', '2031-02-03', '2031-02-03'],
    ['FREQ=DAILY;COUNT=2', '2031-01-02T18:30:00.000Z', '2031-02-01T18:30:00.000Z'],
    ['FREQ=MONTHLY', '2031-01-02', '2031-02-28'],
    ['FREQ=YEARLY', '2031-01-02', '2032-01-31'],
  ])('%s from completion on 31 January, due %s, moves to %s', (rule, dueDate, expected) => {
    const schedule = repeating(rule, dueDate, { from: 'completion' });
    expect(advance(schedule, at('2031-01-31T12:00Z')).dueDate).toBe(expected);
  });

  test.each([
    ['2026-10-20', '2026-10-23', '2026-10-27', '2026-10-30'],
    ['2026-10-20', null, '2026-10-27', null],
    ['2026-10-16T07:00:00.000Z', '2026-10-20', '2026-10-23T07:00:00.000Z', '2026-10-27'],
    ['2026-10-19', '2026-10-19T22:30:00.000Z', '2026-10-26', '2026-10-26T23:30:00.000Z'],
    [
      '2026-10-23T07:00:00.000Z',
      '2026-10-27T08:00:00.000Z',
      '2026-10-30T08:00:00.000Z',
      '2026-11-03T08:00:00.000Z',
    ],
    [
      '2027-03-21T01:30:00.000Z',
      '2027-03-21T02:00:00.000Z',
      '2027-03-28T01:00:00.000Z',
      '2027-03-28T01:00:00.000Z',
    ],
  ])('start %s and due %s move together', (startDate, dueDate, nextStart, nextDue) => {
    expect(
      advance(repeating('FREQ=WEEKLY', dueDate, { startDate }), at('2026-10-01', BERLIN)),
    ).toEqual(repeating('FREQ=WEEKLY', nextDue, { startDate: nextStart }));
  });

  test('a preview from completion supposes that each date is met', () => {
    const schedule = repeating('FREQ=DAILY;INTERVAL=3', '2031-05-01', { from: 'completion' });
    expect(nextDates(schedule, clock, 3)).toEqual(['2031-06-07', '2031-06-10', '2031-06-13']);
  });
});
