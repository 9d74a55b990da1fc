import { upcomingDate } from './agenda.ts';
import type { Day } from './dates/when.ts';
import { dayOf, type Clock } from './dates/zone.ts';
import { laterOccurrences } from './repeats/schedule.ts';
import type { TodoView } from './todo.ts';

/** Enough for a daily repeat to fill two months. */
const MOST_OCCURRENCES = 62;

/**
 * A repeat as it will be on each later occurrence, from tomorrow to `lastDay`. One that counts
 * from completion has none, because nobody knows yet when it will be ticked off.
 */
export function comingOccurrences<Item extends TodoView>(
  todo: Item,
  clock: Clock,
  lastDay: Day,
): Item[] {
  if (todo.repeat?.from !== 'due') return [];
  const coming: Item[] = [];
  let count = 0;
  for (const { dueDate, startDate } of laterOccurrences({ extras: {}, ...todo }, clock)) {
    const date = upcomingDate({ dueDate, startDate }, clock);
    if (++count > MOST_OCCURRENCES || (date !== null && dayOf(date, clock.timeZone) > lastDay))
      break;
    if (date !== null) coming.push({ ...todo, dueDate, startDate });
  }
  return coming;
}
