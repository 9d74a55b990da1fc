// Stores seen from outside: the settings that lead a program to one, and its raw contents.
import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { EJSON } from 'bson';
import { inject, onTestFinished } from 'vitest';
import { withMongodb } from '../../support/databases/mongod.ts';
import { runSql } from '../../support/databases/postgres.ts';
import { mongoStandIn, newPlace } from '../../support/stores.ts';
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

function mongodbAt(url, databaseName) {
  const inDatabase = (work) => withMongodb(url, (client) => work(client.db(databaseName)));
  return {
    settings: { STORE_TYPE: 'MongoDb', STORE_OPTIONS: JSON.stringify({ url, databaseName }) },
    load: (text) =>
      inDatabase(async (db) => {
        for (const { name, indexes, documents } of EJSON.parse(String(text))) {
          if (indexes.length > 0) await db.collection(name).createIndexes(indexes);
          if (documents.length > 0) await db.collection(name).insertMany(documents);
        }
      }),
    dump: () =>
      inDatabase(async (db) => {
        const dumped = [];
        for (const collection of await db.collections()) {
          const indexes = (await collection.indexes())
            .filter(({ name }) => name !== '_id_')
            .map(({ name, key, unique }) => ({ name, key, ...(unique && { unique }) }));
          const documents = await collection.find().toArray();
          dumped.push({ name: collection.collectionName, indexes, documents });
        }
        return EJSON.stringify(dumped);
      }),
  };
}

async function mongodb() {
  const { url, databaseName } = (await newPlace('MongoDb')).options;
  return mongodbAt(url, databaseName);
}

/** For a test that steps in between the commands that MongoDB is sent. */
export async function storeOnStandIn() {
  const standIn = await mongoStandIn();
  return { standIn, ...mongodbAt(standIn.url, 'tickoff') };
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
