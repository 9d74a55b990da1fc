import { spawn } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MongoClient } from 'mongodb';
import { startDaemon } from './daemon.ts';
import { freePort } from './postgres.ts';
import { mongodbFolder } from './programs.ts';

/** A real, standalone MongoDB on loopback. `more` are further arguments. */
export async function startMongodb(more = []) {
  const program = join(mongodbFolder(), 'mongod');
  const folder = mkdtempSync(join(tmpdir(), 'tickoff-mongodb-'));
  const port = await freePort();
  const settings = [
    ...[`--dbpath=${folder}`, `--port=${port}`, '--bind_ip=127.0.0.1', '--nounixsocket'],
    ...['--wiredTigerCacheSizeGB=0.5', ...more],
  ];

  const daemon = await startDaemon({
    name: 'MongoDB',
    folder,
    launch: () => spawn(program, settings, { stdio: ['ignore', 'pipe', 'inherit'] }),
    ready: 'Waiting for connections',
  });
  return { url: `mongodb://127.0.0.1:${port}`, ...daemon };
}

/** Does the work on a connection of its own. */
export async function withMongodb(url, work) {
  const client = new MongoClient(url);
  try {
    return await work(client);
  } finally {
    await client.close();
  }
}
