import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dateOrderOf } from '../../src/domain/dates/numeric.ts';
import { parseQuickAdd } from '../../src/domain/quick-add/parse.ts';

/** A Wednesday. */
const clock = { now: '2027-01-13T10:00:00.000Z', timeZone: 'UTC' };
const when = (short) =>
  short.length === 5 ? `2027-${short}` : `2027-${short.replace(' ', 'T')}:00.000Z`;
/** In a row, square brackets hold what is taken out of the title. */
const typed = (row) => row.replace(/[[\]]/g, '');
const titleOf = (row) =>
  row
    .replace(/\[.*?\]/g, '')
    .replace(/ +/g, ' ')
    .trim();

test.each([
  ['Dentist [Friday @ 3pm]', '01-15 15:00'],
  ['Dentist [Fri. at 3pm]', '01-15 15:00'],
  ['[Friday] dentist [3pm]', '01-15 15:00'],
  ['Dentist [on Friday] with Sam [at 3pm]', '01-15 15:00'],
  ['Dentist [at 3pm] with Sam [on Friday]', '01-15 15:00'],
  ['Dentist [on Friday] with Sam [at 3]', '01-15 15:00'],
  ['Dentist [Friday - 3pm]', '01-15 15:00'],
  ['Dentist [Friday @3pm]', '01-15 15:00'],
  ['[Tomorrow] call the bank [at 5pm]', '01-14 17:00'],
  ['[At 5pm] call the bank [tomorrow]', '01-14 17:00'],
  ['[Tomorrow at 5pm] dentist', '01-14 17:00'],
  ['Dentist [tmr 5pm]', '01-14 17:00'],
  ['Dentist [next week on friday]', '01-22'],
  ['Dentist [in July on the 20th]', '07-20'],
  ['Dentist [next month on the 5th]', '02-05'],
  ['Dentist [friday the 15th]', '01-15'],
  ['Dentist [a week from friday]', '01-22'],
  ['Dentist [june 10 - 3pm]', '06-10 15:00'],
  ['Call the bank [at 9 tonight]', '01-13 21:00'],
  ['Call the bank [tomorrow at 3]', '01-14 15:00'],
  ['Call the bank [tomorrow at 03:15]', '01-14 03:15'],
  ['Call the bank [2027-01-14 3:15]', '01-14 03:15'],
  ["Call the bank [tomorrow at 4 o'clock]", '01-14 16:00'],
  ['Call the bank [tomorrow.]', '01-14'],
  ['[Tomorrow] call the bank', '01-14'],
  ['[Friday:] dentist', '01-15'],
  ['[On Monday] pay rent', '01-18'],
  ['[Next week] buy tickets', '01-18'],
  ['Run [tomorrow morning at 9am]', '01-14 09:00'],
  ['Call [at 7am tomorrow morning]', '01-14 07:00'],
  ['Call [tomorrow at 6 in the morning]', '01-14 06:00'],
  ['Dinner [at 7 this evening]', '01-13 19:00'],
  ['Dinner [friday at 7]', '01-15 19:00'],
  ['Movie night [tomorrow]', '01-14'],
  ['Pack [tomorrow night]', '01-14 20:00'],
  ['Leave [friday night at 1am]', '01-16 01:00'],
  ['Call [this afternoon at 3]', '01-13 15:00'],
  ['Report [by end of week]', '01-15'],
  ['Report [by EOD]', '01-13'],
  ['Report [by end of March]', '03-31'],
  ['Party [Dec. 21]', '12-21'],
  ['Workshop [Monday 2-3pm]', '01-18 14:00'],
  ['Workshop [Monday from 11 to 1pm]', '01-18 11:00'],
  ['Check the oven [in 2 hrs]', '01-13 12:00'],
  ['Check the oven [in half an hour]', '01-13 10:30'],
  ['Report [by the end of next week]', '01-22'],
  ['Dentist [Sat at 3pm]', '01-16 15:00'],
  ['Dentist [friday around 3pm]', '01-15 15:00'],
  ['Party [12/28 at 3pm]', '12-28 15:00'],
  ['Pay [by 12/28]', '12-28'],
  ['Call [tomorrow 3pm EST]', '01-14 20:00'],
  ['Call [3pm CET on friday]', '01-15 14:00'],
  ['Call [july 1 at 3pm PT]', '07-01 22:00'],
  ['Call [at 9am Europe/Madrid]', '01-14 08:00'],
  ['Call [tomorrow 9am New York time]', '01-14 14:00'],
  ['Call [tomorrow 15:00 UTC+2]', '01-14 13:00'],
  // A date word that the title explains stays in it.
  ['Print the Monday report [tomorrow]', '01-14'],
  ['Book flights for July [on friday]', '01-15'],
  ["Print Friday's slides [at 3pm]", '01-13 15:00'],
  ['Send weekly report [at 5pm]', '01-13 17:00'],
  ['Order 3/4 inch pipe [at 5pm]', '01-13 17:00'],
  ['Check every smoke alarm [tomorrow]', '01-14'],
  ['Plan birthday [at 5pm]', '01-13 17:00'],
  ['Call Tom [5pm]', '01-13 17:00'],
  // The kinds of phrase that Todoist's help pages list.
  ['Shop [tod 5pm]', '01-13 17:00'],
  ['Shop [27 jan]', '01-27'],
  ['Shop [on 27/1]', '01-27'],
  ['Shop [2027/01/27]', '01-27'],
  ['Shop [by 27th]', '01-27'],
  ['Shop [mid January]', '01-15'],
  ['Shop [today at 10]', '01-13 10:00'],
  ['Shop [Fri at 19:00]', '01-15 19:00'],
])('%s', (row, due) => {
  const expected = { title: titleOf(row), dueDate: when(due), repeat: null };
  expect(parseQuickAdd(typed(row), clock)).toMatchObject(expected);
});

const WEEKDAYS = 'WEEKLY;BYDAY=MO,TU,WE,TH,FR';

test.each([
  ['Take pills [everyday at 9am]', 'DAILY', '01-14 09:00'],
  ['Take pills [daily] with food [at 9am]', 'DAILY', '01-14 09:00'],
  ['Yoga [on Mondays at 7pm]', 'WEEKLY;BYDAY=MO', '01-18 19:00'],
  ['Yoga [Tuesdays and Thursdays 7pm]', 'WEEKLY;BYDAY=TU,TH', '01-14 19:00'],
  ['[Every monday] water plants', 'WEEKLY;BYDAY=MO', '01-18'],
  ['Water plants [every mon-fri at 9am]', WEEKDAYS, '01-14 09:00'],
  ['Water plants [every monday through friday]', WEEKDAYS, '01-13'],
  ['Water plants [every day ending aug 3]', 'DAILY;UNTIL=20270803', '01-13'],
  ['Pills [every day starting monday until friday]', 'DAILY;UNTIL=20270122', '01-18'],
  ['Pills [every day from monday to friday]', 'DAILY;UNTIL=20270122', '01-18'],
  ['Pick up kids [every weekday at 3:15]', WEEKDAYS, '01-13 15:15'],
  ['Yoga [mon-fri at 9am]', WEEKDAYS, '01-14 09:00'],
  ['Stretch [every morning]', 'DAILY', '01-14 09:00'],
  ['Stretch [every evening at 7]', 'DAILY', '01-13 19:00'],
  ['Jog [every monday morning]', 'WEEKLY;BYDAY=MO', '01-18 09:00'],
  ['Stretch [every day for 3 weeks]', 'DAILY;UNTIL=20270202', '01-13'],
  [
    'Stretch [every day at 10am starting Friday for 8 weeks]',
    'DAILY;UNTIL=20270311',
    '01-15 10:00',
  ],
  ['Review [first monday of every month]', 'MONTHLY;BYDAY=1MO', '02-01'],
  ['Review [last day of each month]', 'MONTHLY;BYMONTHDAY=-1', '01-31'],
  ['Review [once a week]', 'WEEKLY', '01-13'],
  ['Gym [ev mon, fri]', 'WEEKLY;BYDAY=MO,FR', '01-15'],
])('%s', (row, rule, due) => {
  const expected = { title: titleOf(row), dueDate: when(due), repeat: { rule: `FREQ=${rule}` } };
  expect(parseQuickAdd(typed(row), clock)).toMatchObject(expected);
});

test('a repeat follows the zone that it names', () => {
  expect(parseQuickAdd('Standup every monday at 9am CET', clock)).toMatchObject({
    dueDate: when('01-18 08:00'),
    timeZone: 'Europe/Berlin',
  });
});

test.each([
  ...['Stretch every 5 hours at 11:42', 'Stretch hourly at 11:42', 'Pills twice a day at 9am'],
  ...['Dentist this week at 3pm', 'Dentist in July at 3pm', 'Dentist in 2 weeks on friday'],
  ...['Dentist tom 5pm', 'Dentist (Friday) 3pm', 'Dentist monday or tuesday at 3pm'],
  ...[
    'Gym every day except sunday at 7am',
    'Pills every day at 9am and 9pm',
    'Daily standup at 9am',
  ],
  ...['Tomorrow call the bank on friday', 'Slides for friday with Sam at 3pm', 'Call at 3pm IST'],
  ...['Order 3/4 inch pipe', 'Pay on 3/4', 'Keep the server on 24/7', 'Monday call notes'],
  ...[
    'Friday Night Lights',
    'Watch Saturday Night',
    'I hate Mondays',
    'Find a gym open on Sundays',
  ],
  ...['Rent a car for 3 weeks', 'Take pills in the morning', 'Today show tickets', 'Call Tom'],
  ...['Sat haircut 11am', 'Dentist in 2028 on march 3', 'Call on christmas at 3pm'],
  ...['Friday 13th party at 8pm', 'Dentist 2 weeks on friday'],
  ...['Call in 3 business days at 3pm', 'Call in thirty days at 3pm', 'Call after 3 days at 3pm'],
  ...['Call wendesday at 5pm', 'Call on thrusday at 5pm', 'Call half past 3 tomorrow'],
  ...['No meetings on Fridays', 'Extend trial +5 days', 'Today plan', 'Ask tod'],
])('%s stays whole', (title) => {
  expect(parseQuickAdd(title, clock)).toMatchObject({ title, dueDate: null, repeat: null });
});

describe('dates in figures', () => {
  test.each([
    ['en-US', '03-04'],
    ['en_GB.UTF-8', '04-03'],
    ['de', '04-03'],
    ['ja-JP', '03-04'],
  ])('in %s, "on 3/4" is %s', (locale, due) => {
    const local = { ...clock, dateOrder: dateOrderOf(locale) };
    expect(parseQuickAdd('Pay on 3/4', local).dueDate).toBe(when(due));
    for (const title of ['Order 3/4 inch pipe', 'Order pipe 3/4', 'Cut the recipe by 1/2'])
      expect(parseQuickAdd(title, local).title).toBe(title);
  });

  test.each(['', 'C', 'C.UTF-8', 'POSIX', 'en', 'zz-ZZ', 'en-a'])(
    '%j settles no order',
    (locale) => {
      expect(dateOrderOf(locale)).toBeUndefined();
    },
  );
});

test('giving back one half of a date gives back both', () => {
  const title = 'Friday dentist 3pm';
  expect(parseQuickAdd(title, clock, ['Friday'])).toMatchObject({ title, dueDate: null });
});

test('no date is returned while a piece of one stays in the title', () => {
  const pieces = [
    ...['tomorrow', 'tmr', 'today', 'tonight', 'on Friday', 'on Fri.', 'next week', 'this week'],
    ...['in July', 'on the 20th', 'on Dec. 21', 'on 12/28', 'in 2 weeks', 'this afternoon'],
    ...['at 3pm', '@ 9am', 'at 11:42', 'at noon', 'every day', 'on Mondays', 'every 5 hours'],
    ...['every mon-fri', 'every morning', 'until friday', 'starting monday', 'ending aug 3'],
  ];
  const slot = fc.array(fc.constantFrom(...pieces), { maxLength: 2 });
  const task = fc.constantFrom('call the bank', 'Dentist', 'water plants');
  const more = fc.constantFrom('', 'with Sam', 'in town');
  let dated = 0;
  fc.assert(
    fc.property(slot, task, slot, more, slot, (first, what, middle, where, last) => {
      const text = [...first, what, ...middle, where, ...last].filter(Boolean).join(' ');
      const { title, dueDate } = parseQuickAdd(text, clock);
      if (dueDate !== null) dated++;
      expect(title).toBe(dueDate === null ? text : `${what} ${where}`.trim());
    }),
    { seed: 14, numRuns: 3000 },
  );
  expect(dated).toBeGreaterThan(200);
}, 60_000);
