import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addDays } from '../../src/domain/dates/when.ts';
import { describeRepeat } from '../../src/domain/repeats/describe.ts';
import { advance, nextDates } from '../../src/domain/repeats/schedule.ts';

const DAY_MS = 86_400_000;
const CODES = ['SU', 'MO', 'TU', 'WE', 'TH', 'FR', 'SA'];
const repeating = (rule, dueDate) => ({
  dueDate,
  startDate: null,
  timeZone: null,
  repeat: { rule, from: 'due' },
  series: null,
  extras: {},
});
const longAgo = { now: '1990-01-01T00:00:00.000Z', timeZone: 'UTC' };

// The first date is the start. A final "." says that the series ends there.
test.each([
  ['DAILY;INTERVAL=10;COUNT=5', '1997-09-02 1997-09-12 1997-09-22 1997-10-02 1997-10-12 .'],
  [
    'WEEKLY;INTERVAL=2;COUNT=4;BYDAY=TU,SU;WKST=MO',
    '1997-08-05 1997-08-10 1997-08-19 1997-08-24 .',
  ],
  [
    'WEEKLY;INTERVAL=2;COUNT=4;BYDAY=TU,SU;WKST=SU',
    '1997-08-05 1997-08-17 1997-08-19 1997-08-31 .',
  ],
  ['MONTHLY;UNTIL=19971224T000000Z;BYDAY=1FR', '1997-09-05 1997-10-03 1997-11-07 1997-12-05 .'],
  ['MONTHLY;INTERVAL=2;BYDAY=1SU,-1SU', '1997-09-07 1997-09-28 1997-11-02 1997-11-30 1998-01-04'],
  ['MONTHLY;BYMONTHDAY=-3', '1997-09-28 1997-10-29 1997-11-28 1997-12-29 1998-01-29 1998-02-26'],
  ['MONTHLY;BYDAY=FR;BYMONTHDAY=13', '1997-09-02 1998-02-13 1998-03-13 1998-11-13 1999-08-13'],
  ['MONTHLY;COUNT=3;BYDAY=TU,WE,TH;BYSETPOS=3', '1997-09-04 1997-10-07 1997-11-06 .'],
  ['MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-2', '1997-09-29 1997-10-30 1997-11-27 1997-12-30'],
  ['MONTHLY;BYMONTHDAY=15,30;COUNT=5', '2007-01-15 2007-01-30 2007-02-15 2007-03-15 2007-03-30 .'],
  [
    'YEARLY;INTERVAL=3;BYYEARDAY=1,100,200',
    '1997-01-01 1997-04-10 1997-07-19 2000-01-01 2000-04-09',
  ],
  ['YEARLY;BYDAY=20MO', '1997-05-19 1998-05-18 1999-05-17'],
  ['YEARLY;BYWEEKNO=20;BYDAY=MO', '1997-05-12 1998-05-11 1999-05-17'],
  [
    'YEARLY;INTERVAL=4;BYMONTH=11;BYDAY=TU;BYMONTHDAY=2,3,4,5,6,7,8',
    '1996-11-05 2000-11-07 2004-11-02',
  ],
])('RFC 5545 example: FREQ=%s', (rule, dates) => {
  const [start, ...expected] = dates.split(' ');
  const found = nextDates(repeating(`FREQ=${rule}`, start), longAgo, expected.length);
  expect(found).toEqual(expected.filter((date) => date !== '.'));
});

test.each([
  ['BYWEEKNO=1;BYDAY=MO', '2024-12-30 2027-01-04 2029-01-01 2030-12-30 2033-01-03'],
  ['BYWEEKNO=-1', '2027-01-03 2028-12-31 2030-12-29 2033-01-02 2034-12-31'],
])('every other year with %s stays in step when the week crosses New Year', (days, dates) => {
  const [start, ...expected] = dates.split(' ');
  expect(nextDates(repeating(`FREQ=YEARLY;INTERVAL=2;${days}`, start), longAgo, 4)).toEqual(
    expected,
  );
});

/** The standard read literally: try every day of every period. */
function slowExpansion(parts, start, periods) {
  const { FREQ, INTERVAL, BYDAY, BYMONTH, BYMONTHDAY, BYHOUR, BYSETPOS, WKST } = parts;
  const [year, month, date] = [start.getUTCFullYear(), start.getUTCMonth(), start.getUTCDate()];
  const weekStart = date - ((start.getUTCDay() - CODES.indexOf(WKST) + 7) % 7);
  const periodStart = {
    DAILY: (n) => Date.UTC(year, month, date + n),
    WEEKLY: (n) => Date.UTC(year, month, weekStart + 7 * n),
    MONTHLY: (n) => Date.UTC(year, month + n, 1),
    YEARLY: (n) => Date.UTC(year + n, 0, 1),
  }[FREQ];
  const matches = (day) => {
    const fromEnd =
      day.getUTCDate() -
      1 -
      new Date(Date.UTC(day.getUTCFullYear(), day.getUTCMonth() + 1, 0)).getUTCDate();
    if (BYMONTH && !BYMONTH.includes(day.getUTCMonth() + 1)) return false;
    if (BYDAY && !BYDAY.includes(CODES[day.getUTCDay()])) return false;
    if (BYMONTHDAY) return BYMONTHDAY.includes(day.getUTCDate()) || BYMONTHDAY.includes(fromEnd);
    if (BYDAY || FREQ === 'DAILY') return true;
    if (FREQ === 'WEEKLY') return day.getUTCDay() === start.getUTCDay();
    return (
      day.getUTCDate() === date && (FREQ === 'MONTHLY' || BYMONTH || day.getUTCMonth() === month)
    );
  };
  const found = [];
  for (let n = 0; n < periods * INTERVAL; n += INTERVAL) {
    const set = [];
    for (let day = periodStart(n); day < periodStart(n + 1); day += DAY_MS) {
      if (!matches(new Date(day))) continue;
      for (const hour of BYHOUR ?? [start.getUTCHours()]) set.push(day + hour * 3_600_000);
    }
    const isChosen = (index) =>
      BYSETPOS.includes(index + 1) || BYSETPOS.includes(index - set.length);
    found.push(...set.filter((time, index) => time > start && (!BYSETPOS || isChosen(index))));
  }
  return found.map((time) => new Date(time).toISOString());
}

const some = (item) =>
  fc.option(fc.uniqueArray(item, { minLength: 1, maxLength: 4 }), { freq: 2, nil: undefined });
const signed = (most) => fc.integer({ min: -most, max: most }).filter(Boolean);
const ruleParts = fc
  .record({
    FREQ: fc.constantFrom('DAILY', 'WEEKLY', 'MONTHLY', 'YEARLY'),
    INTERVAL: fc.integer({ min: 1, max: 4 }),
    WKST: fc.constantFrom(...CODES),
    BYDAY: some(fc.constantFrom(...CODES)),
    BYMONTH: some(fc.integer({ min: 1, max: 12 })),
    BYMONTHDAY: some(signed(31)),
    BYHOUR: some(fc.nat(23)).map((hours) => hours?.toSorted((a, b) => a - b)),
    BYSETPOS: some(signed(4)),
  })
  .filter((parts) => !(parts.FREQ === 'WEEKLY' && parts.BYMONTHDAY))
  .filter((parts) => !parts.BYSETPOS || parts.BYDAY || parts.BYMONTHDAY || parts.BYHOUR);
const ruleText = (parts) =>
  Object.entries(parts)
    .flatMap(([name, value]) => (value ? [`${name}=${value}`] : []))
    .join(';');
const starts = fc.nat(4000).map((days) => `${addDays('2024-01-01', days)}T09:00:00.000Z`);
const PERIODS = { DAILY: 400, WEEKLY: 60, MONTHLY: 24, YEARLY: 5 };

test('ticking off on time visits every occurrence, and late lands on the first that is left', () => {
  fc.assert(
    fc.property(ruleParts, starts, fc.nat(), (parts, start, pick) => {
      const expected = slowExpansion(parts, new Date(start), PERIODS[parts.FREQ]);
      fc.pre(expected.length > 0);
      const first = expected.slice(0, 5);
      expect(nextDates(repeating(ruleText(parts), start), longAgo, first.length)).toEqual(first);

      const missed = pick % expected.length;
      const clock = {
        now: new Date(Date.parse(expected[missed]) - 1).toISOString(),
        timeZone: 'UTC',
      };
      const rule = (count) => ruleText({ ...parts, COUNT: count });
      expect(advance(repeating(rule(null), start), clock).dueDate).toBe(expected[missed]);
      expect(advance(repeating(rule(9000), start), clock)).toEqual(
        repeating(rule(8999 - missed), expected[missed]),
      );
    }),
    { seed: 3, numRuns: 250 },
  );
}, 30_000);

test('any rule can be described, and ticked off at the ends of the calendar', () => {
  const edges = fc.constantFrom(
    '0001-01-01',
    '0001-01-01T00:00:00.000Z',
    '9999-12-30',
    '9999-12-31T23:00:00.000Z',
  );
  const zones = fc.constantFrom('Pacific/Kiritimati', 'America/Adak');
  fc.assert(
    fc.property(ruleParts, edges, edges, zones, (parts, dueDate, startDate, timeZone) => {
      const schedule = { ...repeating(ruleText(parts), dueDate), startDate };
      expect(describeRepeat(schedule.repeat)).toMatch(
        /^every(?!.*(undefined|NaN|false|[A-Z]{2}| {2}))/,
      );
      const next = advance(schedule, { ...longAgo, timeZone });
      expect(next === null || next.dueDate > dueDate).toBe(true);
    }),
    { seed: 4 },
  );
}, 30_000);
