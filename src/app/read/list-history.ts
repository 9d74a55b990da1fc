import type { QueryParams, QueryReply } from '../../domain/catalogue/queries.ts';
import { todoIdOf } from '../../domain/history.ts';
import { isBlank } from '../../domain/kinds/erased.ts';
import { LIMITS } from '../../domain/limits.ts';
import { sizeOf } from '../../domain/size.ts';
import { decodeCursor, encodeCursor, invalidCursor } from './cursor.ts';
import { viewsOfEntries } from './history.ts';
import type { View } from './view.ts';

const DEFAULT_PAGE = 50;
/** Few, because one entry may hold two long descriptions. */
const READ_AT_ONCE = 16;

/** Newest first. The cursor holds the position to go on from. */
export async function pageOfListHistory(
  view: View,
  { list, limit = DEFAULT_PAGE, cursor }: QueryParams<'list-history'>,
): Promise<QueryReply<'list-history'>> {
  const { id } = view.list(list);
  const end = view.active.find((stored) => stored.list.id === id)?.position ?? 0;
  let at = cursor === undefined ? end : Number(decodeCursor(view.epoch, cursor, 'cursor')[0]);
  if (!Number.isInteger(at) || at < 0 || at > end) throw invalidCursor('cursor');
  const stop = Math.max(0, at - limit);
  const entries: QueryReply<'list-history'>['entries'] = [];
  for (let bytes = 0; at > stop && bytes < LIMITS.pageBytes;) {
    const count = Math.min(at - stop, READ_AT_ONCE);
    at -= count;
    const slice = await viewsOfEntries(view, await view.store.entries(id, at, count));
    const rows = await view.store.todosById(
      [id],
      [...new Set(slice.flatMap((entry) => todoIdOf(entry) ?? []))],
    );
    for (const entry of slice.reverse()) {
      const row = rows.find(({ todo }) => todo.id === todoIdOf(entry) && !isBlank(todo));
      const isGone = row?.gone === true && row.position === entry.position;
      entries.push({ ...entry, title: row?.todo.title ?? null, isGone });
    }
    bytes += sizeOf(slice);
    await view.rest();
  }
  return { entries, next: at === 0 ? null : encodeCursor(view.epoch, [String(at)]) };
}
