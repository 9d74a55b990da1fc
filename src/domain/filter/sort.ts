import { compareText } from '../text/compare.ts';
import { fold } from '../text/fold.ts';
import { PRIORITIES, type Priority, type TodoView } from '../todo.ts';

export const SORT_FIELDS = [
  'createdAt',
  'updatedAt',
  'completedAt',
  'dueDate',
  'priority',
  'title',
  'order',
] as const;
export type SortField = (typeof SORT_FIELDS)[number];
export type SortName = SortField | `-${SortField}`;

export const SORT_NAMES = SORT_FIELDS.flatMap((field): SortName[] => [field, `-${field}`]);

export interface Sort {
  field: SortField;
  descending: boolean;
}

/** A todo's place in a sort: its key, then its serial. */
export type SortKey = [key: string, serial: string];

/** Sorts after every date. */
export const NO_DATE = '~';
// Databases limit the size of an index key.
const TITLE_KEY_LENGTH = 100;

export function parseSort(name: SortName): Sort {
  const descending = name.startsWith('-');
  return { field: name.slice(descending ? 1 : 0) as SortField, descending };
}

export function priorityKey(priority: Priority): string {
  return String(PRIORITIES.indexOf(priority));
}

/** Keys are plain strings that compare by code point, so every store sorts alike. */
export function sortValueOf(todo: TodoView, field: SortField): string {
  switch (field) {
    case 'priority':
      return priorityKey(todo.priority);
    case 'title':
      return fold(todo.title).slice(0, TITLE_KEY_LENGTH).toWellFormed();
    default:
      return todo[field] ?? NO_DATE;
  }
}

export function compareSortKeys(a: SortKey, b: SortKey, { descending }: Sort): number {
  return (compareText(a[0], b[0]) || compareText(a[1], b[1])) * (descending ? -1 : 1);
}

export function sortKeyOf(todo: TodoView, field: SortField): SortKey {
  return [sortValueOf(todo, field), todo.serial];
}
