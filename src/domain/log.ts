import type { Instant, When } from './dates/when.ts';
import type { List } from './list.ts';
import type { Todo } from './todo.ts';

/** One occurrence of a repeating todo that was ticked off, or whose tick was undone. */
export interface Completion {
  at: Instant;
  dueDate: When | null;
  undone: boolean;
}

/** `before` is null when a todo enters the list and `after` when it leaves; the other is whole. */
export interface TodoChange {
  listId: string;
  todoId: string;
  before: Partial<Todo> | null;
  after: Partial<Todo> | null;
  completion?: Completion;
}

/** `before` is null when the list is created. A list never ends; it may lose every member. */
export interface ListChange {
  listId: string;
  todoId: null;
  before: Partial<List> | null;
  after: Partial<List>;
}

export type Change = TodoChange | ListChange;

export interface EntryHeader {
  /** 1, 2, 3 … within the list, without gaps. */
  position: number;
  /** The position of the entry before this one about the same todo in this list, or 0. */
  previous: number;
  at: Instant;
  userId: string;
  command: string;
  /** Counts the user's commands. The entries of one command share it. */
  commandNumber: number;
  /** The number of the command that this one undid. */
  undoes?: number;
}

export type Entry = EntryHeader & Change;

export function applyToTodo(todo: Todo | null, change: TodoChange, at: Instant): Todo | null {
  if (change.after === null) return null;
  if (change.before === null) return change.after as Todo;
  return todo && { ...todo, ...change.after, updatedAt: at };
}

/** A todo as the log has it after this entry. One that has left the list keeps its last state. */
export function todoAfter(
  known: { todo: Todo } | null,
  entry: EntryHeader & TodoChange,
): { todo: Todo; position: number; gone: boolean } | null {
  const after = applyToTodo(known?.todo ?? null, entry, entry.at);
  const todo = after ?? known?.todo;
  return todo === undefined ? null : { todo, position: entry.position, gone: after === null };
}

export function applyToList(list: List | null, change: ListChange): List {
  return { ...list, ...change.after } as List;
}

/** Equality of JSON values, whatever the order of their keys. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length &&
    entries.every(([key, value]) => isSame(value, (b as Record<string, unknown>)[key]))
  );
}

/** The fields that `wanted` would really change, or null if there are none. */
export function difference<T extends object>(
  current: T,
  wanted: Partial<T>,
): { before: Partial<T>; after: Partial<T> } | null {
  const before: Partial<T> = {};
  const after: Partial<T> = {};
  for (const field of Object.keys(wanted) as (keyof T)[]) {
    const value = wanted[field];
    if (value === undefined || isSame(current[field], value)) continue;
    before[field] = current[field];
    after[field] = value;
  }
  return Object.keys(after).length > 0 ? { before, after } : null;
}
