import type { Instant, When } from './dates/when.ts';
import type { Item, ItemKindName } from './kinds/items.ts';
import type { List } from './list.ts';
import type { Todo } from './todo.ts';
import type { Comment } from './kinds/comment.ts';

/** One occurrence of a repeating todo that was ticked off, or whose tick was undone. */
export interface Completion {
  at: Instant;
  dueDate: When | null;
  undone: boolean;
}

/** `before` is null when a todo enters the list and `after` when it leaves; the other is whole. */
export interface TodoChange {
  kind: 'todo';
  listId: string;
  todoId: string;
  before: Partial<Todo> | null;
  after: Partial<Todo> | null;
  completion?: Completion;
}

/** `before` is null when the list is created. A list never ends; it may lose every member. */
export interface ListChange {
  kind: 'list';
  listId: string;
  todoId: null;
  before: Partial<List> | null;
  after: Partial<List>;
  /** Only in entries of format 1, which kept saved filters in the list itself. */
  itemChanges?: ItemChange[];
}

/** Like a todo's change. `todoId` is the todo that the item hangs on, if it hangs on one. */
export interface ItemChange {
  kind: ItemKindName;
  listId: string;
  todoId: string | null;
  itemId: string;
  before: Partial<Item> | null;
  after: Partial<Item> | null;
}

/** Says that something was erased for good. It also takes the place of every earlier entry about it. */
export interface ErasedChange {
  kind: 'erased';
  listId: string;
  todoId: string | null;
  before: Record<string, never>;
  after: null;
  /** The name by which CalDAV clients knew the todo, so that they can be told to drop it. */
  resourceName?: string;
}

export type Change = TodoChange | ListChange | ItemChange | ErasedChange;

/** An assistant that works for a user. It is known by its token, and without one by its name. */
export interface Agent {
  id: string;
  name: string;
}

export interface EntryHeader {
  /** 1, 2, 3 … within the list, without gaps. */
  position: number;
  /** The position of the entry before this one with the same `todoId` in this list, or 0. */
  previous: number;
  at: Instant;
  userId: string;
  /** Absent if the user did it in person. */
  agent?: Agent;
  command: string;
  /** Counts the user's commands. The entries of one command share it. */
  commandNumber: number;
  /** The number of the command that this one undid, or of the newest that it took back. */
  undoes?: number;
}

export type Entry = EntryHeader & Change;

export function isItemChange(change: Change): change is ItemChange {
  return 'itemId' in change;
}

/** What a change does to child items. */
export function itemChangesOf(change: Change): ItemChange[] {
  if (isItemChange(change)) return [change];
  return change.kind === 'list' ? (change.itemChanges ?? []) : [];
}

export function completionOf(change: Change): Completion | undefined {
  return change.kind === 'todo' ? change.completion : undefined;
}

/** The comment that an entry has just written. One that a move, an undo or an import brings is not. */
export function newCommentIn(entry: Entry): Comment | undefined {
  if (entry.kind !== 'comment' || entry.before !== null) return undefined;
  const comment = entry.after as Comment;
  const isWritten = ['comment-on-todo', 'run-commands'].includes(entry.command);
  return isWritten && comment.createdAt === entry.at ? comment : undefined;
}
