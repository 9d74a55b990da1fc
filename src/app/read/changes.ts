import { Allowance } from '../../domain/allowance.ts';
import type { QueryParams } from '../../domain/catalogue/queries.ts';
import type { ChangesPage } from '../../domain/catalogue/replies.ts';
import { keyOfChange } from '../../domain/kinds/item.ts';
import { itemKey } from '../../domain/kinds/items.ts';
import { LIMITS } from '../../domain/limits.ts';
import { itemChangesOf, type Entry } from '../../domain/log.ts';
import { sizeOf } from '../../domain/size.ts';
import { todoKey, viewOf } from '../../domain/todo.ts';
import { presentTodos, type StoredTodo } from '../store.ts';
import {
  decodeCursor,
  decodePositions,
  encodeCursor,
  encodePositions,
  expiredCursor,
  markOf,
} from './cursor.ts';
import { viewsOfEntries } from './history.ts';
import { inFull, shortened } from './long-cursors.ts';
import { scanEntries, SLICE_BYTES } from './log.ts';
import type { View } from './view.ts';

const DEFAULT_PAGE = 200;

async function positionsIn(view: View, since: string | undefined): Promise<Map<string, number>> {
  if (since === undefined) return new Map();
  if (since === 'now')
    return new Map(view.active.map(({ list, position }) => [markOf(list.id), position]));
  return decodePositions(decodeCursor(view.epoch, await inFull(view, since), 'since'), 'since');
}

/** A list that the cursor does not know, because it is newly shared or restored, starts from 0. */
export async function changesSince(
  view: View,
  { since, limit = DEFAULT_PAGE }: QueryParams<'changes'>,
  mostBytes: number = LIMITS.pageBytes,
): Promise<ChangesPage> {
  const known = await positionsIn(view, since);
  const reached = new Map<string, number>();
  const entries: Entry[] = [];
  const rows = new Map<string, { row: StoredTodo; readOrder: number }>();
  let bytes = 0;
  let more = false;
  for (const { list, position } of view.all) {
    const mark = markOf(list.id);
    if (list.discardedAt !== null && !known.has(mark)) continue;
    let at = known.get(mark) ?? 0;
    if (at > position) throw expiredCursor();
    const to = bytes > mostBytes ? at : Math.min(position, at + limit - entries.length);
    for await (const { entry, row, readOrder } of entriesWithRows(
      view,
      list.id,
      at,
      to,
      entries.length,
    )) {
      const key = todoKey(list.id, entry.todoId ?? '');
      // An item's state comes along too, and is taken to be as large as its entry.
      bytes += sizeOf(entry) * (entry.kind === 'todo' ? 1 : 2) + (rows.has(key) ? 0 : sizeOf(row));
      if (entries.length > 0 && bytes > mostBytes) break;
      entries.push(entry);
      if (row !== undefined && !rows.has(key)) rows.set(key, { row, readOrder });
      at = entry.position;
    }
    more ||= at < position;
    if (list.discardedAt === null || at < position) reached.set(mark, at);
  }
  const todos = [...rows.values()].sort((a, b) => a.readOrder - b.readOrder).map(({ row }) => row);
  const hasSameLists =
    reached.size === known.size && [...reached.keys()].every((mark) => known.has(mark));
  return {
    changes: await viewsOfEntries(view, entries),
    todos: presentTodos(todos).map(viewOf),
    removed: todos.filter(({ gone }) => gone).map(({ todo: { listId, id } }) => ({ listId, id })),
    ...(await itemsIn(view, entries)),
    listsChanged: !hasSameLists || entries.some(({ todoId }) => todoId === null),
    cursor: await shortened(view, encodeCursor(view.epoch, encodePositions(reached))),
    more,
  };
}

/**
 * Each with the present state of its todo, which may be far larger than the entry. Replies give
 * todos in the order that the store did, which `readOrder` counts from `first`.
 */
async function* entriesWithRows(
  view: View,
  listId: string,
  after: number,
  to: number,
  first: number,
): AsyncGenerator<{ entry: Entry; row: StoredTodo | undefined; readOrder: number }> {
  let read = first;
  for await (const slice of scanEntries(view.store, listId, after, to)) {
    const ids = [...new Set(slice.flatMap(({ todoId }) => todoId ?? []))];
    const found = await view.store.todosById([listId], ids, new Allowance(SLICE_BYTES));
    const rows = new Map(found.map((row) => [row.todo.id, { row, readOrder: read++ }]));
    for (const entry of slice) {
      const { todoId } = entry;
      if (todoId !== null && !rows.has(todoId)) {
        await view.rest();
        for (const row of await view.store.todosById([listId], [todoId]))
          rows.set(todoId, { row, readOrder: read++ });
      }
      yield { entry, row: undefined, readOrder: read, ...rows.get(todoId ?? '') };
    }
  }
}

/** The present state of the items that the entries are about. */
async function itemsIn(
  view: View,
  entries: readonly Entry[],
): Promise<Pick<ChangesPage, 'items' | 'removedItems'>> {
  const keys = entries.flatMap(itemChangesOf).map(keyOfChange);
  if (keys.length === 0) return { items: [], removedItems: [] };
  const found = await view.store.findItems({
    listIds: [...new Set(keys.map(({ listId }) => listId))],
    kinds: [...new Set(keys.map(({ kind }) => kind))],
    ids: keys.map(({ id }) => id),
  });
  const unseen = new Map(keys.map((key) => [itemKey(key), key]));
  const items = found.filter((item) => unseen.delete(itemKey(item)));
  return { items, removedItems: [...unseen.values()] };
}
