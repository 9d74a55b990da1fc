import type { Database } from 'better-sqlite3';
import { newerVersion, StoreOpenError } from '../errors.ts';
import { newEpoch } from '../indexed.ts';
import type { MigrationProgress } from '../migration.ts';
import { firstSchema, secondSchema, type SchemaDialect } from '../sql/schema.ts';
import { COUNT_LISTS, listsAfter, upgradeListRows, type ListRow } from '../sql/upgrade.ts';
import { runWrites } from './bulk.ts';

export type Migration = (database: Database, progress: MigrationProgress) => void;

/** "Tick": tells our files from other programs'. */
const APPLICATION_ID = 0x5469636b;

const DIALECT: SchemaDialect = {
  text: 'TEXT',
  integer: 'INTEGER',
  bytes: 'BLOB',
  rowId: 'INTEGER PRIMARY KEY',
  clustered: 'WITHOUT ROWID',
};

/** The file's `user_version` is the number of these that it has had. Only ever add to the end. */
export const MIGRATIONS: readonly Migration[] = [
  (database) => {
    database.exec(firstSchema(DIALECT));
    database.exec(`
      CREATE VIRTUAL TABLE todo_grams USING fts5 (grams, content = '', columnsize = 0, detail = none, tokenize = ascii);
      PRAGMA application_id = ${APPLICATION_ID};
    `);
    database.prepare('INSERT INTO store (epoch) VALUES (?)').run(newEpoch());
  },
  (database, progress) => {
    database.exec(secondSchema(DIALECT));
    const total = database.prepare(COUNT_LISTS).pluck().get() as number;
    for (let rows: ListRow[] = []; ;) {
      const { sql, params } = listsAfter(rows);
      rows = database
        .prepare(sql)
        .raw()
        .all(...params) as ListRow[];
      if (rows.length === 0) return;
      runWrites(database, upgradeListRows(rows));
      progress.lists(rows.length, total);
    }
  },
];

/** Reads only, so that a file which is refused stays as it was. */
export function checkedVersion(database: Database, known: number): number {
  const [version, owner, objects] = database
    .prepare(
      'SELECT user_version, application_id, (SELECT count(*) FROM sqlite_schema) FROM pragma_user_version, pragma_application_id',
    )
    .raw()
    .get() as [number, number, number];
  if (owner !== APPLICATION_ID && objects > 0) {
    throw new StoreOpenError(
      `${database.name} is another program's database. It was left untouched.`,
    );
  }
  if (version > known) throw newerVersion(database.name, version, known);
  return version;
}

/** One transaction, so a migration that is cut short has changed nothing. */
export function migrate(
  database: Database,
  migrations: readonly Migration[],
  progress: MigrationProgress,
): void {
  database
    .transaction(() => {
      // Read again under the write lock: another process may have been quicker.
      const version = checkedVersion(database, migrations.length);
      for (const migration of migrations.slice(version)) migration(database, progress);
      database.pragma(`user_version = ${migrations.length}`);
    })
    .immediate();
  progress.end();
}
