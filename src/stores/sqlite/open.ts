import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  mkdirSync,
  openSync,
  statSync,
} from 'node:fs';
import { dirname } from 'node:path';
import type { Store } from '../../app/store.ts';
import { codeOf, messageOf } from '../../domain/errors.ts';
import { StoreOpenError } from '../errors.ts';
import { MigrationProgress, type Report } from '../migration.ts';
import { SqlStore } from '../sql/store.ts';
import { Connection } from './connection.ts';
import { copyBeforeMigration } from './copy.ts';
import { reasonFor, SqliteDatabase } from './database.ts';
import { checkedVersion, migrate, MIGRATIONS, type Migration } from './migrations.ts';
import { Threads } from './threads.ts';

export interface SqliteOptions {
  path: string;
  /** The built worker.ts. A server gives it; a short-lived command writes on its own thread. */
  workerScript?: string | undefined;
  migrations?: readonly Migration[];
  report?: Report | undefined;
}

const IN_MEMORY = ':memory:';
const WAL_ATTEMPTS = 200;

export function openSqlite({
  path,
  workerScript,
  migrations = MIGRATIONS,
  report,
}: SqliteOptions): Store {
  const isFile = path !== IN_MEMORY;
  if (isFile) prepareFile(path);
  const connection = connect(path);
  try {
    const version = checkedVersion(connection.database, migrations.length);
    const progress = new MigrationProgress(path, version, migrations.length, report);
    if (version > 0 && version < migrations.length) {
      progress.step(`copying the file to ${path}.format-${version}`);
      copyBeforeMigration(connection.database, version);
    }
    connection.makeDurable();
    useWriteAheadLog(connection);
    if (version < migrations.length) migrate(connection.database, migrations, progress);
  } catch (error) {
    connection.database.close();
    const reason = reasonFor(error);
    throw reason === undefined
      ? error
      : new StoreOpenError(`Cannot open ${path}: ${reason}.`, { cause: error });
  }
  const threads = isFile && workerScript !== undefined ? new Threads(workerScript, path) : null;
  // Each commit of the write thread empties this connection's cache, so a large one only takes memory.
  if (threads !== null) connection.database.pragma('cache_size = -2000');
  return new SqlStore(new SqliteDatabase(connection, threads));
}

function connect(path: string): Connection {
  try {
    return new Connection(path);
  } catch (error) {
    if (!['MODULE_NOT_FOUND', 'ERR_DLOPEN_FAILED'].includes(codeOf(error))) throw error;
    throw new StoreOpenError(
      'The SQLite driver is not built for this version of Node. Install Tickoff again with ' +
        '--allow-scripts=better-sqlite3, or in a clone run "npm rebuild better-sqlite3".',
      { cause: error },
    );
  }
}

/** Switching a new file over is the one step at which SQLite fails instead of waiting for a lock. */
function useWriteAheadLog({ database }: Connection): void {
  for (let attempt = 1; ; attempt++) {
    try {
      database.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (!codeOf(error).startsWith('SQLITE_BUSY') || attempt === WAL_ATTEMPTS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5 + Math.random() * 20);
    }
  }
}

/** Makes the folder and the file, readable by this user alone, or says why it cannot. */
function prepareFile(path: string): void {
  const folder = dirname(path);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK | constants.X_OK);
    if (!existsSync(path)) closeSync(openSync(path, 'a', 0o600));
    accessSync(path, constants.R_OK | constants.W_OK);
    if (!statSync(path).isFile()) throw new Error('it is not a file');
  } catch (error) {
    throw new StoreOpenError(
      `Cannot write to ${path}: ${obstacle(error, path)}, or choose another folder with TODO_DATA_DIR.`,
      { cause: error },
    );
  }
}

function obstacle(error: unknown, path: string): string {
  const code = codeOf(error);
  if (code === 'EROFS') return 'the file system is read-only. Mount it writable';
  if (code === 'ENOSPC') return 'the disk is full. Free some space';
  if (code !== 'EACCES' && code !== 'EPERM') return `${messageOf(error)}. Correct the path`;
  let blocked = (error as NodeJS.ErrnoException).path ?? path;
  while (!existsSync(blocked)) blocked = dirname(blocked);
  const [owner, self] = [statSync(blocked).uid, process.getuid?.()];
  if (self === undefined || self === owner)
    return `${blocked} is read-only. Run "chmod u+rwX ${blocked}"`;
  const target = blocked === path ? path : dirname(path);
  return (
    `${blocked} belongs to user id ${owner}, and Tickoff runs as user id ${self}. ` +
    `${existsSync(target) ? 'Run' : 'Create the folder and run'} "chown -R ${self} ${target}"`
  );
}
