import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { startProgram } from './process.ts';

/** Debian's evolution-data-server on a bus of its own, subscribed to the Inbox. Gives a way to call the functions of in-evolution.py. */
export async function startEvolution({ server, user, email, token, env }) {
  const child = await startProgram(
    'dbus-run-session',
    ['--', 'python3', join(import.meta.dirname, 'in-evolution.py')],
    { ...env, GSETTINGS_BACKEND: 'memory', GIO_USE_NETWORK_MONITOR: 'base' },
    ['pipe', 'pipe', 'ignore'],
  );
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();

  async function act(name, input = {}) {
    child.stdin.write(`${JSON.stringify([name, input])}\n`);
    // The services on the bus print to the same output.
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      if (!line.value.startsWith('ANSWER ')) continue;
      const { value, error } = JSON.parse(line.value.slice('ANSWER '.length));
      if (error) throw new Error(`evolution-data-server could not ${name}: ${error}`);
      return value;
    }
    throw new Error('evolution-data-server has stopped. Are its packages installed?');
  }
  const [inbox] = await user.query('lists');
  await act('connect', { url: `${server.url}/dav/lists/${inbox.id}/`, email, token });
  return act;
}
