import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { FIRST_USER_ID } from '../../src/app/caller.ts';
import { download } from '../../src/web/sync/download.ts';
import { predict, replay } from '../../src/web/sync/predict.ts';
import { Replica } from '../../src/web/sync/replica.ts';
import { Snapshot } from '../../src/web/sync/snapshot.ts';
import { testApp } from '../support/app.ts';

const clock = { now: '2026-12-20T12:00:00.000Z', timeZone: 'UTC' };
const edit = (...steps) => ({
  clock,
  steps: steps.map(([name, body]) => ({ name, body })),
  changes: [],
});
const titlesIn = ({ todos }) => todos.map(({ title }) => title).sort();

async function catchUp(replica, api) {
  const { update } = await download(api, replica);
  replica.apply({ ...update, version: replica.version + 1 });
  return update;
}

test('a series of updates, and the one that replaces them, give what a fresh download does', async () => {
  const api = testApp();
  const listId = await api.createList('Home');
  const [moved, done] = [await api.note('Moved'), await api.note('Done')];
  const [followed, compacted, fresh] = [new Replica(), new Replica(), new Replica()];
  await catchUp(followed, api);
  await api.command('move-todo', { id: moved, listId });
  await api.command('tick-off-todo', { id: done });
  await api.command('save-filter', { name: 'Urgent', filter: 'p1' });
  const { update } = await download(api, followed);
  compacted.apply({ ...followed.wholeWith(update), version: 2 });
  await catchUp(followed, api);
  await catchUp(fresh, api);
  for (const { contents } of [followed, compacted]) {
    expect(contents.lists).toEqual(fresh.contents.lists);
    expect(new Set(contents.todos)).toEqual(new Set(fresh.contents.todos));
  }
});

test('an update whose predecessors were cleared away is not taken for the whole', async () => {
  const api = testApp();
  await api.note('Earlier');
  const [open, reopened] = [new Replica(), new Replica()];
  await catchUp(open, api);
  await api.note('Later');
  reopened.apply({ ...(await catchUp(open, api)), version: open.version });
  await catchUp(reopened, api);
  expect(titlesIn(reopened.contents)).toEqual(['Earlier', 'Later']);
});

test('an edit that the replica already shows, or that half fits, changes nothing in a replay', async () => {
  const api = testApp();
  const id = await api.note('Arrived');
  const replica = new Replica();
  await catchUp(replica, api);
  const edits = [
    edit(['note-todo', { id, title: 'Arrived' }]),
    edit(['rename-todo', { id, title: 'Half' }], ['discard-todo', { id: randomUUID() }]),
    edit(['note-todo', { id: randomUUID(), title: 'Waiting' }]),
  ];
  expect(titlesIn(replay(replica.contents, FIRST_USER_ID, edits))).toEqual(['Arrived', 'Waiting']);
});

test('an undo shows at once although the server gave the change its own time', async () => {
  const api = testApp({ now: '2026-12-20T12:00:05Z' });
  const id = await api.note('Ticked');
  const replica = new Replica();
  await catchUp(replica, api);
  const { changes } = predict(replica.contents, FIRST_USER_ID, edit(['tick-off-todo', { id }]));
  await api.command('tick-off-todo', { id });
  await catchUp(replica, api);
  const { contents } = predict(replica.contents, FIRST_USER_ID, {
    ...edit(),
    undoes: 'key',
    changes,
  });
  expect(contents.todos).toMatchObject([{ completed: false, completedAt: null }]);
});

test('a new todo comes last although the device’s clock is behind the server’s', async () => {
  const api = testApp({ now: '2026-12-20T13:00:00Z' });
  await api.note('Confirmed');
  const replica = new Replica();
  await catchUp(replica, api);
  const edits = ['First', 'Second'].map((title) =>
    edit(['note-todo', { id: randomUUID(), title }]),
  );
  const { byStatus } = new Snapshot(replay(replica.contents, FIRST_USER_ID, edits), FIRST_USER_ID);
  expect(byStatus.pending.map(({ title }) => title)).toEqual(['Confirmed', 'First', 'Second']);
});
