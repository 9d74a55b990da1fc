import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, scratchFolder } from './processes.js';

const VERSIONS = '/usr/lib/postgresql';
const NOBODY = 65_534;

/** In user and kernel mode, with that of its ended children. Linux counts in hundredths. */
function cpuSecondsOf(pid) {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
    return fields.slice(11, 15).reduce((sum, field) => sum + Number(field), 0) / 100;
  } catch {
    return 0;
  }
}

/** Debian's newest PostgreSQL in a scratch folder, with its default settings, and so durable. */
export async function startPostgres() {
  if (!existsSync(VERSIONS))
    throw new Error('This benchmark needs PostgreSQL: apt-get install postgresql');
  const version = Math.max(...readdirSync(VERSIONS).map(Number));
  const program = (name) => join(VERSIONS, String(version), 'bin', name);
  const folder = scratchFolder();
  // PostgreSQL refuses to run as root.
  const user = process.getuid() === 0 && { uid: NOBODY, gid: NOBODY };
  if (user) chownSync(folder, NOBODY, NOBODY);
  const options = { cwd: folder, env: { LC_ALL: 'C' }, ...user };
  const setUp = '--pgdata=data --username=tickoff --auth=trust --encoding=UTF8 --no-sync';
  execFileSync(program('initdb'), setUp.split(' '), options);
  const port = await freePort();
  const child = spawn(
    program('postgres'),
    ['-D', 'data', '-h', '127.0.0.1', '-p', port, '-k', ''],
    {
      ...options,
      stdio: ['ignore', 'ignore', 'pipe'],
    },
  );
  const exited = once(child, 'exit');
  process.prependListener('exit', () => child.kill('SIGQUIT'));
  let log = '';
  await new Promise((resolve, reject) => {
    child.stderr.on('data', (chunk) => {
      log = log.slice(-2000) + chunk;
      if (log.includes('ready to accept connections')) resolve();
    });
    exited.then(() => reject(new Error(log)), reject);
  });
  const children = () =>
    readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, 'utf8').match(/\d+/g);
  return {
    version,
    url: `postgres://tickoff@127.0.0.1:${port}/postgres`,
    cpuSeconds: () => [child.pid, ...children()].reduce((sum, pid) => sum + cpuSecondsOf(pid), 0),
    stop: async () => void (child.kill('SIGQUIT'), await exited),
  };
}
