import type { QueryParams, QueryReply } from '../../domain/catalogue/queries.ts';
import type { Item } from '../../domain/kinds/items.ts';
import { LIMITS } from '../../domain/limits.ts';
import { decodeCursor, encodeCursor } from './cursor.ts';
import { SLICE } from './scan.ts';
import type { View } from './view.ts';

/** List by list, and oldest first within each. The cursor holds a list's id and a serial. */
export async function pageOfItems(
  view: View,
  { limit = LIMITS.pageSize, cursor }: QueryParams<'items'>,
): Promise<QueryReply<'items'>> {
  const [firstListId = '', firstAfter = ''] =
    cursor === undefined ? [] : decodeCursor(view.epoch, cursor, 'cursor');
  const items: Item[] = [];
  let characters = 0;
  for (const listId of view.listIds.filter((id) => id >= firstListId).sort()) {
    let after = listId === firstListId ? firstAfter : '';
    for (let isWhole = false; !isWhole;) {
      const slice = await view.store.findItems({
        listIds: [listId],
        page: { after, limit: SLICE },
      });
      for (const item of slice) {
        if (items.length === limit || characters >= LIMITS.pageCharacters)
          return { items, next: encodeCursor(view.epoch, [listId, after]) };
        items.push(item);
        characters += JSON.stringify(item).length;
        after = item.serial;
      }
      isWhole = slice.length < SLICE;
    }
  }
  return { items, next: null };
}
