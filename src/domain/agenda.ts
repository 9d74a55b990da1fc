import { addDays, isDay, type Day, type When } from './dates/when.ts';
import { dayOf, isPast, today, type Clock } from './dates/zone.ts';
import { NO_DATE } from './filter/sort.ts';
import { sortedBy } from './text/compare.ts';
import { PRIORITIES, todoKey, type Priority, type TodoView } from './todo.ts';

/** In `inPressingOrder`, a priority counts as a deadline this many days away. */
const DAYS_ALLOWED: Record<Priority, number | null> = { high: 2, medium: 7, low: 14, none: null };

type Dates = Pick<TodoView, 'dueDate' | 'startDate'>;

export function isOverdue({ dueDate }: Dates, clock: Clock): boolean {
  return dueDate !== null && isPast(dueDate, clock);
}

/** Whether its due day or its start day has come. */
export function isInToday({ dueDate, startDate }: Dates, clock: Clock): boolean {
  const hasCome = (when: When | null): boolean =>
    when !== null && dayOf(when, clock.timeZone) <= today(clock);
  return hasCome(dueDate) || hasCome(startDate);
}

/** Whether it stays out of the way. One that is due is never hidden, whatever its start says. */
export function startsLater(todo: Dates, clock: Clock): boolean {
  return todo.startDate !== null && !isInToday(todo, clock);
}

/** The date that it stands under in Upcoming: the first of its two that is after today. */
export function upcomingDate({ dueDate, startDate }: Dates, clock: Clock): When | null {
  const dayOfDate = (when: When): Day => dayOf(when, clock.timeZone);
  if (dueDate !== null && dayOfDate(dueDate) <= today(clock)) return null;
  if (startDate === null || dayOfDate(startDate) <= today(clock)) return dueDate;
  return dueDate !== null && dayOfDate(dueDate) <= dayOfDate(startDate) ? dueDate : startDate;
}

/** Sets aside the todos that start later, and their subtasks unless those are in Today. */
export function splitByStart<Item extends TodoView>(
  todos: readonly Item[],
  clock: Clock,
): { current: Item[]; later: Item[] } {
  if (!todos.some((todo) => startsLater(todo, clock))) return { current: [...todos], later: [] };
  const byKey = new Map(todos.map((todo) => [todoKey(todo.listId, todo.id), todo]));
  const isLater = (todo: Item | undefined): boolean => {
    if (todo === undefined || isInToday(todo, clock)) return false;
    if (todo.startDate !== null) return true;
    return todo.parentId !== null && isLater(byKey.get(todoKey(todo.listId, todo.parentId)));
  };
  return { current: todos.filter((todo) => !isLater(todo)), later: todos.filter(isLater) };
}

/** Sorts by the person's own day, and within a day puts times before the whole day. */
export function timeKey(when: When | null, clock: Clock): string {
  return when === null ? NO_DATE : dayOf(when, clock.timeZone) + (isDay(when) ? NO_DATE : when);
}

function priorityKey({ priority }: TodoView): number {
  return PRIORITIES.length - PRIORITIES.indexOf(priority);
}

/** By date, which is the due date unless `dateOf` says otherwise, and then by priority. */
export function inAgendaOrder<Item extends TodoView>(
  todos: readonly Item[],
  clock: Clock,
  dateOf: (todo: Item) => When | null = ({ dueDate }) => dueDate,
): Item[] {
  return sortedBy(
    todos,
    (todo) => `${timeKey(dateOf(todo), clock)} ${priorityKey(todo)} ${todo.order}`,
  );
}

/** By due date alone. The stores sort in UTC, where Thursday evening in Los Angeles is Friday. */
export function inDueOrder<Item extends TodoView>(todos: readonly Item[], clock: Clock): Item[] {
  return sortedBy(todos, ({ dueDate, serial }) => `${timeKey(dueDate, clock)} ${serial}`);
}

/** The nearest deadline first, where a priority counts as one too. */
export function inPressingOrder<Item extends TodoView>(
  todos: readonly Item[],
  clock: Clock,
): Item[] {
  return sortedBy(todos, (todo) => {
    const days = DAYS_ALLOWED[todo.priority];
    const due = timeKey(todo.dueDate, clock);
    const allowed = timeKey(days === null ? null : addDays(today(clock), days), clock);
    const started = todo.startDate ?? NO_DATE;
    return `${due < allowed ? due : allowed} ${priorityKey(todo)} ${due} ${started} ${todo.order}`;
  });
}
