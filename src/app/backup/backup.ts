import { randomBytes } from 'node:crypto';
import { open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { Piece, Store } from '../store.ts';
import { BackupError, backupText, isBackup, readBackup } from './file.ts';
import { counted, emptyTally, hasData, type Progress, type Tally } from './tally.ts';

/** Only an earlier backup or an empty file is replaced: a slip of the hand might name the store. */
async function targetOf(path: string, store: Store): Promise<string> {
  const found = await stat(path).catch(() => null);
  if (found === null) return path;
  if (!found.isFile() || (found.size > 0 && !(await isBackup(path))))
    throw new BackupError(`${path} exists and is not a Tickoff backup. Choose another name.`);
  // With the wrong settings, a nightly job would wipe one good backup after another.
  if (found.size > 0 && !(await hasData(store.snapshot())) && (await hasData(piecesIn(path))))
    throw new BackupError(`The store is empty, and ${path} is not. Check the store's settings.`);
  return realpath(path);
}

async function* piecesIn(path: string): AsyncGenerator<Piece> {
  for await (const batch of readBackup(path)) yield* batch;
}

/** Makes the new name durable. Windows and some network file systems cannot, which is no failure. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder).catch(() => null);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}

/** The file is readable by its owner alone, and gets its name only once it is whole and on disk. */
export async function backUp(
  store: Store,
  path: string,
  { progress, signal }: { progress?: Progress; signal?: AbortSignal } = {},
): Promise<Tally> {
  const target = await targetOf(path, store);
  const partial = `${target}.${randomBytes(4).toString('hex')}.partial`;
  const tally = emptyTally();
  const file = await open(partial, 'wx', 0o600);
  try {
    try {
      const text = backupText(counted(store.snapshot(), tally, progress), new Date().toISOString());
      await pipeline(text, createGzip(), (bytes) => writeFile(file, bytes), { signal });
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(partial, target);
  } finally {
    await rm(partial, { force: true });
  }
  await syncFolder(dirname(target));
  return tally;
}
