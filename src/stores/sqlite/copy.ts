import { closeSync, fsyncSync, openSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { codeOf, messageOf } from '../../domain/errors.ts';
import { StoreOpenError } from '../errors.ts';

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** A process that was killed while copying has left its half behind, which may be large. */
function removeAbandonedCopies(copy: string): void {
  for (const name of readdirSync(dirname(copy))) {
    const [, of, pid] = /^(.*)\.(\d+)\.partial(?:-journal)?$/.exec(name) ?? [];
    if (of === basename(copy) && !isRunning(Number(pid)))
      rmSync(join(dirname(copy), name), { force: true });
  }
}

/** Leaves `tickoff.db.format-1` beside the file: the way back to the Tickoff that wrote it. */
export function copyBeforeMigration(database: Database, version: number): void {
  const copy = `${database.name}.format-${version}`;
  const partial = `${copy}.${process.pid}.partial`;
  try {
    removeAbandonedCopies(copy);
    const file = openSync(partial, 'w', 0o600);
    try {
      database.prepare('VACUUM INTO ?').run(partial);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    // If another process has migrated meanwhile, it made the copy, and this one may be too new.
    if (database.pragma('user_version', { simple: true }) === version) renameSync(partial, copy);
  } catch (error) {
    throw new StoreOpenError(
      `${database.name} needs an upgrade, but cannot be copied first: ${messageOf(error)}. It was left untouched.`,
      { cause: error },
    );
  } finally {
    rmSync(partial, { force: true });
  }
}
