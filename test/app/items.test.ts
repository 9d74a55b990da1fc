// Child items, by way of saved filters and each member's own settings.
import { expect, test } from 'vitest';
import { check } from '../../src/app/backup/check.ts';
import { appUnderTest, refusal } from '../support/app-under-test.ts';

async function sharedLists() {
  const owner = await appUnderTest();
  const viewer = await owner.addUser('viewer@example.org');
  const ids = [await owner.createList('Home'), await owner.createList('Garden')];
  for (const id of ids)
    await owner.command('share-list', { id, email: viewer.email, role: 'viewer' });
  return { owner, viewer, home: ids[0], garden: ids[1] };
}

const seenBy = async ({ query }, field) =>
  (await query('lists')).slice(1).map((list) => list[field]);

test('changing one saved filter logs that one alone, and each change can be undone', async () => {
  const { command, query, store } = await appUnderTest();
  for (const name of ['A', 'B', 'C']) await command('save-filter', { name, filter: 'p1' });
  const { cursor } = await query('changes', { since: 'now' });
  await command('save-filter', { name: 'b', filter: 'p2' });
  await command('discard-filter', { name: 'A' });

  const page = await query('changes', { since: cursor });
  expect(page.changes).toMatchObject([
    { kind: 'saved-filter', todoId: null, item: { id: 'b', after: { name: 'b', filter: 'p2' } } },
    { kind: 'saved-filter', todoId: null, item: { id: 'a', after: null } },
  ]);
  expect(page).toMatchObject({
    items: [{ name: 'b' }],
    removedItems: [{ id: 'a' }],
    listsChanged: true,
  });
  expect(JSON.stringify(page)).not.toContain('"C"');

  await command('undo');
  await command('undo');
  expect(await query('saved-filters')).toEqual(
    ['A', 'B', 'C'].map((name) => ({ name, filter: 'p1' })),
  );
  expect((await check(store)).faults).toEqual([]);
});

test('items come page by page, each once', async () => {
  const { command, query } = await appUnderTest();
  const names = Array.from({ length: 150 }, (_, index) => `Filter ${index}`);
  await command('run-commands', {
    commands: names.map((name) => ({ name: 'save-filter', body: { name, filter: 'p1' } })),
  });
  const first = await query('items', { limit: 140 });
  const second = await query('items', { cursor: first.next });
  expect([...first.items, ...second.items].map(({ name }) => name)).toEqual(names);
  expect(second.next).toBeNull();
});

test('each member has their own order of lists', async () => {
  const { owner, viewer, home, garden } = await sharedLists();
  await viewer.command('reorder-list', { id: garden, before: home });
  expect([await seenBy(owner, 'name'), await seenBy(viewer, 'name')]).toEqual([
    ['Home', 'Garden'],
    ['Garden', 'Home'],
  ]);
  await viewer.command('undo');
  await owner.command('reorder-list', { id: home, after: garden });
  expect([await seenBy(owner, 'name'), await seenBy(viewer, 'name')]).toEqual([
    ['Garden', 'Home'],
    ['Home', 'Garden'],
  ]);
});

test("the owner's color holds until a member chooses their own, or none", async () => {
  const { owner, viewer, home, garden } = await sharedLists();
  for (const id of [home, garden]) await owner.command('recolor-list', { id, color: '#111111' });
  expect(await seenBy(viewer, 'color')).toEqual(['#111111', '#111111']);
  await viewer.command('recolor-list', { id: home, color: '#222222' });
  await viewer.command('recolor-list', { id: garden, color: null });
  await owner.command('recolor-list', { id: home, color: '#333333' });
  expect(await seenBy(viewer, 'color')).toEqual(['#222222', null]);
  expect(await seenBy(owner, 'color')).toEqual(['#333333', '#111111']);
  expect(JSON.stringify(await owner.query('changes'))).not.toContain('#222222');
});

test("view settings are one's own, and keep the choices that were not sent", async () => {
  const { owner, viewer, home } = await sharedLists();
  await viewer.command('set-view', { view: home, sort: 'title' });
  await viewer.command('set-view', { view: home, showCompleted: true });
  expect((await viewer.query('items')).items).toMatchObject([
    { kind: 'view-settings', id: home, layout: 'list', sort: 'title', showCompleted: true },
  ]);
  expect((await owner.query('items')).items).toEqual([]);
  const stranger = await owner.addUser('stranger@example.org');
  expect((await refusal(stranger.command('set-view', { view: home, sort: 'title' }))).code).toBe(
    'list_not_found',
  );
});

test("a member's saved filter follows when the owner renames the list", async () => {
  const { owner, viewer, home } = await sharedLists();
  await owner.note('Sweep', { listId: home });
  await viewer.command('save-filter', { name: 'Chores', filter: '+home not p1' });
  await owner.command('rename-list', { id: home, name: 'Flat' });
  await owner.command('rename-list', { id: home, name: 'Our house' });
  expect(await viewer.query('saved-filters')).toEqual([
    { name: 'Chores', filter: 'list:"Our house" not p1' },
  ]);
  expect(await viewer.titles({ filter: 'saved:chores' })).toEqual(['Sweep']);
});
