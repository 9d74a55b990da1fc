import type { Collection } from 'mongodb';
import type { ItemQuery } from '../../app/store.ts';
import type { Item } from '../../domain/kinds/items.ts';
import { itemOf, type ItemDocument } from './documents.ts';
import { containing } from './find.ts';

export async function findItems(
  items: Collection<ItemDocument>,
  query: ItemQuery,
): Promise<Item[]> {
  const { listIds, kinds, ids, todoIds, page } = query;
  const found = items.find(
    {
      listId: { $in: listIds },
      ...(kinds && { kind: { $in: kinds } }),
      ...(ids && { id: { $in: ids } }),
      ...(todoIds && { todoId: { $in: todoIds.map((id) => id ?? '') } }),
      // This also passes over removed items.
      serial: { $gt: page?.after ?? '' },
    },
    page && { sort: { serial: 1 }, limit: page.limit },
  );
  return (await found.toArray()).flatMap((document) => itemOf(document) ?? []);
}

export async function todoIdsByItemText(
  items: Collection<ItemDocument>,
  listIds: readonly string[],
  text: string,
  limit: number,
): Promise<string[]> {
  const ids = new Set<string>();
  const found = items.find(
    { listId: { $in: listIds }, ...containing(text) },
    { projection: { todoId: 1 } },
  );
  for await (const { todoId } of found) if (ids.add(todoId).size === limit) break;
  return [...ids];
}
