// The filter that `todo context` has turned on. It is this machine's, and is kept for each server apart.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Connection } from './connection.ts';
import { Failure } from './failure.ts';
import { dataDirectory } from './installation.ts';

function filePath(): string {
  return join(dataDirectory(process.env), 'context.json');
}

function keyOf({ place }: Connection): string {
  return 'server' in place ? place.server.url : 'local';
}

function readAll(): Record<string, unknown> {
  const path = filePath();
  if (!existsSync(path)) return {};
  try {
    return { ...(JSON.parse(readFileSync(path, 'utf8')) as object) };
  } catch {
    throw new Failure(`Cannot read ${path}. Delete it, and choose the context again.`);
  }
}

export function readDefaultFilter(connection: Connection): string | null {
  const filter = readAll()[keyOf(connection)];
  return typeof filter === 'string' ? filter : null;
}

/** Written beside and renamed, so that it is never half there. */
export function saveDefaultFilter(connection: Connection, filter: string | null): void {
  const path = filePath();
  const draft = `${path}.${process.pid}`;
  const all = { ...readAll(), [keyOf(connection)]: filter ?? undefined };
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  writeFileSync(draft, `${JSON.stringify(all, null, 2)}\n`, { mode: 0o600 });
  renameSync(draft, path);
}
