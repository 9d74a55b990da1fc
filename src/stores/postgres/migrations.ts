import { newerVersion, StoreOpenError } from '../errors.ts';
import { newEpoch } from '../indexed.ts';
import { MigrationProgress, type Report } from '../migration.ts';
import { firstSchema, secondSchema, type SchemaDialect } from '../sql/schema.ts';
import { COUNT_LISTS, listsAfter, upgradeListRows, type ListRow } from '../sql/upgrade.ts';
import { PATIENT_MS, type Transaction } from './pool.ts';
import { Outbox, queryOf } from './statements.ts';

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

type Migration = (transaction: Transaction, progress: MigrationProgress) => Promise<unknown>;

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

/** No statement of a script may hold a semicolon. */
function runScript(transaction: Transaction, script: string): Promise<unknown> {
  const texts = script.split(';').filter((text) => text.trim() !== '');
  return transaction.runAll(
    texts.map((text) => ({ text })),
    PATIENT_MS,
  );
}

/** `tickoff_format` holds the number of these that have run. Only ever add to the end. */
const MIGRATIONS: readonly Migration[] = [
  (transaction) => runScript(transaction, firstTables()),
  async (transaction, progress) => {
    await runScript(transaction, secondSchema(DIALECT));
    const [total] = (await transaction.run(COUNT_LISTS, PATIENT_MS)).rows[0] as [number];
    for (let rows: ListRow[] = []; ;) {
      rows = (await transaction.run(queryOf(listsAfter(rows)), PATIENT_MS)).rows as ListRow[];
      if (rows.length === 0) return;
      const outbox = new Outbox(transaction, PATIENT_MS);
      await outbox.add(upgradeListRows(rows));
      await outbox.send();
      progress.lists(rows.length, total);
    }
  },
];

/** Of servers that start together one migrates, and the others wait for it. */
export async function migrate(
  transaction: Transaction,
  schema: string,
  location: string,
  report?: Report,
): Promise<void> {
  await transaction.run(
    { text: 'SELECT pg_advisory_xact_lock($1, hashtext($2))', values: [LOCK_CLASS, schema] },
    PATIENT_MS,
  );
  const { rows } = await transaction.run({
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
  if (!hasSchema) await transaction.run(`CREATE SCHEMA "${schema}"`);
  const [version] = hasTables
    ? ((await transaction.run(`SELECT version FROM "${schema}".tickoff_format`)).rows[0] as [
        number,
      ])
    : [0];
  if (version > MIGRATIONS.length) throw newerVersion(location, version, MIGRATIONS.length);
  const progress = new MigrationProgress(location, version, MIGRATIONS.length, report);
  for (const migration of MIGRATIONS.slice(version)) {
    await migration(transaction, progress);
    await transaction.run('UPDATE tickoff_format SET version = version + 1');
  }
  await transaction.commit([], PATIENT_MS);
  progress.end();
}
