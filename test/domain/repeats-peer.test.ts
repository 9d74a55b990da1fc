import fc from 'fast-check';
import { RRuleTemporal } from 'rrule-temporal';
import { expect, test } from 'vitest';
import { addDays, compact } from '../../src/domain/dates/when.ts';
import { nextDates } from '../../src/domain/repeats/schedule.ts';

const LONG_AGO = { now: '1990-01-01T00:00:00.000Z', timeZone: 'UTC' };
const signed = (most) => fc.integer({ min: -most, max: most }).filter(Boolean);
const some = (item) => fc.uniqueArray(item, { minLength: 1, maxLength: 3 });
const weekday = fc.constantFrom('SU', 'MO', 'TU', 'WE', 'TH', 'FR', 'SA');
const numbered = (most) => fc.tuple(signed(most), weekday).map((pair) => pair.join(''));

/** The parts that repeats-expansion.test.ts leaves out. */
const rules = fc.oneof(
  some(numbered(4)).map((days) => `MONTHLY;BYDAY=${days}`),
  some(numbered(52)).map((days) => `YEARLY;BYDAY=${days}`),
  fc
    .tuple(some(numbered(4)), some(fc.integer({ min: 1, max: 12 })))
    .map(([days, months]) => `YEARLY;BYDAY=${days};BYMONTH=${months}`),
  some(signed(365)).map((days) => `YEARLY;BYYEARDAY=${days}`),
  fc
    .tuple(some(signed(52)), some(weekday), weekday)
    .map(([weeks, days, first]) => `YEARLY;BYWEEKNO=${weeks};BYDAY=${days};WKST=${first}`),
);

test('numbered weekdays, weeks and days of the year are those that the library of release 1 finds', () => {
  fc.assert(
    fc.property(
      rules,
      fc.integer({ min: 1, max: 3 }),
      fc.nat(9),
      fc.nat(340),
      (parts, interval, year, day) => {
        const [rule, dueDate] = [
          `FREQ=${parts};INTERVAL=${interval}`,
          addDays(`202${year}-01-10`, day),
        ];
        const peer = new RRuleTemporal({
          rruleString: `DTSTART:${compact(dueDate)}T000000Z\nRRULE:${rule};COUNT=6`,
        });
        const expected = peer
          .all()
          .map((date) => date.toString().slice(0, 10))
          .filter((date) => date > dueDate);
        const schedule = {
          dueDate,
          startDate: null,
          timeZone: null,
          repeat: { rule, from: 'due' },
          series: null,
          extras: {},
        };
        expect(nextDates(schedule, LONG_AGO, expected.length)).toEqual(expected);
      },
    ),
    { seed: 5, numRuns: 100 },
  );
});
