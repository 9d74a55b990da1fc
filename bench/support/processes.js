import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { distOf } from '../../scripts/releases.js';

const leftovers = [];
process.on('exit', () => leftovers.reverse().forEach((clearAway) => clearAway()));

/** The `todo` command of "today" or of a release. */
export const todoOf = (version) => join(distOf(version), 'todo.cjs');
export const TODO = todoOf('today');

/** Nothing else is inherited: NODE_EXTRA_CA_CERTS alone can double the time that Node takes to start. */
export function environment(folder, extra = {}) {
  return {
    PATH: process.env.PATH,
    HOME: folder,
    TODO_DATA_DIR: folder,
    TZ: 'Europe/Berlin',
    ...extra,
  };
}

/** A folder that is removed when the benchmark ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tickoff-bench-'));
  leftovers.push(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Milliseconds for one whole process, which must succeed. */
export function timeProcess([command, ...args], env) {
  const start = performance.now();
  const { status, stderr, error } = spawnSync(command, args, { env, maxBuffer: 2 ** 30 });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${error ?? stderr}`);
  return performance.now() - start;
}

export function requireProgram(program, debianPackage) {
  if (spawnSync(program, ['--version']).error) {
    throw new Error(`This benchmark needs ${program}: apt-get install ${debianPackage}`);
  }
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

function memoryOf({ pid }, line) {
  return Number(line.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
}

/** Starts a server that reads PORT, with its log going to a file, and waits until it answers. */
export async function startServer([command, ...args], env, givenPort) {
  const port = givenPort ?? (await freePort());
  const url = `http://127.0.0.1:${port}`;
  const log = join(scratchFolder(), 'log');
  const output = openSync(log, 'w');
  const start = performance.now();
  const child = spawn(command, args, {
    env: { ...env, PORT: String(port), HOST: '127.0.0.1' },
    stdio: ['ignore', output, output],
  });
  const exited = once(child, 'exit');
  leftovers.push(() => child.kill('SIGKILL'));
  while (
    !(await fetch(`${url}/health`).then(
      (response) => response.text().then(() => true),
      () => false,
    ))
  ) {
    if (child.exitCode !== null || performance.now() - start > 30_000)
      throw new Error(readFileSync(log, 'utf8'));
    await sleep(5);
  }
  return {
    url,
    port,
    startMs: performance.now() - start,
    /** Linux only. */
    peakMb: () => memoryOf(child, /VmHWM:\s+(\d+)/),
    residentMb: () => memoryOf(child, /VmRSS:\s+(\d+)/),
    /** Linux only: the time in user and kernel mode so far, which it counts in hundredths. */
    cpuSeconds() {
      const fields = readFileSync(`/proc/${child.pid}/stat`, 'utf8').split(') ')[1].split(' ');
      return (Number(fields[11]) + Number(fields[12])) / 100;
    },
    stop: async () => void (child.kill(), await exited),
  };
}

export function startTickoff(folder, settings = {}, version = 'today') {
  return startServer([process.execPath, todoOf(version), 'serve'], environment(folder, settings));
}
