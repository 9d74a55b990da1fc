import { inAgendaOrder, startsLater, upcomingDate } from '../../domain/agenda.ts';
import { comingOccurrences } from '../../domain/coming-occurrences.ts';
import { addDays, type Day, type When } from '../../domain/dates/when.ts';
import { dayOf, startOfDay, today, type Clock } from '../../domain/dates/zone.ts';
import { mainDate } from '../../domain/main-date.ts';
import type { Todo } from '../../domain/todo.ts';
import type { TodoRow } from '../views/rows.ts';

/** As in Upcoming, a todo that starts later stands on the day that it starts. */
export function dateInCalendar(todo: Todo, clock: Clock): When | null {
  return startsLater(todo, clock) ? upcomingDate(todo, clock) : mainDate(todo);
}

/** Looks ahead from the eve of the week, so a week years away costs no more than the next one. */
function occurrencesIn(week: readonly Day[], todo: Todo, clock: Clock): Todo[] {
  const [first = '', last = ''] = [week[0], week.at(-1)];
  if (last <= today(clock)) return [];
  const eve = startOfDay(addDays(first, -1), clock.timeZone);
  return comingOccurrences(todo, eve > clock.now ? { ...clock, now: eve } : clock, last).filter(
    (coming) => week.includes(dayOf(dateInCalendar(coming, clock) ?? '', clock.timeZone)),
  );
}

/** A change to one todo leaves the occurrences of all others as they were. */
const known = new WeakMap<Todo, { madeFor: string; coming: Todo[] }>();

/** The pending todos of each of these days, and the later occurrences of repeats. */
export function rowsByDay(
  pending: readonly Todo[],
  weeks: readonly Day[][],
  clock: Clock,
): Map<Day, TodoRow[]> {
  const madeFor = `${today(clock)} ${clock.timeZone} ${weeks.join()}`;
  const coming = new Set(
    pending
      .filter(({ repeat }) => repeat !== null)
      .flatMap((todo) => {
        const last = known.get(todo);
        if (last?.madeFor === madeFor) return last.coming;
        const found = weeks.flatMap((week) => occurrencesIn(week, todo, clock));
        known.set(todo, { madeFor, coming: found });
        return found;
      }),
  );
  const dateOf = (todo: Todo): When => dateInCalendar(todo, clock) ?? clock.now;
  const todos = Map.groupBy([...pending.filter(mainDate), ...coming], (todo) =>
    dayOf(dateOf(todo), clock.timeZone),
  );
  return new Map(
    weeks.flat().map((day) => [
      day,
      inAgendaOrder(todos.get(day) ?? [], clock, dateOf).map((todo) => {
        const isComing = coming.has(todo);
        return {
          key: isComing ? `${todo.id}-${dateOf(todo)}` : todo.id,
          todo,
          depth: 0,
          day,
          isComing,
        };
      }),
    ]),
  );
}
