// Requests within every limit on input, each of which once stopped or stalled a server with a small
// heap. Those that take long are in test/e2e/load, and the waits are measured in bench/bystander.js.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { LONG, runAll, sharedCappedServer, step, times } from '../support/capped-server.ts';

const { newUser, besideBystander, errors, diskBytes, stop } = sharedCappedServer();

async function twoLists(user) {
  const ids = [randomUUID(), randomUUID()];
  for (const id of ids) await user.command('create-list', { id, name: id });
  return ids;
}

const toAndFro = (id, lists, count) => ({
  commands: times(count, (index) => step('move-todo', { id, listId: lists[(index + 1) % 2] })),
});

test('997 moves of a long todo are refused by name, and change nothing', async () => {
  const user = await newUser();
  const lists = await twoLists(user);
  const id = await user.note('Long', { description: LONG, listId: lists[0] });
  const { result } = await besideBystander(() =>
    user.request('POST', '/run-commands', toAndFro(id, lists, 997)),
  );
  expect([result.status, result.body.message]).toEqual([413, expect.stringContaining('40 MB')]);
  expect(await user.query('todo-history', { id })).toHaveLength(1);
});

test('5,000 subtasks move once and back by undo, but not a hundred times', async () => {
  const user = await newUser();
  const lists = await twoLists(user);
  const id = await user.note('Parent', { listId: lists[0] });
  await runAll(
    user,
    times(5000, (index) => step('note-todo', { title: `${index}`, parentId: id })),
  );
  const counts = async () =>
    (await user.query('list-counts')).slice(1).map(({ pending }) => pending);

  const { result } = await besideBystander(() =>
    user.request('POST', '/run-commands', toAndFro(id, lists, 100)),
  );
  expect([result.status, result.body.message]).toEqual([
    413,
    expect.stringContaining('50,000 changes'),
  ]);
  await besideBystander(async () => {
    await runAll(
      user,
      times(40, (index) => step('edit-todo', { id, title: `${index}` })),
    );
    await user.command('move-todo', { id, listId: lists[1] });
    expect(await counts()).toEqual([0, 5001]);
    await user.command('undo', {});
    expect(await counts()).toEqual([5001, 0]);
  });
});

test('long descriptions: searches pass others by, pages keep their size, and nothing piles up', async () => {
  const user = await newUser();
  const { cursor: since } = await user.query('changes', { since: 'now' });
  const ids = times(300, () => randomUUID());
  await runAll(
    user,
    ids.map((id) => step('note-todo', { id, title: 'Long', description: LONG })),
  );

  const filter = [...times(97, (index) => `long${index}`), 'long'].join(' or ');
  const search = await besideBystander(() => user.query('todos', { filter: `not (${filter})` }));
  expect(search.result.todos).toEqual([]);
  expect(search.rounds).toBeGreaterThan(2);

  await runAll(
    user,
    ids.slice(0, 100).map((id) => step('tick-off-todo', { id })),
  );
  for (const path of ['/changes?limit=1000', '/completions', '/todos?limit=1000']) {
    const { text } = await user.request('GET', path);
    expect(Math.round(text.length / 500_000) / 2, path).toBe(4);
  }

  await besideBystander(async () => {
    const paths = [...times(100, () => `/events?since=${since}`), ...times(70, () => '/changes')];
    const unread = await Promise.all(paths.map(user.askUnread));
    // An account's queries take turns, so this one ends after those.
    await sleep(500);
    await user.query('changes', { since });
    for (const socket of unread) socket.destroy();
  });

  const parentId = await user.note('Parent');
  await runAll(
    user,
    ids.map((id) => step('move-todo', { id, parentId })),
  );
  await runAll(
    user,
    times(110, () => step('note-todo', { title: 'Long', description: LONG, parentId })),
  );
  const { result } = await besideBystander(() =>
    user.request('POST', '/discard-todo', { id: parentId }),
  );
  expect(result.body.message).toContain('read more than 40 MB');
});

test('repeats that seldom or never fall due are soon settled', async () => {
  const user = await newUser();
  const rare = { rule: 'FREQ=DAILY;INTERVAL=2;BYMONTH=2;BYMONTHDAY=29;BYDAY=MO' };
  const positions = times(100, (index) => index + 1).join();
  const dense = { rule: `FREQ=YEARLY;BYDAY=MO,TU,WE,TH,FR,SA,SU;BYSETPOS=${positions}` };
  await besideBystander(async () => {
    await runAll(
      user,
      times(50, () => step('note-todo', { title: 'Rare', dueDate: '2044-02-27', repeat: rare })),
    );
    const id = await user.note('Dense', { dueDate: '1927-01-01', repeat: dense });
    await user.command('tick-off-todo', { id });
    expect((await user.query('todo', { id })).dueDate > '2026').toBe(true);
  });
});

test('200 long filters in one request are each stored once', async () => {
  const user = await newUser();
  const before = diskBytes();
  await besideBystander(() =>
    runAll(
      user,
      times(200, (index) => step('save-filter', { name: `f${index}`, filter: 'x'.repeat(2000) })),
    ),
  );
  expect(diskBytes() - before).toBeLessThan(8_000_000);
  expect((await user.request('GET', '/changes?limit=1000')).text.length).toBeLessThan(1_200_000);
});

test('200 large requests at once wait their turn', async () => {
  const user = await newUser();
  const id = await user.note('Same', { description: LONG });
  const body = JSON.stringify({
    commands: times(14, () => step('describe-todo', { id, description: LONG })),
  });
  const { result } = await besideBystander(() =>
    Promise.all(times(200, () => user.request('POST', '/run-commands', body))),
  );
  expect(result.filter(({ status }) => status !== 200)).toEqual([]);
});

test('the server stops cleanly in the midst of work that was abandoned', async () => {
  const user = await newUser();
  const now = new Date().toISOString();
  const rows = times(15_000, (index) => `Done ${index},${now}\n`).join('');
  await user.request('POST', '/api/import?format=csv', `Title,Completed at\n${rows}`);
  expect((await user.query('stats')).completions.map(({ count }) => count)).toContain(15_000);

  const paths = ['/stats?days=366', '/completions', '/api/export', '/api/tasks', '/pending-todos'];
  const sockets = await Promise.all([...paths, ...paths].map(user.askUnread));
  await user.query('lists');
  for (const socket of sockets) socket.destroy();
  expect([await stop(), errors()]).toEqual([0, []]);
});
