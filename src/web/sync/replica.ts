import { itemKey, type Item, type ItemKey } from '../../domain/kinds/items.ts';
import type { List } from '../../domain/list.ts';
import type { Member } from '../../domain/membership.ts';
import type { Person } from '../../domain/people.ts';
import { todoKey, type Todo } from '../../domain/todo.ts';
import { FORMAT } from '../../domain/upgrade.ts';

export interface KnownList extends List {
  members: (Member & Person & { accepted?: boolean })[];
}

/** Everything that one person can see, discarded lists included. */
export interface Contents {
  lists: KnownList[];
  todos: Todo[];
  items: Item[];
}

/** Which todos are here. A first download brings Today's, then the pending ones, then the rest. */
export type Holds = 'today' | 'pending' | 'all';

/** What the server said between two cursors. A whole one replaces all that came before it. */
export interface Update extends Contents {
  whole: boolean;
  /** Something was erased for good, so this device must not keep its older copies either. */
  erases?: boolean;
  cursor: string;
  removed: { listId: string; id: string }[];
  removedItems: Record<keyof ItemKey, string>[];
}

/** Updates are numbered 1, 2, 3 … on a device. */
export type NumberedUpdate = Update & {
  version: number;
  /** Of the web app that stored it. An older one has passed over what it did not know. */
  format: number;
};

/** The state that the server has confirmed, without the commands that are still on their way. */
export class Replica {
  version = 0;
  /** The version of the last whole update. */
  wholeVersion = 0;
  cursor: string | null = null;
  /** It is good enough to show, but has to be downloaded again. */
  isOutdated = false;
  lists: KnownList[] = [];
  private todos = new Map<string, Todo>();
  private items = new Map<string, Item>();

  get contents(): Contents {
    return { lists: this.lists, todos: [...this.todos.values()], items: [...this.items.values()] };
  }

  todo(listId: string, id: string): Todo | undefined {
    return this.todos.get(todoKey(listId, id));
  }

  apply(update: NumberedUpdate): void {
    this.version = update.version;
    // What it builds on was cleared away, so everything must be downloaded again.
    if (!update.whole && this.cursor === null) return;
    if (update.whole) this.wholeVersion = update.version;
    this.todos = merge(update.whole ? new Map<string, Todo>() : this.todos, update);
    this.items = mergeItems(update.whole ? new Map<string, Item>() : this.items, update);
    this.isOutdated = update.format < FORMAT || (this.isOutdated && !update.whole);
    this.cursor = update.cursor;
    this.lists = update.lists;
  }

  /** The same news as a whole update, without the contents of lists that are no longer ours. */
  wholeWith(update: Update): Update {
    const listIds = new Set(update.lists.map(({ id }) => id));
    const isOurs = ({ listId }: Todo | Item): boolean => listIds.has(listId);
    const todos = [...merge(new Map(this.todos), update).values()].filter(isOurs);
    const items = [...mergeItems(new Map(this.items), update).values()].filter(isOurs);
    return { ...update, whole: true, todos, items, removed: [], removedItems: [] };
  }
}

function mergeItems(items: Map<string, Item>, update: Update): Map<string, Item> {
  for (const key of update.removedItems) items.delete(itemKey(key));
  // An erased todo's items go without an entry of their own.
  const removed = new Set(update.removed.map(({ listId, id }) => todoKey(listId, id)));
  for (const [key, { listId, todoId }] of removed.size > 0 ? items : [])
    if (todoId !== null && removed.has(todoKey(listId, todoId))) items.delete(key);
  for (const item of update.items) items.set(itemKey(item), item);
  return items;
}

function merge(todos: Map<string, Todo>, update: Update): Map<string, Todo> {
  for (const { listId, id } of update.removed) todos.delete(todoKey(listId, id));
  for (const todo of update.todos) todos.set(todoKey(todo.listId, todo.id), todo);
  return todos;
}
