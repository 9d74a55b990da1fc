import type { Piece, Store } from '../store.ts';
import { readBackup } from './file.ts';
import { SCHEDULE_KIND } from './schedule.ts';
import { count, emptyTally, type Progress, type Tally } from './tally.ts';

async function* countedBatches(
  path: string,
  tally: Tally,
  progress?: Progress,
): AsyncGenerator<Piece[]> {
  for await (const batch of readBackup(path)) {
    // The restored store has had no backup yet, whatever the one that it came from had.
    yield batch.filter((piece) => !('record' in piece && piece.record.kind === SCHEDULE_KIND));
    for (const piece of batch) count(tally, piece);
    progress?.(tally);
  }
}

/** Reads the file through without touching a store. Throws a BackupError unless it is whole. */
export async function verifyBackup(path: string): Promise<void> {
  const batches = readBackup(path);
  while (!(await batches.next()).done);
}

/** Replaces all that the store holds, or else nothing. */
export async function restore(store: Store, path: string, progress?: Progress): Promise<Tally> {
  const tally = emptyTally();
  await store.replace(countedBatches(path, tally, progress));
  return tally;
}
