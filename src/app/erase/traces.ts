// Finds where a todo's or a list's text lies, and makes the blank forms that replace it.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { blankEntry, isBlank } from '../../domain/kinds/erased.ts';
import { todoAfter } from '../../domain/kinds/todo.ts';
import type { Entry } from '../../domain/log.ts';
import { reachesFormerList } from '../../domain/rules/erase.ts';
import type { Erasure, Store, StoredTodo } from '../store.ts';

/** An entry may hold two long descriptions, so few are read between two pauses. */
const ENTRIES_AT_ONCE = 32;

/** A todo's entries in one list, blank and newest first. One at a time, however long its history is. */
async function blankHistory(store: Store, { todo, position }: StoredTodo): Promise<Entry[]> {
  const blanks: Entry[] = [];
  for (let next = position; next > 0;) {
    const [entry] = await store.entries(todo.listId, next - 1, 1);
    if (entry === undefined || entry.kind === 'erased') break;
    if (blanks.push(blankEntry(entry, todo)) % ENTRIES_AT_ONCE === 0) await nextTurn();
    next = entry.previous;
  }
  return blanks;
}

/** The rows that these todos left behind in other lists. A move keeps the serial, and nothing else can copy it. */
async function formerRows(
  store: Store,
  rows: readonly StoredTodo[],
  eraserId: string,
): Promise<[StoredTodo, Entry[]][]> {
  const present = new Map(rows.filter(({ gone }) => !gone).map(({ todo }) => [todo.id, todo]));
  const found: [StoredTodo, Entry[]][] = [];
  for (const row of await store.todosInAnyList([...present.keys()])) {
    if (!row.gone || row.todo.serial !== present.get(row.todo.id)?.serial) continue;
    const [list, history] = [await store.listById(row.todo.listId), await blankHistory(store, row)];
    const [departure, arrival] = [history[0], history.at(-1)];
    if (list && arrival && departure && reachesFormerList(list, eraserId, arrival, departure))
      found.push([row, history]);
  }
  return found;
}

export async function tracesOfTodos(
  store: Store,
  rows: readonly StoredTodo[],
  eraserId: string,
): Promise<Erasure> {
  const histories = await formerRows(store, rows, eraserId);
  for (const row of rows)
    if (!isBlank(row.todo)) histories.push([row, await blankHistory(store, row)]);
  return {
    entries: histories.flatMap(([, history]) => history),
    // A todo that is still in its list gets a new entry, which blanks its state as any entry changes it.
    todos: histories.flatMap(([{ gone }, [last]]) =>
      gone && last ? (todoAfter(null, last) ?? []) : [],
    ),
    owners: rows
      .filter(({ gone }) => !gone)
      .map(({ todo }) => ({ listId: todo.listId, todoId: todo.id })),
  };
}

/** For a list whose todos are erased already: what is left are its own entries and items. */
export async function tracesOfList(store: Store, listId: string, end: number): Promise<Erasure> {
  const entries: Entry[] = [];
  for (let after = 0; after < end; after += ENTRIES_AT_ONCE) {
    for (const entry of await store.entries(listId, after, Math.min(ENTRIES_AT_ONCE, end - after)))
      if (entry.todoId === null && entry.kind !== 'erased') entries.push(blankEntry(entry));
    await nextTurn();
  }
  return { entries, todos: [], owners: [{ listId, todoId: null }] };
}
