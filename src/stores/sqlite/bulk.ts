// Work on a whole database. It may take long, so it is for `todo admin` and never for a server.
import Sqlite, { type Database } from 'better-sqlite3';
import { codeOf, messageOf } from '../../domain/errors.ts';
import type { Fragment, Snapshot, Value, Write } from '../sql/database.ts';

const MOST_FAULTS = 10;

/** On a connection of its own, whose open transaction keeps the view still and blocks no writer. */
export function snapshotOf(source: Database, translated: (error: unknown) => unknown): Snapshot {
  const database = new Sqlite(source.memory ? source.serialize() : source.name, { readonly: true });
  database.exec('BEGIN');
  return {
    *scan<Row extends Value[]>({ sql, params }: Fragment) {
      try {
        yield* database
          .prepare<Value[], Row>(sql)
          .raw()
          .iterate(...params);
      } catch (error) {
        throw translated(error);
      }
    },
    close: () => void database.close(),
  };
}

/** For a transaction that the caller has begun. */
export function runWrites(database: Database, writes: readonly Write[]): void {
  for (const { sql, rows } of writes) {
    const statement = database.prepare<Value[]>(sql);
    for (const row of rows) statement.run(...row);
  }
}

export async function writeAll(database: Database, batches: AsyncIterable<Write[]>): Promise<void> {
  database.exec('BEGIN IMMEDIATE');
  try {
    for await (const writes of batches) runWrites(database, writes);
    database.exec('COMMIT');
  } finally {
    if (database.inTransaction) database.exec('ROLLBACK');
  }
}

export function isDamage(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error));
}

export function damageIn(database: Database): string[] {
  try {
    const found = database
      .prepare<[], string>(`PRAGMA integrity_check(${MOST_FAULTS})`)
      .pluck()
      .all();
    return found.filter((line) => line !== 'ok');
  } catch (error) {
    if (isDamage(error)) return [messageOf(error)];
    throw error;
  }
}
