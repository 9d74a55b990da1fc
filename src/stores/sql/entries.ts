import type { CompletionSlice } from '../../app/store.ts';
import type { Allowance } from '../../domain/allowance.ts';
import type { Entry } from '../../domain/log.ts';
import { parseEntry } from '../json.ts';
import { bind, type Database, type Fragment } from './database.ts';

export async function readEntries(
  database: Database,
  query: Fragment,
  allowance?: Allowance,
): Promise<Entry[]> {
  return (await database.read<[string]>(query, allowance)).map(([json]) => parseEntry(json));
}

export function entriesAfter(listId: string, after: number, limit: number): Fragment {
  return bind(
    'SELECT entry FROM entries WHERE list_id = ? AND position > ? ORDER BY position LIMIT ?',
    listId,
    after,
    limit,
  );
}

/** Each entry points to the one before it, so history needs no index of its own. */
export function chainFrom(listId: string, from: number, limit: number): Fragment {
  return bind(
    `WITH RECURSIVE chain (position, previous, links) AS (
       SELECT position, previous, 1 FROM entries WHERE list_id = ? AND position = ?
       UNION ALL
       SELECT e.position, e.previous, links + 1 FROM chain CROSS JOIN entries e
       WHERE e.list_id = ? AND e.position = chain.previous AND links < ?
     )
     SELECT (SELECT entry FROM entries e WHERE e.list_id = ? AND e.position = link.position)
     FROM (SELECT position FROM chain ORDER BY links LIMIT ?) link`,
    listId,
    from,
    listId,
    limit,
    listId,
    limit,
  );
}

export function completionsAfter(listId: string, { after, limit }: CompletionSlice): Fragment {
  return bind(
    `SELECT (SELECT entry FROM entries e WHERE e.list_id = ? AND e.position = found.position) FROM (
       SELECT position FROM entries WHERE list_id = ? AND completed_at >= ? AND (completed_at, position) > (?, ?)
       ORDER BY completed_at, position LIMIT ?
     ) found`,
    listId,
    listId,
    after[0],
    ...after,
    limit,
  );
}
