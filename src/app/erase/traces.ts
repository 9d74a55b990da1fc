// Finds where a todo's or a list's text lies, and makes the blank forms that replace it.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Allowance } from '../../domain/allowance.ts';
import { blankEntry, isBlank } from '../../domain/kinds/erased.ts';
import { todoAfter } from '../../domain/kinds/todo.ts';
import { roleIn } from '../../domain/list.ts';
import type { Entry } from '../../domain/log.ts';
import { reachesFormerList } from '../../domain/rules/erase.ts';
import type { Todo } from '../../domain/todo.ts';
import { SLICE_BYTES } from '../read/log.ts';
import { presentTodos, type Erasure, type Store, type StoredTodo } from '../store.ts';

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

/** The rows with these ids, whoever's list they are in. Where they are large, one id at a time. */
export async function* scanEveryList(
  store: Store,
  ids: readonly string[],
): AsyncGenerator<StoredTodo> {
  const allowance = new Allowance(SLICE_BYTES);
  const rows = await store.todosInAnyList(ids, allowance);
  if (!allowance.isSpent) yield* rows;
  else
    for (const id of ids) {
      await nextTurn();
      yield* await store.todosInAnyList([id]);
    }
}

/** The histories that these todos left behind in other lists. A move keeps the serial, and nothing else can copy it. */
async function formerHistories(
  store: Store,
  todos: readonly Todo[],
  eraserId: string,
): Promise<Entry[][]> {
  const serials = new Map(todos.map(({ id, serial }) => [id, serial]));
  const found: Entry[][] = [];
  for await (const row of scanEveryList(store, [...serials.keys()])) {
    if (!row.gone || row.todo.serial !== serials.get(row.todo.id)) continue;
    const [list, history] = [await store.listById(row.todo.listId), await blankHistory(store, row)];
    const [departure, arrival] = [history[0], history.at(-1)];
    if (list && arrival && departure && reachesFormerList(list, eraserId, arrival, departure))
      found.push(history);
  }
  return found;
}

/** A recovered copy was made from its original's history, and that original may be a copy too. */
async function originalHistories(store: Store, copy: Todo, eraserId: string): Promise<Entry[][]> {
  const found = new Map<string, Entry[]>();
  // An imported file may name any todo as an original, even in a circle.
  for (let source = copy.extras.recoveredFrom; source && !found.has(source.serial);) {
    const list = await store.listById(source.listId);
    if (list === null || roleIn(list, eraserId) !== 'owner') break;
    const [row] = await store.todosById([list.id], [source.id]);
    if (!row?.gone || row.todo.serial !== source.serial) break;
    found.set(source.serial, await blankHistory(store, row));
    source = row.todo.extras.recoveredFrom;
  }
  return [...found.values()];
}

export async function tracesOfTodos(
  store: Store,
  rows: readonly StoredTodo[],
  eraserId: string,
): Promise<Erasure> {
  const present = presentTodos(rows);
  const ended = await formerHistories(store, present, eraserId);
  for (const todo of present) ended.push(...(await originalHistories(store, todo, eraserId)));
  const ongoing: Entry[][] = [];
  for (const row of rows)
    if (!isBlank(row.todo)) (row.gone ? ended : ongoing).push(await blankHistory(store, row));
  // Two copies may have one original.
  const once = new Map(
    ended.map((history) => [`${history[0]?.listId} ${history[0]?.todoId}`, history]),
  );
  return {
    entries: [...once.values(), ...ongoing].flat(),
    // A todo that is still in its list gets a new entry, which blanks its state as any entry changes it.
    todos: [...once.values()].flatMap(([last]) => (last && todoAfter(null, last)) ?? []),
    owners: present.map(({ listId, id }) => ({ listId, todoId: id })),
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
