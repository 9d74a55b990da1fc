// A note in the data folder, that the server which runs here keeps its todos in a database server.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const NOTE = 'server-store.txt';

/** That store's location, which holds no secret. */
export function serverStoreIn(dataDirectory: string): string | null {
  const path = join(dataDirectory, NOTE);
  try {
    return existsSync(path) ? readFileSync(path, 'utf8').trim() : null;
  } catch {
    return null;
  }
}

/** Null removes the note. */
export function noteServerStore(dataDirectory: string, location: string | null): void {
  const path = join(dataDirectory, NOTE);
  try {
    if (location === null) return rmSync(path, { force: true });
    mkdirSync(dataDirectory, { recursive: true, mode: 0o700 });
    writeFileSync(path, `${location}\n`);
  } catch {
    // Such a server needs no writable disk, and where there is none no stray todo can be added.
  }
}
