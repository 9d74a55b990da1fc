import { TickoffClient } from '../../dist/client.js';
import { scratchFolder, startTickoff } from './processes.js';

const VERBS =
  'Buy Call Fix Write Plan Review Clean Book Send Read Pay Order Renew Check Print Pack'.split(' ');
const THINGS =
  'milk dentist report bicycle invoice tickets garden slides passport boiler letter budget window present contract'.split(
    ' ',
  );

/** Varied titles, the same in every run: equal ones would flatter the indexes. */
export function titleOf(index) {
  const mixed = Math.imul(index + 1, 2654435761) >>> 8;
  return `${VERBS[mixed % VERBS.length]} the ${THINGS[(mixed >>> 4) % THINGS.length]} ${index}`;
}

/** Notes todos `from` to `to`, each with one of 100 tags. */
export async function fill({ url, token }, to, from = 0) {
  const client = new TickoffClient({ url, token });
  for (let first = from; first < to; first += 1000) {
    const commands = Array.from({ length: Math.min(1000, to - first) }, (_, offset) => ({
      name: 'note-todo',
      body: { title: titleOf(first + offset), tags: [`tag${(first + offset) % 100}`] },
    }));
    await client.command('run-commands', { commands });
  }
}

/** The rate limiter stays on, with a limit that a benchmark does not reach. */
export const WITH_ACCOUNTS = { AUTH: 'accounts', SIGN_UP: 'open', RATE_LIMIT: '100000000/1m' };

/** Gives an access token. */
export async function register({ url }, email) {
  return (
    await new TickoffClient({ url }).account('register', { email, password: 'benchmark password' })
  ).token;
}

/** A data folder with this many pending todos. */
export async function folderWith(count, version = 'today') {
  const folder = scratchFolder();
  const server = await startTickoff(folder, {}, version);
  await fill(server, count);
  await server.stop();
  return folder;
}
