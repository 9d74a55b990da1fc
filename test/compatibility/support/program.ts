// Tickoff as its users meet it: a built program, and HTTP. Nothing here knows the source.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { distOf } from '../../../scripts/releases.js';

export const FIXTURES = join(import.meta.dirname, '../fixtures');
export const FORMATS = readdirSync(FIXTURES).filter((name) => name.startsWith('format-'));
export const PASSWORD = 'only for these tests';
/** A Wednesday morning, when the frozen data was written. */
export const MORNING = Date.parse('2031-06-11T09:30:00+02:00');
export const HOUR_MS = 3_600_000;
export const uuid = (number) => `00000000-0000-4000-a000-${String(number).padStart(12, '0')}`;

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tickoff-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** The `todo` of "today" or of a release, with a home of its own and a clock that starts at `now`. */
export function program(version, settings = {}, now = MORNING) {
  const binary = join(distOf(version), 'todo.cjs');
  const home = scratchFolder();
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    TZ: 'UTC',
    TEST_CLOCK_OFFSET: String(now - Date.now()),
    ...settings,
  };

  /** The process is killed when the test ends. */
  function start(args, extra = {}) {
    const child = spawn(
      process.execPath,
      ['--require', join(import.meta.dirname, 'clock.cjs'), binary, ...args],
      { cwd: home, env: { ...env, ...extra } },
    );
    const ended = once(child, 'close').then(([code]) => code);
    const stop = (signal = 'SIGTERM') => (child.kill(signal), ended);
    onTestFinished(async () => void (await stop('SIGKILL')));
    return { child, ended, stop };
  }

  async function run(args, { input = '', env: extra = {} } = {}) {
    const { child, ended } = start(args, extra);
    child.stdin.on('error', () => undefined).end(input);
    const [stdout, stderr, code] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      ended,
    ]);
    return { code, stdout, stderr };
  }

  /** Gives standard output, and fails the test unless the exit code is 0. */
  async function todo(...args) {
    const { code, stdout, stderr } = await run(args);
    if (code !== 0) throw new Error(`todo ${args.join(' ')} ended with ${code}: ${stderr}`);
    return stdout;
  }

  async function serve(extra = {}, flags = []) {
    const { child, ended, stop } = start(['serve', ...flags], {
      PORT: '0',
      HOST: '127.0.0.1',
      ...extra,
    });
    const output = { log: [], stderr: '' };
    child.stderr.on('data', (chunk) => (output.stderr += chunk));
    const port = await new Promise((resolve, reject) => {
      createInterface(child.stdout).on('line', (line) => {
        output.log.push(JSON.parse(line));
        if (output.log.at(-1).port) resolve(output.log.at(-1).port);
      });
      void ended.then(() => reject(new Error(`The server did not start: ${output.stderr}`)));
    });
    const url = `http://127.0.0.1:${port}`;
    return { url, port, output, stop, ...visitor(url), as: (token) => visitor(url, token) };
  }

  /** Adds an account on the server's store, the first as the administrator, and gives an API token. */
  async function addUser(server, email) {
    const args = ['admin', 'add-user', '--email', email, '--password-stdin'];
    const { code, stderr } = await run(args, { input: PASSWORD });
    if (code !== 0) throw new Error(`${email} was not added: ${stderr}`);
    const { body } = await server.send('POST', '/api/auth/login', { email, password: PASSWORD });
    return (await server.as(body.token).send('POST', '/api/tokens', { name: 'Phone' })).body.token;
  }

  const json = async (...args) => JSON.parse(await todo(...args, '--json'));
  const clock = () => Date.now() + Number(env.TEST_CLOCK_OFFSET);
  return { home, now: clock, start, run, todo, json, serve, addUser };
}

export function visitor(url, token = undefined) {
  /** A string or bytes are sent as they are, and anything else as JSON. */
  async function request(method, path, body = undefined, headers = {}) {
    const isRaw = typeof body === 'string' || body instanceof Uint8Array;
    const response = await fetch(url + path, {
      method,
      redirect: 'manual',
      headers: {
        ...(body !== undefined && !isRaw && { 'content-type': 'application/json' }),
        ...(token && { authorization: `Bearer ${token}` }),
        ...headers,
      },
      body: isRaw ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson =
      text !== '' && response.headers.get('content-type')?.startsWith('application/json');
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      cookies: response.headers.getSetCookie(),
      text,
      body: isJson ? JSON.parse(text) : undefined,
    };
  }

  /** Like `request`, but a refusal fails the test. */
  async function send(method, path, body = undefined, headers = {}) {
    const reply = await request(method, path, body, headers);
    if (reply.status >= 400) throw new Error(`${method} ${path}: ${reply.status} ${reply.text}`);
    return reply;
  }

  const query = async (name, params = {}) =>
    (await send('GET', `/${name}?${new URLSearchParams(params)}`)).body;
  const command = (name, body = {}, headers = {}) => send('POST', `/${name}`, body, headers);
  const note = async (title, fields = {}) =>
    (await command('note-todo', { title, ...fields })).headers.location.split('/').at(-1);
  const titles = async (params = {}) =>
    (await query('todos', params)).todos.map(({ title }) => title);
  return { request, send, query, command, note, titles };
}

/**
 * Tests of released behavior run on both. One that is edited to suit a change in today's code
 * then fails on the release.
 */
export const VERSIONS = ['release 1', 'today'];
