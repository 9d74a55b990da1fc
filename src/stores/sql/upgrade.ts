import { LISTS_AT_ONCE, splitList } from '../migration.ts';
import { stateOf } from '../pieces.ts';
import { bind, type Fragment, type Write } from './database.ts';
import { itemWrites } from './items.ts';

export type ListRow = [id: string, json: string];

export const COUNT_LISTS = 'SELECT count(*) FROM lists';

/** The next lists for a migration to work on. */
export function listsAfter(rows: readonly ListRow[]): Fragment {
  return bind(
    'SELECT id, list FROM lists WHERE id > ? ORDER BY id LIMIT ?',
    rows.at(-1)?.[0] ?? '',
    LISTS_AT_ONCE,
  );
}

export function upgradeListRows(rows: readonly ListRow[]): Write[] {
  const lists = rows.map(([id, json]) => ({ id, ...splitList(json) }));
  return [
    {
      sql: 'UPDATE lists SET list = ? WHERE id = ?',
      rows: lists.map(({ id, json }) => [json, id]),
    },
    { sql: 'DELETE FROM members WHERE list_id = ?', rows: lists.map(({ id }) => [id]) },
    {
      sql: 'INSERT INTO members (user_id, list_id) VALUES (?, ?)',
      rows: lists.flatMap(({ id, readers }) => readers.map((userId) => [userId, id])),
    },
    ...itemWrites(lists.flatMap(({ items }) => items.map(stateOf))),
  ];
}
