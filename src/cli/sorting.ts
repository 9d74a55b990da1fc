import { timeKey } from '../domain/agenda.ts';
import type { Clock } from '../domain/dates/zone.ts';
import { parseSort, sortValueOf, type SortField, type SortName } from '../domain/filter/sort.ts';
import { compareNaturally, compareText } from '../domain/text/compare.ts';
import type { TodoView } from '../domain/todo.ts';

/**
 * By each key in turn. With a clock it sorts for a person: by the value of numbers in titles, and
 * by their own days, while the stores sort in UTC, where Thursday evening in Los Angeles is Friday.
 */
export function sortedByKeys(
  todos: TodoView[],
  names: SortName[],
  clock: Clock | null,
): TodoView[] {
  const sorts = names.map(parseSort);
  const keyOf = (todo: TodoView, field: SortField): string => {
    if (clock !== null && field === 'dueDate') return timeKey(todo.dueDate, clock);
    return clock !== null && field === 'title' ? todo.title : sortValueOf(todo, field);
  };
  return todos
    .map((todo) => ({ todo, keys: sorts.map(({ field }) => keyOf(todo, field)) }))
    .sort((a, b) => {
      for (const [index, { field, descending }] of sorts.entries()) {
        const compare = clock !== null && field === 'title' ? compareNaturally : compareText;
        const order = compare(a.keys[index] ?? '', b.keys[index] ?? '');
        if (order !== 0) return descending ? -order : order;
      }
      return compareText(a.todo.serial, b.todo.serial) * (sorts[0]?.descending ? -1 : 1);
    })
    .map(({ todo }) => todo);
}
