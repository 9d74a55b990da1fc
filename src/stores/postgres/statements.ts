import { createHash } from 'node:crypto';
import { chunksOf } from '../../domain/chunks.ts';
import type { Fragment, Value, Write } from '../sql/database.ts';
import type { Lease } from './pool.ts';

/** Bounds on one statement, which keep it quick and under the limit of 65,535 parameters. */
const MOST_ROWS = 500;
const MOST_CHARACTERS = 500_000;
/** Indexing long texts takes time, so a statement may take a millisecond more for this many. */
const CHARACTERS_PER_MS = 50;

/** PostgreSQL numbers its parameters, and refuses NUL in them. No stored text has one. */
export function queryOf({ sql, params }: Fragment): { text: string; values: Value[] } {
  let count = 0;
  return {
    text: sql.replaceAll('?', () => `$${++count}`),
    values: params.map((value) =>
      typeof value === 'string' ? value.replaceAll('\0', '\ufffd') : value,
    ),
  };
}

export function textArray(values: readonly string[]): string {
  return `{${values.map((value) => `"${value.replace(/["\\]/g, '\\$&')}"`).join()}}`;
}

function sizeOf(values: Value[]): number {
  return values.reduce<number>(
    (sum, value) => sum + (typeof value === 'number' ? 0 : (value?.length ?? 0)),
    0,
  );
}

/** False if a statement that must change something did not. Inserts take many rows at a time. */
export async function runWrites(
  lease: Lease,
  writes: Write[],
  timeoutMs: number,
): Promise<boolean> {
  for (const { sql, rows, mustChange = false } of writes) {
    const tuple = /(?<=^INSERT .* VALUES )\([?, ]+\)/.exec(sql)?.[0];
    // A statement for one row has a name, so that each connection plans it only once.
    const name = createHash('sha1').update(sql).digest('hex');
    const mostRows = tuple === undefined ? 1 : MOST_ROWS;
    for (const chunk of chunksOf(rows, mostRows, { most: MOST_CHARACTERS, of: sizeOf })) {
      const params = chunk.flat();
      const query =
        tuple === undefined || chunk.length === 1
          ? { name, ...queryOf({ sql, params }) }
          : queryOf({ sql: sql.replace(tuple, chunk.map(() => tuple).join()), params });
      const { rowCount } = await lease.run(query, timeoutMs + sizeOf(params) / CHARACTERS_PER_MS);
      if (mustChange && rowCount === 0) return false;
    }
  }
  return true;
}
