import { newerVersion, StoreOpenError } from '../errors.ts';
import { newEpoch } from '../indexed.ts';
import { MigrationProgress, type Report } from '../migration.ts';
import { firstSchema, secondSchema, type SchemaDialect } from '../sql/schema.ts';
import { COUNT_LISTS, listsAfter, upgradeListRows, type ListRow } from '../sql/upgrade.ts';
import { PATIENT_MS, type Lease } from './pool.ts';
import { queryOf, runWrites } from './statements.ts';

/** "Tick": the class of our advisory locks. */
const LOCK_CLASS = 0x5469636b;
const TEXT = 'text COLLATE "C"';

const DIALECT: SchemaDialect = {
  text: TEXT,
  integer: 'bigint',
  bytes: 'bytea',
  rowId: 'bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY',
  clustered: '',
};

type Migration = (lease: Lease, progress: MigrationProgress) => Promise<unknown>;

function firstTables(): string {
  return `
    ${firstSchema(DIALECT)}
    CREATE TABLE todo_grams (
      id ${TEXT} NOT NULL,
      list_id ${TEXT} NOT NULL,
      grams integer[] NOT NULL,
      PRIMARY KEY (id, list_id)
    );
    CREATE INDEX todo_grams_by_gram ON todo_grams USING gin (grams) WITH (gin_pending_list_limit = 256);
    CREATE TABLE tickoff_format (version integer NOT NULL);
    INSERT INTO tickoff_format VALUES (0);
    INSERT INTO store (epoch) VALUES ('${newEpoch()}');
  `;
}

/** `tickoff_format` holds the number of these that have run. Only ever add to the end. */
const MIGRATIONS: readonly Migration[] = [
  (lease) => lease.run(firstTables(), PATIENT_MS),
  async (lease, progress) => {
    await lease.run(secondSchema(DIALECT), PATIENT_MS);
    const [total] = (await lease.run(COUNT_LISTS, PATIENT_MS)).rows[0] as [number];
    for (let rows: ListRow[] = []; ;) {
      rows = (await lease.run(queryOf(listsAfter(rows)), PATIENT_MS)).rows as ListRow[];
      if (rows.length === 0) return;
      await runWrites(lease, upgradeListRows(rows), PATIENT_MS);
      progress.lists(rows.length, total);
    }
  },
];

/** Runs in a transaction. Of servers that start together one migrates, and the others wait for it. */
export async function migrate(
  lease: Lease,
  schema: string,
  location: string,
  report?: Report,
): Promise<void> {
  await lease.run(
    { text: 'SELECT pg_advisory_xact_lock($1, hashtext($2))', values: [LOCK_CLASS, schema] },
    PATIENT_MS,
  );
  const { rows } = await lease.run({
    text: `SELECT current_setting('server_encoding'),
      EXISTS (SELECT FROM pg_namespace WHERE nspname = $1),
      EXISTS (SELECT FROM pg_tables WHERE schemaname = $1 AND tablename = 'tickoff_format')`,
    values: [schema],
  });
  const [encoding, hasSchema, hasTables] = rows[0] as [string, boolean, boolean];
  if (encoding !== 'UTF8' && encoding !== 'SQL_ASCII') {
    throw new StoreOpenError(
      `${location} has the encoding ${encoding}, which cannot hold every character. Create the database with ENCODING 'UTF8'.`,
    );
  }
  if (!hasSchema) await lease.run(`CREATE SCHEMA "${schema}"`);
  const [version] = hasTables
    ? ((await lease.run(`SELECT version FROM "${schema}".tickoff_format`)).rows[0] as [number])
    : [0];
  if (version > MIGRATIONS.length) throw newerVersion(location, version, MIGRATIONS.length);
  const progress = new MigrationProgress(location, version, MIGRATIONS.length, report);
  for (const migration of MIGRATIONS.slice(version)) {
    await migration(lease, progress);
    await lease.run('UPDATE tickoff_format SET version = version + 1');
  }
  progress.end();
}
