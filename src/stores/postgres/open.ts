import type { Store } from '../../app/store.ts';
import { cannotOpen, StoreOpenError } from '../errors.ts';
import type { Report } from '../migration.ts';
import { SqlStore } from '../sql/store.ts';
import { PostgresDatabase } from './database.ts';
import { migrate } from './migrations.ts';
import { createPool, inTransaction, stateOf } from './pool.ts';

interface PostgresOptions {
  url: string;
  /** Safe between double quotes. */
  schema: string;
  /** What messages call the store. */
  location: string;
  report?: Report | undefined;
}

const DUPLICATE_TABLE = '42P07';

export async function openPostgres({
  url,
  schema,
  location,
  report,
}: PostgresOptions): Promise<Store> {
  const pool = createPool(url, schema);
  try {
    await inTransaction(
      pool,
      (lease) => migrate(lease, schema, location, report).then(() => true),
      {
        isPatient: true,
      },
    );
  } catch (error) {
    await pool.end();
    if (stateOf(error) === DUPLICATE_TABLE) {
      throw new StoreOpenError(
        `${location} has another program's tables, and was left untouched. Name another "schema" in STORE_OPTIONS.`,
      );
    }
    throw cannotOpen(location, error);
  }
  return new SqlStore(new PostgresDatabase(pool));
}
