import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { testCli } from '../support/cli.ts';
import { startMongodb } from '../support/databases/mongod.ts';
import { POSTGRES_PASSWORD, startPostgres } from '../support/databases/postgres.ts';
import { PASSWORD, visitor } from '../support/server.ts';
import { placeAt } from '../support/stores.ts';

const WRITERS = 32;
const PER_PHASE = 150;
const EMAILS = ['ann@example.org', 'bob@example.org'];
const soon = (read) => expect.poll(read, { timeout: 60_000, interval: 10 });

async function signedUp(server, email) {
  return (await server.request('POST', '/api/auth/register', { email, password: PASSWORD })).body
    .token;
}

/** Milliseconds from each write's acknowledgement on one server to its event on the other. */
async function delaysBetween(writer, listener, listId) {
  const stop = new AbortController();
  let events, first;
  await new Promise((onAlive) => {
    events = listener.client.events({ signal: stop.signal, onAlive });
    first = events.next();
  });
  const delays = [];
  for (let index = 0; index < 5; index++) {
    const id = await writer.note('Live', { listId });
    const written = performance.now();
    expect((await (index === 0 ? first : events.next())).value.todos).toMatchObject([{ id }]);
    delays.push(performance.now() - written);
  }
  stop.abort();
  return delays.sort((a, b) => a - b);
}

test.each([
  ['Postgres', startPostgres],
  ['MongoDb', startMongodb],
])(
  'two servers on one %s lose and double nothing when one is killed and the database crashes',
  async (type, start) => {
    const database = await start();
    onTestFinished(() => database.remove());
    const cli = testCli({
      ...placeAt(type, { url: database.url }).settings,
      AUTH: 'accounts',
      SIGN_UP: 'open',
      RATE_LIMIT: 'off',
    });
    const servers = await Promise.all([cli.serve(), cli.serve()]);
    await cli.run(['admin', 'add-user', '--email', 'admin@example.org', '--password-stdin'], {
      input: PASSWORD,
    });
    const tokens = [await signedUp(servers[0], EMAILS[0]), await signedUp(servers[1], EMAILS[1])];
    const at = (server, user) => visitor(servers[server % 2].url, tokens[user % 2]);
    const listId = await at(0, 0).createList('Shared');
    await at(1, 0).command('share-list', { id: listId, email: EMAILS[1], role: 'editor' });

    const acknowledged = [];
    const statuses = new Set();
    let isWriting = true;
    onTestFinished(() => void (isWriting = false));
    const deadline = performance.now() + 150_000;
    const writers = Array.from({ length: WRITERS }, async (_, writer) => {
      for (let index = 0; isWriting; index++) {
        const title = `${writer}.${index}`;
        // A retry goes to the other server, as it might behind a load balancer.
        for (let attempt = 0; performance.now() < deadline; attempt++) {
          const { status } = await at((writer >> 1) + attempt, writer)
            .request('POST', '/note-todo', { title, listId }, { 'idempotency-key': title })
            .catch(() => ({ status: 'no answer' }));
          statuses.add(status);
          if (status === 200 && acknowledged.push(title)) break;
          await sleep(50);
        }
      }
    });
    const progress = () =>
      soon(() => acknowledged.length).toBeGreaterThan(acknowledged.length + PER_PHASE);

    await progress();
    await servers[0].stop('SIGKILL');
    await progress();
    servers[0] = await cli.serve();
    await progress();
    await database.crash();
    for (const server of servers) expect((await server.request('GET', '/ready')).status).toBe(503);
    await soon(() => statuses.has(503)).toBe(true);
    await database.start();
    await progress();
    isWriting = false;
    await Promise.all(writers);

    expect(statuses).toEqual(new Set([200, 503, 'no answer']));
    for (const server of [0, 1]) {
      const pending = await at(server, server).client.query('pending-todos', { list: listId });
      expect(pending.map(({ title }) => title).sort()).toEqual(acknowledged.toSorted());
    }
    expect(await cli.json('admin', 'check')).toMatchObject({
      faults: [],
      entries: acknowledged.length + 2,
    });
    // The median, so that one stall of a busy machine does not decide.
    expect((await delaysBetween(at(0, 0), at(1, 1), listId))[2]).toBeLessThan(1000);
    expect(JSON.stringify(servers.map(({ output }) => output))).not.toContain(POSTGRES_PASSWORD);
  },
  180_000,
);
