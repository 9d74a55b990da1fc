import {
  applyToList,
  todoAfter,
  type Change,
  type Entry,
  type EntryHeader,
} from '../../domain/log.ts';
import { todoKey } from '../../domain/todo.ts';
import type { Commit, Receipt, Span, StoredList, StoredTodo } from '../store.ts';

type Origin = Omit<EntryHeader, 'position' | 'previous'>;

/** Turns changes into numbered entries, and folds them into the state that is stored beside them. */
export class PendingCommit {
  readonly receipts: Receipt[] = [];
  /** Todos that changed, and their parents, whose set of subtasks may have. */
  readonly touched = new Set<string>();
  private readonly entries: Entry[] = [];
  private readonly lists = new Map<string, Commit['lists'][number]>();
  private readonly todos = new Map<string, Commit['todos'][number]>();

  get commit(): Omit<Commit, 'epoch'> {
    const { entries, receipts } = this;
    return { entries, receipts, lists: [...this.lists.values()], todos: [...this.todos.values()] };
  }

  record(
    changes: readonly Change[],
    origin: Origin,
    stored: { lists: readonly StoredList[]; todos: ReadonlyMap<string, StoredTodo> },
  ): Span[] {
    const spans: Span[] = [];
    for (const change of changes) {
      const head = this.headOf(change, origin, stored.lists);
      const position = ++head.position;
      if (change.todoId === null) {
        head.list = applyToList(head.list, change);
        this.entries.push({ position, previous: 0, ...origin, ...change });
      } else {
        const key = todoKey(change.listId, change.todoId);
        const was = stored.todos.get(key) ?? null;
        const current = this.todos.get(key) ?? was;
        const entry = { position, previous: current?.position ?? 0, ...origin, ...change };
        const folded = todoAfter(current, entry);
        if (folded === null) throw new Error(`A change to ${key}, which was not loaded`);
        const { todo, gone } = folded;
        this.entries.push(entry);
        this.todos.set(key, { todo, position, gone, was });
        for (const id of [todo.id, todo.parentId, current?.todo.parentId])
          if (id) this.touched.add(id);
      }
      extendSpans(spans, change.listId, position);
    }
    return spans;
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
      const creation = { listId, todoId: null, before: null, after: known.list };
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
