import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { credentialsOf } from '../../dav/support.ts';
import { scratchFolder } from '../../support/app.ts';
import { testServer } from '../../support/server.ts';

/** A server with one account, and a way to run Debian's programs in a home of their own. */
export async function serverWithClient() {
  const server = await testServer({ AUTH: 'accounts' });
  const user = await server.addUser('ada@example.org');
  const [email, token] = (await credentialsOf(user)).split(':');
  const home = scratchFolder();
  const env = { PATH: '/usr/bin:/bin', HOME: home, TZ: 'Europe/Berlin', LC_ALL: 'C.UTF-8' };

  /** Gives both outputs, and throws if the program fails or is not installed. */
  async function run(program, args, input = '') {
    const running = promisify(execFile)(program, args, { env, cwd: home, timeout: 50_000 });
    running.child.stdin.on('error', () => undefined).end(input);
    const { stdout, stderr } = await running;
    return stdout + stderr;
  }
  const titled = async (title) =>
    (await user.query('todos', { status: 'all' })).todos.find((todo) => todo.title === title);
  return { server, user, email, token, home, env, run, titled };
}

/** Waits for a program that syncs in the background. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 300 });

/** Has a desktop client sync until it shows a task as expected. */
export function seenBy(client, title) {
  return eventually(async () => {
    await client('refresh');
    return client('read', { title });
  });
}
