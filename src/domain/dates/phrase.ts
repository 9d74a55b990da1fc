import { readDay, readDistance } from './days.ts';
import { hasNumericDate } from './numeric.ts';
import { splitTime } from './times.ts';
import { addDays, parseDay, parseWhen, type When } from './when.ts';
import { plainPhrase, reworded } from './words.ts';
import { dayOf, instantAt, isPast, today, type Clock } from './zone.ts';

const REWORDINGS: readonly [RegExp, string][] = [
  [/^(\d{4}-\d\d-\d\d)t/, '$1 '],
  [/^in half an hour$/, 'in 30 minutes'],
  [/^in a couple (?:of )?/, 'in 2 '],
  [/^(\w+ (?:hour|hr|minute|min)s?) from now$/, 'in $1'],
  [/^in (\d+)(?=(?:h|hrs?|mins?)$)/, 'in $1 '],
];

const UNIT_MS: ReadonlyMap<string, number> = new Map([
  ['min', 60_000],
  ['minute', 60_000],
  ['h', 3_600_000],
  ['hr', 3_600_000],
  ['hour', 3_600_000],
]);

/** The next moment at which the clocks in `zone` show this time. */
function nextTime(time: string, zone: string, clock: Clock): When {
  const day = dayOf(clock.now, zone);
  const instant = instantAt({ day, time }, zone);
  return isPast(instant, clock) ? instantAt({ day: addDays(day, 1), time }, zone) : instant;
}

function resolve(phrase: string, clock: Clock): When | null {
  const distance = readDistance(phrase);
  const unitMs = UNIT_MS.get(distance?.unit ?? '');
  if (distance !== null && unitMs !== undefined) {
    return new Date(Date.parse(clock.now) + distance.amount * unitMs).toISOString();
  }
  const { rest, time, part, isExact, zone } = splitTime(phrase);
  if (rest === '') return time === null ? null : nextTime(time, zone ?? clock.timeZone, clock);
  const find = readDay(rest, hasNumericDate(rest) ? clock.dateOrder : undefined);
  const day = find && parseDay(find(today(clock)) ?? '');
  if (day === null || time === null) return day;
  const timeZone = zone ?? clock.timeZone;
  // One o'clock on Friday night is on Saturday.
  if (part === 'night' && time < '12') {
    if (rest === 'today') return nextTime(time, timeZone, clock);
    const after = parseDay(addDays(day, 1));
    return after && instantAt({ day: after, time }, timeZone);
  }
  const instant = instantAt({ day, time }, timeZone);
  // Typed at ten in the evening, "tonight" should not be overdue at once.
  return !isExact && rest === 'today' && isPast(instant, clock) ? day : instant;
}

/** The whole text must be a date. */
export function parseDatePhrase(text: string, clock: Clock): When | null {
  return (
    parseWhen(text.trim()) ??
    parseWhen(resolve(reworded(plainPhrase(text), REWORDINGS), clock) ?? '')
  );
}
