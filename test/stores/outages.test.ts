import { describe, expect, test } from 'vitest';
import { check } from '../../src/app/backup/check.ts';
import { testCli } from '../support/cli.ts';
import { freePort } from '../support/databases/postgres.ts';
import { proxyTo } from '../support/databases/proxy.ts';
import { testServer } from '../support/server.ts';
import { newPlace, placeAt } from '../support/stores.ts';

describe.each([
  { type: 'Postgres', scheme: 'postgres', commit: 'COMMIT\0' },
  { type: 'MongoDb', scheme: 'mongodb', commit: 'partIds\0\x05\0\0\0' },
])('$type', ({ type, scheme, commit }) => {
  async function serverBehindProxy() {
    const { options } = await newPlace(type);
    const proxy = await proxyTo(options.url);
    const store = await placeAt(type, { ...options, url: proxy.url }).open();
    return { proxy, store, ...(await testServer({}, { store })) };
  }

  test.each(['down', 'silent'])(
    'while it is %s requests get a 503, and afterwards all is well',
    async (mode) => {
      const { proxy, request, note, titles } = await serverBehindProxy();
      await note('Before');
      proxy.setMode(mode);
      const answers = await Promise.all([
        request('GET', '/ready'),
        request('GET', '/pending-todos'),
        request('POST', '/note-todo', { title: 'During' }),
      ]);
      expect(answers).toMatchObject(
        answers.map(() => ({ status: 503, body: { code: 'store_unavailable' } })),
      );
      expect(answers[0].text).not.toContain('127.0.0.1');
      expect((await request('GET', '/health')).status).toBe(200);
      proxy.setMode('open');
      await expect
        .poll(async () => (await request('GET', '/ready')).status, { timeout: 20_000 })
        .toBe(200);
      await note('After');
      expect(await titles()).toEqual(['Before', 'After']);
    },
    30_000,
  );

  test('a sign-in that could not be checked is checked again by the next request', async () => {
    const { proxy, request, addUser, accounts } = await serverBehindProxy();
    const ann = await addUser('ann@example.org');
    proxy.setMode('down');
    accounts.forget();
    expect((await ann.request('GET', '/pending-todos')).status).toBe(503);
    proxy.setMode('open');
    await expect
      .poll(async () => (await request('GET', '/ready')).status, { timeout: 20_000, interval: 5 })
      .toBe(200);
    expect(await ann.request('GET', '/pending-todos')).toMatchObject({ status: 200, body: [] });
  });

  test('a commit whose reply is lost gets a 503, and its retry takes effect once', async () => {
    const { proxy, store, request, titles } = await serverBehindProxy();
    const send = () => request('POST', '/note-todo', { title: 'Once' }, { 'idempotency-key': 'k' });
    proxy.cutAfter(commit, 'Once');
    expect((await send()).status).toBe(503);
    expect(await titles()).toEqual(['Once']);
    expect((await send()).status).toBe(200);
    expect(await check(store)).toMatchObject({ faults: [], todos: 1 });
  });

  test('a server that cannot reach it at start says so in one line, without the password', async () => {
    const host = `127.0.0.1:${await freePort()}`;
    const { settings } = placeAt(type, { url: `${scheme}://ann:hunter2@${host}/tasks` });
    const { code, stdout, stderr } = await testCli(settings).run(['serve']);
    expect([code, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(
      new RegExp(`^error: Cannot open ${scheme}://${host}/tasks.*ECONNREFUSED.*is running.*\n$`),
    );
    expect(stderr).not.toContain('hunter2');
  }, 20_000);

  test('a server closes it on SIGTERM, and the next one has the todos', async () => {
    const cli = testCli((await newPlace(type)).settings);
    const first = await cli.serve();
    await first.note('Kept');
    expect(await first.stop()).toBe(0);
    expect(await (await cli.serve()).titles()).toEqual(['Kept']);
  });
});

test('a wrong password for PostgreSQL is named as the cause, and not quoted', async () => {
  const url = new URL((await newPlace('Postgres')).options.url);
  url.password = 'hunter2';
  const { stderr } = await testCli(placeAt('Postgres', { url: url.href }).settings).run(['serve']);
  expect(stderr).toMatch(/^error: Cannot open .*password authentication failed.*\n$/);
  expect(stderr).not.toContain('hunter2');
});
