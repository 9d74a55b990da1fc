// A new member gets the history of the todos that a list holds, and none of those that had left it.
import type { Entry } from '../../domain/log.ts';
import { memberOf } from '../../domain/membership.ts';
import { todoKey } from '../../domain/todo.ts';
import type { Store, StoredTodo } from '../store.ts';
import { scanChain } from './log.ts';
import { scanById } from './rows.ts';
import type { View } from './view.ts';

const MOST_REMEMBERED = 20_000;
/** What happened before a position never changes, and every page of a long log asks again. */
const departures = new Map<string, number>();

/** Leaves out every entry of a todo's stay in a list that ended before the caller joined. */
export async function withoutEarlierStays(view: View, entries: readonly Entry[]): Promise<Entry[]> {
  const hidden = new Set<Entry>();
  for (const { list } of view.all) {
    const { since = 0 } = memberOf(list, view.caller.userId) ?? {};
    if (since === 0) continue;
    const early = entries.filter(({ listId, position }) => listId === list.id && position <= since);
    const byTodo = new Map<string, Entry[]>();
    for (const entry of early)
      if (entry.todoId !== null)
        byTodo.set(entry.todoId, [...(byTodo.get(entry.todoId) ?? []), entry]);
    if (byTodo.size === 0) continue;
    for await (const rows of scanById(view, [list.id], [...byTodo.keys()]))
      for (const row of rows) {
        const own = byTodo.get(row.todo.id) ?? [];
        // Most todos have one entry, and so have never left.
        if (!row.gone && own.every(({ position }) => position === row.position)) continue;
        const leftAt = await lastDeparture(view, row, since);
        for (const entry of own) if (entry.position <= leftAt) hidden.add(entry);
      }
  }
  return entries.filter((entry) => !hidden.has(entry));
}

/** The position at which the todo last left its list, up to `since`; or 0. */
async function lastDeparture(
  { store, epoch }: View,
  row: StoredTodo,
  since: number,
): Promise<number> {
  if (row.gone && row.position <= since) return row.position;
  const key = `${epoch} ${todoKey(row.todo.listId, row.todo.id)} ${since}`;
  const position = departures.get(key) ?? (await findDeparture(store, row, since));
  if (departures.size >= MOST_REMEMBERED) departures.clear();
  departures.set(key, position);
  return position;
}

async function findDeparture(store: Store, row: StoredTodo, since: number): Promise<number> {
  for await (const { kind, after, position } of scanChain(store, row.todo, row.position))
    if (kind === 'todo' && after === null && position <= since) return position;
  return 0;
}
