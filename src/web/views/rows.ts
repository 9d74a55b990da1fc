import type { Day } from '../../domain/dates/when.ts';
import type { Section } from '../../domain/kinds/section.ts';
import { outlineOf } from '../../domain/outline.ts';
import type { Todo } from '../../domain/todo.ts';

export interface TodoRow {
  key: string;
  todo: Todo;
  depth: number;
  /** The day of the heading above it, which the row need not repeat. */
  day?: Day | undefined;
  /** In the logbook, when it was ticked off. A repeat has a row for each time. */
  doneAt?: string;
  /** It has been taken from under its view's own heading, such as a day in the logbook. */
  isRegrouped?: boolean;
  /** In Upcoming, a later occurrence of a repeat. */
  isComing?: boolean;
  /** Set if it has subtasks among the rows. */
  folding?: Folding;
}

export interface HeadingRow {
  key: string;
  /** Without one, the key is a day, which is put into words only when it is drawn. */
  title?: string;
  /** A todo that is added or dropped here becomes due on this day. */
  day?: Day;
  /** A todo that is added or dropped here goes into it. */
  section?: Section;
  /** The overdue todos beneath it. */
  overdue?: Todo[];
  /** Set if the rows beneath it can be put away. */
  folding?: Folding & { count: number };
}

export interface Folding {
  isOpen: boolean;
  toggle: () => void;
}

export type Row = TodoRow | HeadingRow;

export function isTodoRow(row: Row): row is TodoRow {
  return 'todo' in row;
}

/** A past or coming occurrence of a repeat, which can be opened but not changed. */
export function isOccurrence({ key, todo }: TodoRow): boolean {
  return key !== todo.id;
}

export function outlineRows(todos: readonly Todo[], day?: Day): TodoRow[] {
  return outlineOf(todos).map(({ todo, depth }) => ({ key: todo.id, todo, depth, day }));
}
