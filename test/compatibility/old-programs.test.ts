// Release 1's own client and CLI spend a day with today's server, on the data that they left.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { logEveryNewKind } from './support/news.ts';
import { HOUR_MS, MORNING, PASSWORD, program, uuid } from './support/program.ts';
import { distOf } from '../../scripts/releases.js';
import { STORES } from './support/stores.ts';

const [listId, todoId] = [uuid(1), 'abcdef00-0000-4000-a000-000000000000'];

/** `before` is done while release 1 still serves. Today's server then takes over its port. */
async function upgraded(before) {
  const { settings } = STORES.sqlite.create();
  const host = program('release 1', settings);
  const released = await host.serve();
  await released.command('create-list', { id: listId, name: 'Family' });
  await released.note('Taxes', { id: todoId, listId, dueDate: '2031-06-10' });
  const token = await host.addUser(released, 'ann@example.org');
  await host.addUser(released, 'bob@example.org');
  const held = await before(released.url, token);
  await released.stop();
  const server = await program('today', settings, MORNING + HOUR_MS).serve({
    PORT: String(released.port),
  });
  return { ann: server.as(token), url: server.url, ...held };
}

test("release 1's client", async () => {
  const { TickoffClient, TickoffError } = await import(
    pathToFileURL(join(distOf('release 1'), 'client.js')).href
  );
  const { ann, url, client, cursor } = await upgraded(async (url, token) => {
    const client = new TickoffClient({ url, token, timeZone: 'Europe/Berlin' });
    return { client, cursor: (await client.query('changes', { since: 'now' })).cursor };
  });

  await logEveryNewKind(ann, { listId, todoId });
  const events = client.events({ since: cursor });
  const { value: news } = await events.next();
  expect(news.listsChanged).toBe(true);
  expect(news.changes).not.toEqual([]);
  for (const entry of news.changes) {
    expect(entry).toMatchObject({
      listId: expect.any(String),
      position: expect.any(Number),
      command: expect.any(String),
    });
    expect([null, todoId]).toContain(entry.todoId);
  }
  expect(await client.query('saved-filters')).toMatchObject([{ name: 'News' }]);
  expect(await client.query('lists')).toMatchObject([
    { inbox: true },
    { id: listId, color: '#123456' },
  ]);

  const add = () =>
    client.command(
      'quick-add-todo',
      { text: 'Yoga every friday 6pm +family @health' },
      { idempotencyKey: 'once' },
    );
  const yoga = await add();
  expect(await add()).toEqual({ todoId: yoga.todoId, commandNumber: expect.any(Number) });
  expect((await events.next()).value.todos).toMatchObject([{ id: yoga.todoId, listId }]);
  await events.return();
  const { commandNumber } = await client.command('tick-off-todo', { id: yoga.todoId });
  const read = await client.query('todo', { id: yoga.todoId });
  expect(read.dueDate).toBe('2031-06-20T16:00:00.000Z');
  await client.command('undo', { commandNumber });
  // A program may send back what it has read, with whatever fields have been added since.
  await client.command('edit-todo', { id: read.id, repeat: read.repeat, title: 'Pilates' });
  await ann.send('PUT', `/api/tasks/${read.id}`, await client.query('todo', { id: read.id }));
  expect((await client.query('todos', { filter: '@health' })).todos).toMatchObject([
    { title: 'Pilates', dueDate: '2031-06-13T16:00:00.000Z' },
  ]);

  await client.command('share-list', { id: listId, email: 'bob@example.org', role: 'viewer' });
  const { token } = await new TickoffClient({ url }).account('login', {
    email: 'bob@example.org',
    password: PASSWORD,
  });
  const bob = new TickoffClient({ url, token });
  expect(await bob.query('pending-todos')).toMatchObject([
    { title: 'Taxes' },
    { title: 'Pilates' },
  ]);
  const refusal = await bob.command('tick-off-todo', { id: todoId }).catch((error) => error);
  expect(refusal).toBeInstanceOf(TickoffError);
  expect(refusal).toMatchObject({ code: 'forbidden', status: 403 });

  const progress = [];
  expect(
    await client.importFile(new Blob(['- [ ] Imported']), {}, (step) => progress.push(step)),
  ).toMatchObject({ created: 1 });
  expect(progress.at(-1)).toMatchObject({ done: 1, total: 1 });
  expect(await (await client.exportFile({ format: 'todotxt' })).text()).toContain('Imported');
});

test("release 1's CLI, with the login that it saved", async () => {
  const { todo, json, run } = program('release 1', {}, MORNING + HOUR_MS);
  const { ann } = await upgraded(async (url) => {
    const login = await run(['login', url, '--email', 'ann@example.org', '--password-stdin'], {
      input: PASSWORD,
    });
    expect(login).toMatchObject({ code: 0 });
  });
  await logEveryNewKind(ann, { listId, todoId });

  /** Each line is a command, and something that it must print. */
  const day = [
    ['status', 'ann@example.org'],
    ['changes', 'Taxes'],
    ['history abcdef', 'noted in Family'],
    ['undo --dry-run', 'Would undo'],
    ['undo', 'Undid'],
    ['today', 'Taxes'],
    ['add Receipts --parent abcdef', 'Receipts'],
    ['list saved:news', 'Receipts'],
    ['add Rent every month on the 15th +home @money p1', '2031-06-15'],
    ['upcoming', 'Rent'],
    ['edit abcdef --due friday --tag money --repeat yearly', '2031-06-13'],
    ['show abcdef', 'Receipts'],
    ['done abcdef', '2032-06-13'],
    ['logbook', 'Taxes'],
    ['stats', 'pending'],
    ['rm abcdef', 'Taxes'],
    ['restore abcdef', 'Taxes'],
    ['tags', 'money'],
    ['filters save house +home', 'house'],
    ['filters rm news', 'Discarded'],
    ['lists rename home Flat', 'Flat'],
    ['lists color Flat #654321', 'Flat'],
    ['lists move Flat before Family', 'Flat'],
    ['lists share Flat bob@example.org', 'bob@example.org'],
    ['filters', 'list:Flat'],
    ['export --format markdown', '- [ ] Rent'],
    ['token create Script', 'tko_'],
    ['history abcdef', 'restored'],
    ['changes', 'Flat'],
  ];
  for (const [line, shown] of day) {
    const { code, stdout, stderr } = await run(line.split(' '));
    expect.soft(code, `todo ${line}: ${stderr}`).toBe(0);
    expect.soft(stdout + stderr, `todo ${line}`).toContain(shown);
    expect.soft(stdout + stderr, `todo ${line}`).not.toMatch(/undefined|\[object|NaN/);
  }
  expect(await json('lists')).toMatchObject([
    { name: 'Inbox' },
    { name: 'Flat', color: '#654321', members: [{}, { role: 'editor' }] },
    { name: 'Family' },
  ]);
  expect(await run(['import', '-'], { input: '(A) Imported +Flat' })).toMatchObject({ code: 0 });
  expect(await ann.titles({ filter: 'saved:house' })).toEqual(['Rent', 'Imported']);
  await todo('logout');
  expect(await json('list')).toEqual([]);
});
