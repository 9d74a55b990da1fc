import { MongoClient, ReadConcern, type Db, type MongoClientOptions } from 'mongodb';
import type { Store } from '../../app/store.ts';
import { cannotOpen } from '../errors.ts';
import type { Report } from '../migration.ts';
import { Journal } from './journal.ts';
import { migrate } from './migrations.ts';
import { Root } from './root.ts';
import { MongoStore } from './store.ts';

interface MongoOptions {
  url: string;
  databaseName: string;
  /** What messages call the store. */
  location: string;
  report?: Report | undefined;
}

const PROMPT_MS = 3000;

/** These win over options in the URL. */
const CLIENT_OPTIONS: MongoClientOptions = {
  writeConcern: { w: 'majority', journal: true, wtimeoutMS: 10_000 },
  readPreference: 'primary',
  // Whether a write is sent again is for the journal to decide, the same on every kind of server.
  retryWrites: false,
  // A second try would double the wait for an answer while the database is away.
  retryReads: false,
  maxPoolSize: 20,
  serverSelectionTimeoutMS: PROMPT_MS,
  connectTimeoutMS: PROMPT_MS,
  waitQueueTimeoutMS: PROMPT_MS,
  // A missed heartbeat ends the operations that wait for a server which has gone silent.
  heartbeatFrequencyMS: 2000,
  socketTimeoutMS: 60_000,
};

/** On a replica set, a commit that an election may yet roll back must not be read and applied. */
async function databaseOf(client: MongoClient, name: string): Promise<Db> {
  const { setName, msg } = await client.db('admin').command({ isMaster: 1 });
  const isStandalone = setName === undefined && msg !== 'isdbgrid';
  return client.db(name, isStandalone ? {} : { readConcern: new ReadConcern('majority') });
}

export async function openMongo({
  url,
  databaseName,
  location,
  report,
}: MongoOptions): Promise<Store> {
  let client: MongoClient | undefined;
  try {
    client = new MongoClient(url, CLIENT_OPTIONS);
    await client.connect();
    const root = await Root.open(await databaseOf(client, databaseName), location);
    const journal = new Journal();
    await journal.recover(root.collections);
    await migrate(root, location, report);
    return new MongoStore(client, root, journal);
  } catch (error) {
    await client?.close();
    throw cannotOpen(location, error);
  }
}
