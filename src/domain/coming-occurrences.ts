import { upcomingDate } from './agenda.ts';
import { addDays, daysBetween, type Day } from './dates/when.ts';
import { dayOf, onDay, type Clock } from './dates/zone.ts';
import { nextDates } from './repeats/schedule.ts';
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
  const { dueDate, startDate } = todo;
  if (todo.repeat?.from !== 'due') return [];
  const zone = clock.timeZone;
  return nextDates({ extras: {}, ...todo }, clock, MOST_OCCURRENCES)
    .map((date): Item => {
      if (dueDate === null) return { ...todo, startDate: date };
      const moved = daysBetween(dayOf(dueDate, zone), dayOf(date, zone));
      return {
        ...todo,
        dueDate: date,
        startDate: startDate && onDay(startDate, addDays(dayOf(startDate, zone), moved), zone),
      };
    })
    .filter((later) => {
      const date = upcomingDate(later, clock);
      return date !== null && dayOf(date, zone) <= lastDay;
    });
}
