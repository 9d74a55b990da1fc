// A MongoDB that refuses, lags or has limits. These steer single commands, so they run on the stand-in.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { check } from '../../src/app/backup/check.ts';
import { Live } from '../../src/app/live.ts';
import { Allowance } from '../../src/domain/allowance.ts';
import { testApp } from '../support/app.ts';
import { testCli } from '../support/cli.ts';
import { mongoStandIn, opened, placeAt } from '../support/stores.ts';
import { CALLER, contentsOf, furnish, ME, noteAll, queryOf, titlesOf } from './suite/support.ts';

const QUOTA = { ok: 0, code: 8000, errmsg: 'you are over your space quota' };
const writeOf = (command) =>
  command.insert ?? command.update ?? command.delete ?? command.createIndexes;

async function setting({ setName = undefined, query = '' } = {}) {
  const standIn = await mongoStandIn({ setName });
  const place = placeAt('MongoDb', { url: `${standIn.url}/${query}` });
  const refuseAfter = (writes) =>
    (standIn.intercept = (command, run) => (writeOf(command) && writes-- <= 0 ? QUOTA : run()));
  function watch() {
    const commands = [];
    standIn.intercept = (command, run) => (commands.push(command), run());
    return commands;
  }
  return { standIn, place, store: await opened(place), refuseAfter, watch };
}

async function prepared(store) {
  const me = testApp({ store });
  const [id, listId] = [await me.note('Water'), await me.createList('Home')];
  await me.command('discard-todo', { id: await me.note('Discarded') });
  return { ...me, id, listId };
}

test.each([
  ['a move', ({ command, id, listId }) => command('move-todo', { id, listId })],
  ['a new list', ({ createList }) => createList('New')],
  ['a comment', ({ command, id }) => command('comment-on-todo', { id, text: 'Hello' })],
  ['an erasure', ({ command }) => command('erase-discarded', {})],
])('when writes are refused at any step of %s, reads and backups work', async (_name, change) => {
  for (let writes = 1; ; writes++) {
    const { place, store, refuseAfter } = await setting();
    const me = await prepared(store);
    refuseAfter(writes);
    const failure = await change(me).then(
      () => null,
      (error) => error,
    );
    if (failure === null) return expect(writes).toBeGreaterThan(3);
    expect(failure.code).toBe('store_unavailable');

    expect(await me.titles()).toContain('Water');
    await expect(me.note('Refused')).rejects.toMatchObject({ code: 'store_unavailable' });
    // Opened while every write is refused, as for a role that may only read.
    const saved = await contentsOf(await opened(place));

    refuseAfter(Infinity);
    expect(await store.damage()).toEqual([]);
    expect(new Set(saved)).toEqual(new Set(await contentsOf(store)));
    expect(await check({ damage: () => [], snapshot: () => saved })).toMatchObject({ faults: [] });
    await me.note('Taken again');
  }
});

test('a store that lacks a part of its last commit is read, backed up and restored', async () => {
  const { standIn, place, store, refuseAfter } = await setting();
  const { app, note, titles } = testApp({ store });
  await note('Before');
  refuseAfter(3);
  const large = Array(8).fill({ title: 'Large', description: '\u0001'.repeat(99_000) });
  await expect(noteAll(app, large)).rejects.toThrow();
  refuseAfter(Infinity);
  [...standIn.collections].find(([name]) => name.endsWith('parts'))[1].documents.clear();

  expect(await titles()).toEqual(['Before']);
  await expect(note('Refused')).rejects.toThrow(/part of its last commit is missing/);
  expect(await store.damage()).toEqual([expect.stringContaining('restore it with --force')]);
  const cli = testCli(place.settings);
  await cli.todo('admin', 'backup', 'backup.gz');
  await cli.todo('admin', 'restore', 'backup.gz', '--force');
  await note('After');
  expect(await titles()).toEqual(['Before', 'After']);
});

test('one stale read, as from a former primary, does not revert a rename', async () => {
  const { standIn, store } = await setting({ setName: 'rs0' });
  const { note, command, query } = testApp({ store });
  const id = await note('Old');
  const isLoad = ({ find, filter }) => find?.endsWith('todos') && filter.id;
  let stale;
  standIn.intercept = (asked, run) => (isLoad(asked) ? (stale ??= run()) && run() : run());
  await command('rename-todo', { id, title: 'New' });
  const answers = [stale];
  standIn.intercept = (asked, run) => (isLoad(asked) && answers.pop()) || run();
  await command('tick-off-todo', { id });
  expect(answers).toEqual([]);
  expect(await query('todo', { id })).toMatchObject({ title: 'New' });
  expect(await check(store)).toMatchObject({ faults: [] });
});

test("a reader waits for another server's commit, and writes nothing itself", async () => {
  const { standIn, place, store } = await setting();
  const reader = testApp({ store: await opened(place) });
  const writes = [];
  let reading;
  standIn.intercept = async (command, run) => {
    if (writeOf(command)) writes.push(writeOf(command));
    if (command.insert?.endsWith('todos')) reading ??= reader.titles();
    if (command.insert?.endsWith('todos')) await polled.promise;
    if (command.find?.endsWith('journal') && (command.filter.isApplied || command.filter._id))
      polled.resolve();
    return run();
  };
  const polled = {};
  polled.promise = new Promise((resolve) => (polled.resolve = resolve));
  await testApp({ store }).note('One');
  expect(await reading).toEqual(['One']);
  expect(writes.filter((name) => name.endsWith('entries'))).toHaveLength(1);
});

test('an idle event stream asks only for the last commit, and still hears of another server', async () => {
  const { place, store, watch } = await setting();
  const other = testApp({ store: await opened(place) });
  let reads = 0;
  const live = new Live(store, async (_caller, cursor) => (reads++, { cursor }));
  const end = live.subscribe(ME, { caller: CALLER, cursor: '', isReady: () => true });
  const commands = watch();
  const finds = (kind) => commands.filter(({ find }) => find?.endsWith(kind)).length;
  await expect.poll(() => finds('journal'), { timeout: 30_000 }).toBeGreaterThan(5);
  expect(finds('lists')).toBe(1);
  const before = reads;
  await other.note('News');
  await expect.poll(() => reads, { timeout: 30_000 }).toBeGreaterThan(before);
  end();
  await sleep(50);
});

test('the URL cannot weaken durability, and counts read from the majority', async () => {
  const { store, watch } = await setting({ setName: 'rs0', query: '?journal=false&w=1' });
  const commands = watch();
  await furnish(store);
  await store.countTodos(queryOf());
  for (const { writeConcern } of commands.filter(writeOf))
    expect(writeConcern).toMatchObject({ w: 'majority', j: true });
  expect(commands.at(-1)).toMatchObject({ readConcern: { level: 'majority' } });
});

test("the URL's own timeout holds", async () => {
  const standIn = await mongoStandIn({ setName: 'rs0' });
  const url = `${standIn.url}/?replicaSet=another&serverSelectionTimeoutMS=50`;
  await expect(placeAt('MongoDb', { url }).open()).rejects.toThrow(/after 50 ms/);
});

test('the longest search and the richest text stay within its limits', async () => {
  const { store } = await setting();
  const { app, query } = testApp({ store });
  let seed = 1;
  const next = () =>
    String.fromCharCode(0x4e00 + ((seed = (seed * 48_271) % 2_147_483_647) % 20_000));
  const description = Array.from({ length: 100_000 }, next).join('');
  const ligatures = '\ufdfa'.repeat(1100);
  await noteAll(app, [
    { title: 'Rich', description },
    { title: 'Long', description: ligatures },
    { title: 'Shorter', description: ligatures.slice(1) },
  ]);
  const found = async (search) =>
    (await query('todos', { search })).todos.map(({ title }) => title);
  expect(await found(description.slice(50_000, 50_005))).toEqual(['Rich']);
  expect(await found(ligatures)).toEqual(['Long']);
});

test('a page over many lists is asked for in ways that MongoDB can merge from an index', async () => {
  const { store, watch } = await setting();
  const { app, createList } = testApp({ store });
  const lists = [await createList('A'), await createList('B')];
  const titles = Array.from({ length: 12 }, (_, index) => `todo ${index}`);
  await noteAll(
    app,
    titles.map((title, index) => ({ title, listId: lists[index % 2] })),
  );
  const listIds = [
    lists[0],
    ...Array.from({ length: 150 }, (_, index) => `none ${index}`),
    lists[1],
  ];
  const page = (after, allowance) =>
    store.findTodos(
      queryOf({ listIds, sort: { field: 'dueDate', descending: false }, after, limit: 5 }),
      allowance,
    );
  const first = await page(null);
  const commands = watch();
  const second = await page(['~', first[4].todo.serial]);
  expect(titlesOf([...first, ...second])).toEqual(titles.slice(0, 10));
  for (const { filter, sort } of commands) {
    expect(filter.listId.$in.length * filter.status.$in.length).toBeLessThanOrEqual(200);
    expect(Object.keys(sort)).toEqual(filter.serial ? ['serial'] : ['dueDate', 'serial']);
  }
  expect(titlesOf(await page(null, new Allowance(1)))).toEqual(['todo 0']);
});
