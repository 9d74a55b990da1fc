import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MongoClient } from 'mongodb';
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

  let running;
  async function start() {
    const child = spawn(program, settings, { stdio: ['ignore', 'pipe', 'inherit'] });
    running = { child, exited: once(child, 'exit') };
    let log = '';
    await new Promise((resolve, reject) => {
      child.stdout.on('data', (chunk) => {
        log = log.slice(-2000) + chunk;
        if (log.includes('Waiting for connections')) resolve();
      });
      running.exited.then(() => reject(new Error(`MongoDB did not start: ${log}`)), reject);
    });
  }
  /** With no checkpoint: the next start has to recover from its journal. */
  async function crash() {
    running.child.kill('SIGKILL');
    await running.exited;
  }
  async function remove() {
    await crash();
    rmSync(folder, { recursive: true, force: true });
  }
  await start();
  return { url: `mongodb://127.0.0.1:${port}`, start, crash, remove };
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
