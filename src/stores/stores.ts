import { join, resolve } from 'node:path';
import * as z from 'zod/mini';
import type { Store } from '../app/store.ts';
import { label } from '../domain/catalogue/fields.ts';
import { validate } from '../domain/catalogue/validate.ts';
import { address, databaseIn, withoutSecrets } from './address.ts';
import type { Report } from './migration.ts';

interface StoreContext {
  dataDirectory: string;
  /** See SqliteOptions. */
  sqliteWorkerScript?: string;
  report?: Report;
}

export interface StoreChoice {
  /** Where the data is, without any secret. */
  location: string;
  /** No other process can reach it. */
  isInMemory?: boolean;
  open(): Promise<Store>;
  /**
   * For a store too damaged to write to: has a new one filled, puts it in the old one's place
   * and says where the old one went. Null, with nothing done, if the store is not damaged.
   */
  replaceIfDamaged?<Result>(
    fill: (store: Store) => Promise<Result>,
  ): Promise<{ result: Result; keptAs: string } | null>;
}

/** Checks STORE_OPTIONS. A driver is loaded only when its store is opened. */
type Chooser = (options: unknown, context: StoreContext) => StoreChoice;

const LONGEST_OPTION = 4096;
const DEFAULT_NAME = 'tickoff';
const NAME = z
  .string()
  .check(z.refine((name) => /^[\w-]{1,63}$/.test(name), 'must be 1 to 63 letters, digits, - or _'));

const POOL_SIZE = z.int().check(z.gte(1), z.lte(1000));

export const POSTGRES_URL = address('postgres', 'postgresql');
export const MONGODB_URL = address('mongodb', 'mongodb+srv');

export const STORES = {
  Sqlite: (options, { dataDirectory, sqliteWorkerScript: workerScript, report }) => {
    const { path: given } = validate(
      z.strictObject({ path: z.optional(label(LONGEST_OPTION)) }),
      options,
      'it',
    );
    const path = given === ':memory:' ? given : resolve(given ?? join(dataDirectory, 'tickoff.db'));
    return {
      location: path,
      isInMemory: path === ':memory:',
      open: async () =>
        (await import('./sqlite/open.ts')).openSqlite({ path, workerScript, report }),
      replaceIfDamaged: async (fill) =>
        (await import('./sqlite/rescue.ts')).replaceIfDamaged(path, fill),
    };
  },
  InMemory: (options) => {
    validate(z.strictObject({}), options, 'it');
    return {
      location: 'memory only: the todos are lost when the server stops',
      isInMemory: true,
      open: async () => (await import('./sqlite/open.ts')).openSqlite({ path: ':memory:' }),
    };
  },
  Postgres: (options, { report }) => {
    const {
      url,
      schema = DEFAULT_NAME,
      poolSize,
    } = validate(
      z.strictObject({
        url: POSTGRES_URL,
        schema: z.optional(NAME),
        poolSize: z.optional(POOL_SIZE),
      }),
      options,
      'it',
    );
    const location = `${withoutSecrets(url)}, schema ${schema}`;
    return {
      location,
      open: async () =>
        (await import('./postgres/open.ts')).openPostgres({
          url,
          schema,
          poolSize,
          location,
          report,
        }),
    };
  },
  MongoDb: (options, { report }) => {
    const { url, databaseName = databaseIn(url) || DEFAULT_NAME } = validate(
      z.strictObject({ url: MONGODB_URL, databaseName: z.optional(NAME) }),
      options,
      'it',
    );
    const location = withoutSecrets(url, databaseName);
    return {
      location,
      open: async () =>
        (await import('./mongodb/open.ts')).openMongo({ url, databaseName, location, report }),
    };
  },
} satisfies Record<string, Chooser>;

export type StoreType = keyof typeof STORES;
