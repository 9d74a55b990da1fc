import type { Clock } from './dates/zone.ts';
import { mainDate } from './main-date.ts';
import { plannedDates } from './repeats/exceptions.ts';
import { parseRule } from './repeats/rule.ts';
import { isAfterEnd } from './repeats/series.ts';
import { compareWhen, wallOf } from './repeats/wall.ts';
import type { Schedule } from './todo.ts';

/** What is allowed in a todo's dates, but is seldom meant. Each is a sentence. */
export function scheduleWarnings(todo: Omit<Schedule, 'extras'>, clock: Clock): string[] {
  const { dueDate, startDate, repeat } = todo;
  // Before the clock is asked for its zone, which costs a CLI call a sixth of its time.
  if (repeat === null && (dueDate === null || startDate === null)) return [];
  const zone = todo.timeZone ?? clock.timeZone;
  const when =
    (todo.series?.followsStart && plannedDates(todo).startDate) ??
    mainDate(plannedDates(todo)) ??
    clock.now;
  const endsEarly =
    repeat !== null &&
    isAfterEnd({ when, wall: wallOf(when, zone) }, parseRule(repeat.rule).until, zone);
  const startsLate =
    dueDate !== null && startDate !== null && compareWhen(startDate, dueDate, clock.timeZone) > 0;
  return [
    ...(endsEarly ? ['Its repeat ends before its first date, so it will not come again.'] : []),
    ...(startsLate ? ['It starts after it is due.'] : []),
  ];
}
