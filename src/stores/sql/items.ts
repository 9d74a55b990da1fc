import type { ItemQuery, ItemState } from '../../app/store.ts';
import { type Item, searchTextOfItem } from '../../domain/kinds/items.ts';
import { bind, insert, joined, sql, type Database, type Write } from './database.ts';

const PUT_ITEM = `${insert('items', ['list_id', 'kind', 'id', 'todo_id', 'serial', 'text', 'item'])} ON CONFLICT (list_id, kind, id) DO UPDATE SET todo_id = excluded.todo_id, serial = excluded.serial, text = excluded.text, item = excluded.item`;

export function itemWrites(states: readonly ItemState[]): Write[] {
  return [
    {
      sql: 'DELETE FROM items WHERE list_id = ? AND kind = ? AND id = ?',
      rows: states.flatMap(({ listId, kind, id, item }) => (item ? [] : [[listId, kind, id]])),
    },
    {
      sql: PUT_ITEM,
      rows: states.flatMap(({ listId, kind, id, todoId, item }) =>
        item
          ? [
              [
                listId,
                kind,
                id,
                todoId ?? '',
                item.serial,
                searchTextOfItem(item),
                JSON.stringify(item),
              ],
            ]
          : [],
      ),
    },
  ];
}

export async function findItems(database: Database, query: ItemQuery): Promise<Item[]> {
  const { listIds, kinds, ids, todoIds, page } = query;
  const wanted = {
    list_id: listIds,
    kind: kinds,
    id: ids,
    todo_id: todoIds?.map((id) => id ?? ''),
  };
  const conditions = Object.entries(wanted).flatMap(([column, values]) =>
    values ? database.among(column, values) : [],
  );
  const rows = await database.read<[string]>(
    sql(
      'SELECT item FROM items WHERE',
      joined(conditions, ' AND '),
      page ? bind('AND serial > ? ORDER BY serial LIMIT ?', page.after, page.limit) : '',
    ),
  );
  return rows.map(([json]) => JSON.parse(json) as Item);
}

export async function todoIdsByItemText(
  database: Database,
  listIds: readonly string[],
  text: string,
  limit: number,
): Promise<string[]> {
  const rows = await database.read<[string]>(
    sql(
      'SELECT DISTINCT todo_id FROM items',
      database.usingIndex('items_with_text'),
      "WHERE text <> '' AND",
      database.among('list_id', listIds),
      bind(`AND ${database.contains('text')} LIMIT ?`, text, limit),
    ),
  );
  return rows.map(([id]) => id);
}
