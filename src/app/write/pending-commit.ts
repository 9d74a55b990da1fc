import { itemAfter, keyOfChange } from '../../domain/kinds/item.ts';
import { itemKey, type Item } from '../../domain/kinds/items.ts';
import { listAfter } from '../../domain/kinds/list.ts';
import { todoAfter } from '../../domain/kinds/todo.ts';
import {
  isItemChange,
  type Change,
  type Entry,
  type EntryHeader,
  type ItemChange,
} from '../../domain/log.ts';
import { todoKey } from '../../domain/todo.ts';
import type {
  Commit,
  Erasure,
  ItemState,
  Receipt,
  Span,
  StoredList,
  StoredTodo,
} from '../store.ts';

type Origin = Omit<EntryHeader, 'position' | 'previous'>;

/** What a command was decided against. */
interface Loaded {
  lists: readonly StoredList[];
  todos: ReadonlyMap<string, StoredTodo>;
  items: ReadonlyMap<string, Item>;
}

/** Turns changes into numbered entries, and applies them to the state that is stored beside them. */
export class PendingCommit {
  readonly receipts: Receipt[] = [];
  /** Todos that changed, and their parents, whose set of subtasks may have. */
  readonly touched = new Set<string>();
  private readonly entries: Entry[] = [];
  private readonly lists = new Map<string, Commit['lists'][number]>();
  private readonly todos = new Map<string, Commit['todos'][number]>();
  readonly items = new Map<string, ItemState>();
  erasure: Erasure | undefined;

  get commit(): Omit<Commit, 'epoch'> {
    return {
      entries: this.entries,
      receipts: this.receipts,
      lists: [...this.lists.values()],
      todos: [...this.todos.values()],
      items: [...this.items.values()],
      erasure: this.erasure,
    };
  }

  record(changes: readonly Change[], origin: Origin, loaded: Loaded): Span[] {
    const spans: Span[] = [];
    for (const change of changes) {
      const head = this.headOf(change, origin, loaded.lists);
      const entry = { position: ++head.position, previous: 0, ...origin, ...change };
      if (change.kind === 'list') head.list = listAfter(head.list, change);
      if (isItemChange(change)) this.applyToItem(change, entry.position, loaded);
      if (change.todoId !== null)
        this.applyToTodo(todoKey(change.listId, change.todoId), entry, loaded);
      this.entries.push(entry);
      extendSpans(spans, change.listId, entry.position);
    }
    return spans;
  }

  /** Also links the entry into the todo's history. */
  private applyToTodo(key: string, entry: Entry, loaded: Loaded): void {
    const was = loaded.todos.get(key) ?? null;
    const current = this.todos.get(key) ?? was;
    entry.previous = current?.position ?? 0;
    const after = todoAfter(current, entry);
    if (after === null) throw new Error(`A change to ${key}, which was not loaded`);
    const { todo, position, gone } = after;
    this.todos.set(key, { todo, position, gone, was });
    for (const id of [todo.id, todo.parentId, current?.todo.parentId]) if (id) this.touched.add(id);
  }

  private applyToItem(change: ItemChange, position: number, loaded: Loaded): void {
    const key = keyOfChange(change);
    const { item: current = loaded.items.get(itemKey(key)) ?? null } =
      this.items.get(itemKey(key)) ?? {};
    this.items.set(itemKey(key), {
      ...key,
      todoId: change.todoId,
      position,
      item: itemAfter(current, change),
    });
  }

  private headOf(
    change: Change,
    origin: Origin,
    stored: readonly StoredList[],
  ): Commit['lists'][number] {
    const { listId } = change;
    let head = this.lists.get(listId);
    if (head !== undefined) return head;
    const known = stored.find(({ list }) => list.id === listId);
    if (known === undefined) {
      head = { list: change.after as StoredList['list'], position: 0, was: null };
    } else if (known.position > 0) {
      head = { ...known, was: known.list };
    } else {
      // The Inbox's first entry is outside every span, so that no undo takes the Inbox away.
      head = { list: known.list, position: 1, was: null };
      const creation = {
        kind: 'list',
        listId,
        todoId: null,
        before: null,
        after: known.list,
      } as const;
      this.entries.push({
        position: 1,
        previous: 0,
        ...origin,
        command: 'create-list',
        ...creation,
      });
    }
    this.lists.set(listId, head);
    return head;
  }
}

function extendSpans(spans: Span[], listId: string, position: number): void {
  const last = spans.findLast((span) => span.listId === listId);
  if (last?.to === position - 1) last.to = position;
  else spans.push({ listId, from: position, to: position });
}
