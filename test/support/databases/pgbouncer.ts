import { spawn } from 'node:child_process';
import { chmodSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startDaemon } from './daemon.ts';
import { freePort, NOBODY } from './postgres.ts';

/** Debian's pgbouncer in transaction mode, which hands out its few connections in turn. */
export async function startPgbouncer(url, { connections = 3 } = {}) {
  const { hostname, port: target, username, password } = new URL(url);
  const folder = mkdtempSync(join(tmpdir(), 'tickoff-pgbouncer-'));
  chmodSync(folder, 0o755);
  const port = await freePort();
  const files = {
    users: [`"${username}" "${password}"`],
    'pgbouncer.ini': [
      '[databases]',
      `* = host=${hostname} port=${target}`,
      '[pgbouncer]',
      'listen_addr = 127.0.0.1',
      `listen_port = ${port}`,
      'unix_socket_dir =',
      'auth_type = plain',
      'auth_file = users',
      'pool_mode = transaction',
      `default_pool_size = ${connections}`,
      'server_round_robin = 1',
    ],
  };
  for (const [name, lines] of Object.entries(files)) {
    writeFileSync(join(folder, name), `${lines.join('\n')}\n`);
    chmodSync(join(folder, name), 0o644);
  }
  const { remove } = await startDaemon({
    name: 'pgbouncer',
    folder,
    launch: () =>
      spawn('/usr/sbin/pgbouncer', ['pgbouncer.ini'], {
        cwd: folder,
        stdio: ['ignore', 'ignore', 'pipe'],
        ...(process.getuid() === 0 && { uid: NOBODY, gid: NOBODY }),
      }),
    ready: 'process up',
  });
  return { url: Object.assign(new URL(url), { port }).href, remove };
}
