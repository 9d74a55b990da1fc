import { hash } from 'node:crypto';
import { readdir, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { DAY_MS } from '../../domain/dates/when.ts';
import { isBackup } from './file.ts';

const NAME = /^tickoff-\d{8}T\d{6}Z-([\da-f]{8})\.gz(\.[\da-f]{8}\.partial)?$/;

/** The name ends in a mark of the store. A copy that was restored elsewhere has another. */
export function backupName(storeId: string, location: string, time: number): string {
  const stamp = new Date(time).toISOString().replace(/[-:]|\.\d+/g, '');
  return `tickoff-${stamp}-${hash('sha256', `${storeId} ${location}`).slice(0, 8)}.gz`;
}

/**
 * Keeps `newest` and the latest of the others with its mark, `keep` in all. It also clears away
 * what a killed backup left. Any other file stays, and so does one that only has such a name.
 */
export async function deleteOldBackups(newest: string, keep: number): Promise<void> {
  const [folder, mark] = [dirname(newest), NAME.exec(basename(newest))?.[1]];
  const older: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    const match = NAME.exec(entry.name);
    if (match === null || match[1] !== mark || !entry.isFile() || path === newest) continue;
    if (match[2] === undefined) {
      if (await isBackup(path)) older.push(path);
    } else if ((await stat(path)).mtimeMs < Date.now() - DAY_MS) {
      await rm(path, { force: true });
    }
  }
  for (const path of older
    .sort()
    .reverse()
    .slice(keep - 1))
    await rm(path, { force: true });
}
