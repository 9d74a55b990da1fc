import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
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
  const child = spawn('/usr/sbin/pgbouncer', ['pgbouncer.ini'], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe'],
    ...(process.getuid() === 0 && { uid: NOBODY, gid: NOBODY }),
  });
  const exited = once(child, 'exit');
  let log = '';
  await new Promise((resolve, reject) => {
    child.stderr.on('data', (chunk) => {
      log = log.slice(-2000) + chunk;
      if (log.includes('process up')) resolve();
    });
    exited.then(() => reject(new Error(`pgbouncer did not start: ${log}`)), reject);
  });
  return {
    url: Object.assign(new URL(url), { port }).href,
    async remove() {
      child.kill('SIGKILL');
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
