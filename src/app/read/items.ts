import type { QueryParams, QueryReply } from '../../domain/catalogue/queries.ts';
import type { Item } from '../../domain/kinds/items.ts';
import { LIMITS } from '../../domain/limits.ts';
import { sizeOf } from '../../domain/size.ts';
import { decodeCursor, encodeCursor } from './cursor.ts';
import { SLICE } from './log.ts';
import type { View } from './view.ts';

/** List by list, and oldest first within each. The cursor holds a list's id and a serial. */
export async function pageOfItems(
  view: View,
  { limit = LIMITS.pageSize, cursor }: QueryParams<'items'>,
): Promise<QueryReply<'items'>> {
  const [firstListId = '', firstAfter = ''] =
    cursor === undefined ? [] : decodeCursor(view.epoch, cursor, 'cursor');
  const items: Item[] = [];
  let bytes = 0;
  for (const listId of view.listIds.filter((id) => id >= firstListId).sort()) {
    let after = listId === firstListId ? firstAfter : '';
    for (let isWhole = false; !isWhole;) {
      const slice = await view.store.findItems({
        listIds: [listId],
        page: { after, limit: SLICE },
      });
      for (const item of slice) {
        if (items.length === limit || bytes >= LIMITS.pageBytes)
          return { items, next: encodeCursor(view.epoch, [listId, after]) };
        items.push(item);
        bytes += sizeOf(item);
        after = item.serial;
      }
      isWhole = slice.length < SLICE;
    }
  }
  return { items, next: null };
}
