// A cursor names a position in every list. Release 1 let an account gather more lists than fit in
// a URL that way, so such a cursor is kept in the store, and the caller gets its digest.
import { DAY_MS } from '../../domain/dates/when.ts';
import { LIMITS } from '../../domain/limits.ts';
import { digestOf } from '../accounts/secrets.ts';
import { Table } from '../accounts/table.ts';
import { decodeCursor, encodeCursor, expiredCursor } from './cursor.ts';
import type { View } from './view.ts';

const KEPT = 'kept';

function cursorsIn({ store }: View): Table<string> {
  return new Table(store.records, 'cursor');
}

export async function shortened(view: View, cursor: string): Promise<string> {
  if (cursor.length <= LIMITS.cursor) return cursor;
  const id = digestOf(cursor);
  const expiresAt = new Date(Date.parse(view.clock.now) + DAY_MS).toISOString();
  if ((await cursorsIn(view).get(id)) === null)
    await cursorsIn(view).insert({ id, owner: view.caller.userId, expiresAt, data: cursor });
  return encodeCursor(view.epoch, [KEPT, id]);
}

export async function inFull(view: View, cursor: string): Promise<string> {
  const [first, id = ''] = decodeCursor(view.epoch, cursor, 'since');
  if (first !== KEPT) return cursor;
  const kept = await cursorsIn(view).get(id);
  if (kept === null) throw expiredCursor();
  return kept.data;
}
