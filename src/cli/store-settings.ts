import type { BackupSettings } from '../app/backup/schedule.ts';
import { DAY_MS } from '../domain/dates/when.ts';
import { messageOf } from '../domain/errors.ts';
import { fileHasData } from '../stores/sqlite/has-data.ts';
import { STORES, type StoreChoice, type StoreType } from '../stores/stores.ts';
import { built, dataDirectory, folderAt, variable } from './installation.ts';
import { say } from './output/terminal.ts';
import { serverStoreIn } from './server-store.ts';
import {
  BACKUP_COUNT,
  DATABASE_URL,
  INTERVAL,
  JSON_OBJECT,
  MONGODB_URI,
  type Form,
} from './setting-forms.ts';

type Environment = NodeJS.Dict<string>;

export interface Reading {
  environment: Environment;
  /** Adds a problem if the setting is there and wrong. */
  read: <Value>(name: string, form: Form<Value>) => Value | undefined;
  problems: string[];
  warnings: string[];
}

const KEPT_BACKUPS = 7;
const POSTGRES_ADDRESS = /^postgres(ql)?:/i;
const MONGODB_ADDRESS = /^mongodb(\+srv)?:/i;

/** The SQLite file, if it has data that a first start on this kind of database would leave behind. */
function fileLeftBehind(dataDirectory: string, address: RegExp): string | undefined {
  // What "todo add" has since put beside a server on that database does not count.
  if (address.test(serverStoreIn(dataDirectory) ?? '')) return undefined;
  const { location } = STORES.Sqlite({}, { dataDirectory });
  return fileHasData(location) ? location : undefined;
}

/** Why DATABASE_URL does not choose the store, if it does not. Many programs read that name. */
function reasonToIgnore(
  url: string,
  named: StoreType | undefined,
  dataDirectory: string,
): string | undefined {
  if (named === 'Postgres') return undefined;
  if (named !== undefined) return `the other settings choose ${named}`;
  if (!POSTGRES_ADDRESS.test(url)) return 'it is no postgres:// address';
  const left = fileLeftBehind(dataDirectory, POSTGRES_ADDRESS);
  return (
    left &&
    `${left} already has data. To move it, run "todo admin backup", set STORE_TYPE=Postgres and run "todo admin restore"`
  );
}

/** There is no store if there is a problem. */
export function readStore(
  { environment, read, problems, warnings }: Reading,
  named: StoreType | undefined,
): {
  storeType: StoreType;
  store?: StoreChoice;
} {
  const folder = dataDirectory(environment);
  const options = read('STORE_OPTIONS', JSON_OBJECT) ?? {};
  if (named === undefined && variable(environment, 'MONGODB_URI') !== undefined) {
    named = 'MongoDb';
    const left = fileLeftBehind(folder, MONGODB_ADDRESS);
    if (left !== undefined)
      warnings.push(
        `MONGODB_URI chooses MongoDb, so the data in ${left} is not used. To move it, run "todo admin backup" without MONGODB_URI, and "todo admin restore" with it.`,
      );
  }
  if ('path' in options) named ??= 'Sqlite';

  const url = variable(environment, 'DATABASE_URL');
  const reason = url && reasonToIgnore(url, named, folder);
  if (reason) warnings.push(`DATABASE_URL is not used, because ${reason}.`);
  const storeType = named ?? (url && !reason ? 'Postgres' : 'Sqlite');

  const address = {
    ...(storeType === 'MongoDb' && { url: read('MONGODB_URI', MONGODB_URI) }),
    ...(storeType === 'Postgres' &&
      !('url' in options) && { url: read('DATABASE_URL', DATABASE_URL) }),
  };
  if (problems.length > 0) return { storeType };
  try {
    const context = {
      dataDirectory: folder,
      sqliteWorkerScript: built('sqlite-worker.cjs'),
      report: say,
    };
    // Where SQLite is kept in spite of DATABASE_URL, any options were meant for PostgreSQL.
    const all = reason && named === undefined ? {} : { ...address, ...options };
    return { storeType, store: STORES[storeType](all, context) };
  } catch (error) {
    problems.push(`STORE_OPTIONS does not suit ${storeType}: ${messageOf(error)}`);
    return { storeType };
  }
}

export function readBackups(
  { environment, read, problems }: Reading,
  store: StoreChoice | undefined,
): BackupSettings | null {
  const folder = variable(environment, 'BACKUP_DIR');
  const [everyMs, keep] = [read('BACKUP_EVERY', INTERVAL), read('BACKUP_KEEP', BACKUP_COUNT)];
  if (folder === undefined) {
    if (everyMs ?? keep)
      problems.push('BACKUP_EVERY and BACKUP_KEEP need BACKUP_DIR, the folder for backups');
    return null;
  }
  if (store?.isInMemory) problems.push('BACKUP_DIR cannot be used with a store that is in memory');
  return { folder: folderAt(folder), everyMs: everyMs ?? DAY_MS, keep: keep ?? KEPT_BACKUPS };
}
