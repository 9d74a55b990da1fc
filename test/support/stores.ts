import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { inject, onTestFinished } from 'vitest';
import { STORES } from '../../src/stores/stores.ts';
import { scratchFolder } from './app.ts';

const PLACES = {
  InMemory: () => ({}),
  Sqlite: () => ({ path: join(scratchFolder(), 'tickoff.db') }),
  async Postgres(schema, url = inject('postgresUrl')) {
    const { runSql } = await import('./databases/postgres.ts');
    onTestFinished(() => runSql(url, `DROP SCHEMA IF EXISTS ${schema} CASCADE`));
    return { url, schema };
  },
  async MongoDb(databaseName) {
    const url = inject('mongodbUrl');
    if (!url) return { url: (await mongoStandIn()).url, databaseName };
    const { withMongodb } = await import('./databases/mongod.ts');
    onTestFinished(() => withMongodb(url, (client) => client.db(databaseName).dropDatabase()));
    return { url, databaseName };
  },
};

export async function mongoStandIn(options = {}) {
  const standIn = await (await import('./databases/stand-in/stand-in.ts')).startStandIn(options);
  onTestFinished(() => standIn.stop());
  return standIn;
}

/** A store's whereabouts: `settings` for a process, and `open`, whose store the caller closes. */
export function placeAt(type, options, context = {}) {
  return {
    type,
    options,
    settings: { STORE_TYPE: type, STORE_OPTIONS: JSON.stringify(options) },
    open: () => STORES[type](options, { dataDirectory: '', ...context }).open(),
  };
}

/** An empty file, schema or database, which is removed when the test ends. */
export async function newPlace(type = inject('storeType'), { postgresUrl, ...context } = {}) {
  const name = `test_${randomBytes(8).toString('hex')}`;
  return placeAt(type, await PLACES[type](name, postgresUrl), context);
}

/** A new, empty store of the kind that this test project runs on. The caller closes it. */
export async function storeUnderTest() {
  return (await newPlace()).open();
}

/** A store that is closed when the test ends. */
export async function opened(place) {
  const store = await place.open();
  onTestFinished(() => store.close());
  return store;
}
