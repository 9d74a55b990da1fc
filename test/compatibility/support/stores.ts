// Stores seen from outside: the settings that lead a program to one, and its raw contents.
import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { EJSON } from 'bson';
import { MongoClient } from 'mongodb';
import { inject, onTestFinished } from 'vitest';
import { startStandIn } from '../../support/databases/mongodb/stand-in.ts';
import { runSql } from '../../support/databases/postgres.ts';
import { dumpSchema } from './postgres-dump.ts';
import { FIXTURES, scratchFolder } from './program.ts';

function sqlite() {
  const folder = scratchFolder();
  const path = join(folder, 'tickoff.db');
  return {
    path,
    settings: { TODO_DATA_DIR: folder },
    load: (bytes) => writeFileSync(path, bytes),
    dump() {
      if (existsSync(`${path}-wal`)) throw new Error('The data file is still open');
      return readFileSync(path);
    },
  };
}

function postgres(url = inject('postgresUrl')) {
  const schema = `test_${randomBytes(8).toString('hex')}`;
  onTestFinished(() => runSql(url, `DROP SCHEMA IF EXISTS ${schema} CASCADE`));
  return {
    url,
    schema,
    settings: { STORE_TYPE: 'Postgres', STORE_OPTIONS: JSON.stringify({ url, schema }) },
    load: (sql) => runSql(url, `CREATE SCHEMA ${schema}; SET search_path = ${schema}; ${sql}`),
    dump: () => dumpSchema(url, schema),
  };
}

async function mongodb() {
  const standIn = await startStandIn();
  onTestFinished(() => standIn.stop());
  const url = `${standIn.url}/tickoff`;
  // The stand-in keeps no list of indexes, so they are noted as they are asked for.
  const indexes = {};
  standIn.intercept = (command, run) => {
    for (const index of command.createIndexes ? command.indexes : [])
      (indexes[command.createIndexes] ??= {})[index.name] = index;
    return run();
  };
  return {
    standIn,
    settings: { MONGODB_URI: url },
    async load(text) {
      const client = new MongoClient(url);
      try {
        for (const { name, indexes, documents } of EJSON.parse(String(text))) {
          const collection = client.db().collection(name);
          if (indexes.length > 0) await collection.createIndexes(indexes);
          if (documents.length > 0) await collection.insertMany(documents);
        }
      } finally {
        await client.close();
      }
    },
    dump: () =>
      EJSON.stringify(
        [...standIn.collections].map(([namespace, { documents }]) => {
          const name = namespace.slice('tickoff.'.length);
          return {
            name,
            indexes: Object.values(indexes[name] ?? {}),
            documents: [...documents.values()],
          };
        }),
      ),
  };
}

/** By the name of its fixtures: how to make an empty one, and the file that holds its contents. */
export const STORES = {
  sqlite: { create: sqlite, file: 'sqlite.db.gz' },
  postgres: { create: postgres, file: 'postgres.sql.gz' },
  mongodb: { create: mongodb, file: 'mongodb.json.gz' },
};

export async function storeWith(type, contents) {
  const store = await STORES[type].create();
  await store.load(contents);
  return store;
}

export const unpacked = (format, name) => gunzipSync(readFileSync(join(FIXTURES, format, name)));

/** A store as the release of that format left it. */
export const frozenStore = (format, type) => storeWith(type, unpacked(format, STORES[type].file));
