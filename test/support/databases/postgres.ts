import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, mkdtempSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { startDaemon } from './daemon.ts';
import { postgresFolder } from './programs.ts';

export const POSTGRES_PASSWORD = 'not-for-the-log';
export const NOBODY = 65_534;

export async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/**
 * A real server on loopback. It sorts text by English rules, which the store must not pick up.
 * `bin` is the folder of another version's programs. `prepare(folder)` may give further settings.
 */
export async function startPostgres({ bin = postgresFolder(), prepare = undefined } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'tickoff-postgres-'));
  // PostgreSQL refuses to run as root.
  const isRoot = process.getuid?.() === 0;
  const [initdb, postgres] = [join(bin, 'initdb'), join(bin, 'postgres')];
  writeFileSync(join(folder, 'password'), POSTGRES_PASSWORD);
  chmodSync(join(folder, 'password'), 0o644);
  if (isRoot) chownSync(folder, NOBODY, NOBODY);
  const options = {
    cwd: folder,
    env: { ...process.env, LC_ALL: 'C' },
    ...(isRoot && { uid: NOBODY, gid: NOBODY }),
  };
  const port = await freePort();
  // Without fsync a killed server still loses nothing; only a crash of the machine would.
  const settings = [
    `port=${port}`,
    'listen_addresses=127.0.0.1',
    'unix_socket_directories=',
    'fsync=off',
    'max_connections=200',
    ...(prepare?.(folder) ?? []),
  ];
  await promisify(execFile)(
    initdb,
    [
      ...[
        '--pgdata=data',
        '--username=tickoff',
        '--pwfile=password',
        '--auth=scram-sha-256',
        '--no-sync',
      ],
      ...['--encoding=UTF8', '--locale=C', '--locale-provider=icu', '--icu-locale=en-US'],
    ],
    options,
  );

  const args = ['-D', 'data', ...settings.flatMap((setting) => ['-c', setting])];
  const daemon = await startDaemon({
    name: 'PostgreSQL',
    folder,
    launch: () => spawn(postgres, args, { ...options, stdio: ['ignore', 'ignore', 'pipe'] }),
    ready: 'ready to accept connections',
    crashSignal: 'SIGQUIT',
  });
  return { url: `postgres://tickoff:${POSTGRES_PASSWORD}@127.0.0.1:${port}/postgres`, ...daemon };
}

/** Runs SQL on a connection of its own, and gives the rows of its last statement. */
export async function runSql(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return [await client.query(text)].flat().at(-1).rows;
  } finally {
    await client.end();
  }
}
