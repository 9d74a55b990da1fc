// What the rest of Tickoff asks about a todo's repeat.
import { isDay, type Day, type When } from '../dates/when.ts';
import { dayOf, type Clock } from '../dates/zone.ts';
import { invalid } from '../errors.ts';
import { mainDate } from '../main-date.ts';
import type { Schedule } from '../todo.ts';
import { plannedDates, tidySeries } from './exceptions.ts';
import { nextSchedule } from './next.ts';
import { firstOccurrence, isAfterEnd, seriesOf, skippedTime, wallsOf } from './series.ts';

/** Such a repeat needs a zone of its own, or it would follow whoever ticks it off. */
export function isTimedRepeat(
  schedule: Pick<Schedule, 'dueDate' | 'startDate' | 'repeat'>,
): boolean {
  const date = mainDate(schedule);
  return schedule.repeat !== null && date !== null && !isDay(date);
}

/** Checks a repeat that was just set, and gives a todo with no date its first occurrence. */
export function settleRepeat(schedule: Schedule, clock: Clock): Schedule {
  const series = seriesOf(schedule, clock);
  if (series === null) return schedule;
  const isUndated = mainDate(schedule) === null;
  const first = isUndated ? firstOccurrence(series, clock) : null;
  const start = first?.wall ?? series.start;
  if ((isUndated && first === null) || wallsOf({ ...series, start }, start + 1).next().done) {
    throw invalid('repeat.rule', 'never matches a later date');
  }
  const timeZone = schedule.timeZone ?? clock.timeZone;
  if (first === null || isAfterEnd(first, series.rule.until, timeZone)) return schedule;
  const time = skippedTime(first, timeZone);
  return { ...schedule, dueDate: first.when, series: tidySeries({ ...schedule.series, time }) };
}

/** The day of `when` on the clock that the series follows. */
function dayInSeries(when: When, schedule: Schedule, clock: Clock): Day {
  const isTimed = !isDay(mainDate(plannedDates(schedule)) ?? when);
  return dayOf(when, (isTimed ? schedule.timeZone : null) ?? clock.timeZone);
}

/** The schedule after ticking off, or null when the series has ended. */
export function advance(
  schedule: Schedule,
  clock: Clock,
  doneAt: When = clock.now,
): Schedule | null {
  return nextSchedule(schedule, clock, dayInSeries(doneAt, schedule, clock));
}

/** The schedule after skipping. A repeat from completion counts from its date, unless that is past. */
export function skipped(schedule: Schedule, clock: Clock): Schedule | null {
  const date = mainDate(schedule) ?? clock.now;
  const isAhead = dayInSeries(date, schedule, clock) > dayInSeries(clock.now, schedule, clock);
  return advance(schedule, clock, isAhead ? date : clock.now);
}

/** The schedule at the very next occurrence, even if that is long past. */
export function straightAfter(schedule: Schedule, timeZone: string): Schedule | null {
  return skipped(schedule, { now: '0001-01-02T00:00:00.000Z', timeZone });
}

/** The occurrences after the one at hand, if each is done on time. There may be no end to them. */
export function* laterOccurrences(
  schedule: Schedule,
  clock: Clock,
): Generator<Schedule, undefined> {
  for (let next = skipped(schedule, clock); next !== null; next = skipped(next, clock)) yield next;
}

/** The main dates of the first `count` of those. */
export function nextDates(schedule: Schedule, clock: Clock, count: number): When[] {
  const later = laterOccurrences(schedule, clock);
  const dates: When[] = [];
  while (dates.length < count) {
    const date = mainDate(later.next().value ?? {});
    if (date === null) break;
    dates.push(date);
  }
  return dates;
}
