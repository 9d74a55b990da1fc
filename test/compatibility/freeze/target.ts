import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import Database from 'better-sqlite3';
import { FIXTURES, program } from '../support/program.ts';
import { STORES } from '../support/stores.ts';

/** Whose data is frozen: "today", or a release such as "release 1". */
export const VERSION = process.env.FREEZE_VERSION ?? 'today';

/** The folder of the format that VERSION writes. A file in it is never written a second time. */
export async function fixtureFolder() {
  const store = STORES.sqlite.create();
  await program(VERSION, store.settings).todo('add', 'Anything');
  const database = new Database(store.path);
  const format = `format-${database.pragma('user_version', { simple: true })}`;
  database.close();
  const folder = join(FIXTURES, format);
  mkdirSync(folder, { recursive: true });
  return {
    has: (name) => existsSync(join(folder, name)),
    save(name, contents) {
      const isRaw = typeof contents === 'string' || contents instanceof Uint8Array;
      const bytes = isRaw ? contents : `${JSON.stringify(contents, null, 1)}\n`;
      writeFileSync(join(folder, name), name.endsWith('.gz') ? gzipSync(bytes) : bytes, {
        flag: 'wx',
      });
    },
  };
}
