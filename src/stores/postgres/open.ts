import type { Store } from '../../app/store.ts';
import type { Report } from '../migration.ts';
import { SqlStore } from '../sql/store.ts';
import { PostgresDatabase } from './database.ts';
import { openFailure } from './failures.ts';
import { migrate } from './migrations.ts';
import { Pool, type PoolOptions } from './pool.ts';

interface PostgresOptions extends PoolOptions {
  /** What messages call the store. */
  location: string;
  report?: Report | undefined;
}

export async function openPostgres(options: PostgresOptions): Promise<Store> {
  const { schema, location, report } = options;
  const pool = new Pool(options);
  try {
    await pool.inTransaction('long write', (transaction) =>
      migrate(transaction, schema, location, report),
    );
  } catch (error) {
    await pool.close();
    throw openFailure(location, error);
  }
  return new SqlStore(new PostgresDatabase(pool));
}
