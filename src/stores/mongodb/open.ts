import { MongoClient, ReadConcern, type Db, type MongoClientOptions } from 'mongodb';
import type { Store } from '../../app/store.ts';
import { FORMAT } from '../../domain/upgrade.ts';
import type { Report } from '../migration.ts';
import { isRefusal, openFailure } from './failures.ts';
import { Journal } from './journal.ts';
import { migrate } from './migrations.ts';
import { LostCommit } from './parts.ts';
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

/** The URL cannot weaken this. */
const DURABLE = { writeConcern: { w: 'majority', journal: true, wtimeoutMS: 10_000 } } as const;

/** These win over options in the URL. */
const FIXED_OPTIONS: MongoClientOptions = {
  readPreference: 'primary',
  // Whether a write is sent again is for the journal to decide, the same on every kind of server.
  retryWrites: false,
  // A second try would double the wait for an answer while the database is away.
  retryReads: false,
};

/** Options in the URL win over these. */
const DEFAULT_OPTIONS: MongoClientOptions = {
  maxPoolSize: 20,
  serverSelectionTimeoutMS: PROMPT_MS,
  connectTimeoutMS: PROMPT_MS,
  waitQueueTimeoutMS: PROMPT_MS,
  // A missed heartbeat ends the operations that wait for a server which has gone silent.
  heartbeatFrequencyMS: 2000,
  socketTimeoutMS: 60_000,
};

function clientOptionsFor(url: string): MongoClientOptions {
  const given = new URLSearchParams(url.split('?')[1]?.toLowerCase());
  const defaults = Object.entries(DEFAULT_OPTIONS).filter(
    ([name]) => !given.has(name.toLowerCase()),
  );
  return { ...Object.fromEntries(defaults), ...FIXED_OPTIONS };
}

/** On a replica set, a commit that an election may yet roll back must not be read and applied. */
async function databaseOf(client: MongoClient, name: string): Promise<Db> {
  const { setName, msg } = await client.db('admin').command({ isMaster: 1 });
  const isStandalone = setName === undefined && msg !== 'isdbgrid';
  return client.db(
    name,
    isStandalone ? DURABLE : { ...DURABLE, readConcern: new ReadConcern('majority') },
  );
}

export async function openMongo({
  url,
  databaseName,
  location,
  report,
}: MongoOptions): Promise<Store> {
  let client: MongoClient | undefined;
  try {
    client = new MongoClient(url, clientOptionsFor(url));
    await client.connect();
    const root = await Root.open(await databaseOf(client, databaseName), location);
    const journal = new Journal();
    await journal.recover(root.collections).catch(async (error: unknown) => {
      // A store with a stuck commit is read, backed up and restored, but a migration has to wait for it.
      if (error instanceof LostCommit) return;
      if (!isRefusal(error) || (await root.format()) < FORMAT) throw error;
    });
    await migrate(root, location, report);
    return new MongoStore(client, root, journal);
  } catch (error) {
    await client?.close();
    throw openFailure(location, error);
  }
}
