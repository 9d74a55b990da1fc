import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect } from 'vitest';
import { TODO } from './cli.ts';
import { PASSWORD, visitor } from './server.ts';

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const step = (name, body) => ({ name, body });
export const LONG = 'long '.repeat(19_990);

/** Sends steps in as few requests as the limits allow. */
export async function runAll({ command }, steps) {
  const size = Math.min(
    1000,
    Math.floor(1_400_000 / (Buffer.byteLength(JSON.stringify(steps[0])) + 60)),
  );
  for (let first = 0; first < steps.length; first += size)
    await command('run-commands', { commands: steps.slice(first, first + size) });
}

/** One `todo serve` with a heap of 256 MB for all the tests of a file, and a bystander on it. */
export function sharedCappedServer() {
  const log = [];
  let folder, child, exited, port, bystander;

  async function newUser() {
    const url = `http://127.0.0.1:${port}`;
    const email = `${randomUUID()}@example.org`;
    const { token } = await visitor(url).client.account('register', { email, password: PASSWORD });
    /** Asks, and does not read the answer. */
    async function askUnread(path) {
      const socket = connect(port, '127.0.0.1').on('error', () => undefined);
      socket.write(
        `GET ${path} HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer ${token}\r\n\r\n`,
      );
      await once(socket.pause(), 'connect');
      return socket;
    }
    const get = (path) => fetch(url + path, { headers: { authorization: `Bearer ${token}` } });
    return { ...visitor(url, token), get, askUnread };
  }

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'tickoff-capped-'));
    const settings = { AUTH: 'accounts', SIGN_UP: 'open', RATE_LIMIT: 'off', PORT: '0' };
    child = spawn(process.execPath, [TODO, 'serve'], {
      env: {
        HOME: folder,
        TODO_DATA_DIR: folder,
        HOST: '127.0.0.1',
        TZ: 'UTC',
        NODE_OPTIONS: '--max-old-space-size=256',
        ...settings,
      },
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    exited = once(child, 'close');
    createInterface(child.stdout).on(
      'line',
      (line) => line.startsWith('{') && log.push(JSON.parse(line)),
    );
    while ((port = log.find((line) => line.port)?.port) === undefined) {
      expect(child.exitCode).toBeNull();
      await sleep(20);
    }
    bystander = await newUser();
  });
  afterAll(async () => {
    child.kill('SIGKILL');
    await exited;
    rmSync(folder, { recursive: true });
  });

  /**
   * Runs `work` while another account reads and writes, and fails if that is ever refused.
   * Gives the result, and how many of the bystander's rounds were answered before it came.
   */
  async function besideBystander(work) {
    let [isDone, rounds] = [false, 0];
    const working = work().finally(() => (isDone = true));
    const asking = (async () => {
      do {
        const id = await bystander.note('Meanwhile');
        expect((await bystander.query('todo', { id })).title).toBe('Meanwhile');
        if (!isDone) rounds++;
        await sleep(10);
      } while (!isDone);
    })();
    const [result] = await Promise.all([working, asking]);
    return { result, rounds };
  }

  return {
    newUser,
    besideBystander,
    errors: () => log.filter(({ level }) => level >= 50),
    diskBytes: () =>
      readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0),
    stop: async () => (child.kill(), (await exited)[0]),
  };
}
