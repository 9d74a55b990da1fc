import { randomUUID } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { check } from '../../src/app/backup/check.ts';
import { eraseEverythingOf, eraseExpired } from '../../src/app/erase/commands.ts';
import { contentsOf } from '../stores/suite/support.ts';
import { appUnderTest, refusal } from '../support/app-under-test.ts';

/** The markers, such as "secret1", that the store still holds anywhere. It must be sound too. */
async function markersIn(store) {
  expect((await check(store)).faults).toEqual([]);
  return [...new Set(JSON.stringify(await contentsOf(store)).match(/secret\d/gi))].sort();
}

async function sharedWithEditor() {
  const owner = await appUnderTest();
  const editor = await owner.addUser('editor@example.org');
  const listId = await owner.createList('Family');
  await owner.command('share-list', { id: listId, email: editor.email, role: 'editor' });
  return { owner, editor, listId };
}

test('a todo is erased from every version and every list that it passed through', async () => {
  const { store, note, command, query, createList, titles } = await appUnderTest();
  const repeat = { rule: 'FREQ=DAILY' };
  const id = await note('secret1', {
    description: 'secret2',
    tags: ['secret3'],
    dueDate: '2026-12-20',
    repeat,
  });
  const childId = await note('secret4', { parentId: id });
  await note('Stays');
  await command('tick-off-todo', { id });
  await command('move-todo', { id, listId: await createList('Work') });
  await command('edit-todo', { id, title: 'secret5', description: '' });
  const { cursor } = await query('changes', { since: 'now' });
  await command('discard-todo', { id });

  expect(await command('erase-todo', { id })).toEqual({ todoId: null, commandNumber: null });
  expect(await markersIn(store)).toEqual([]);
  expect(await titles({ status: 'all' })).toEqual(['Stays']);
  expect(await query('completions')).toEqual([]);
  expect((await query('changes', { since: cursor })).removed.map((each) => each.id).sort()).toEqual(
    [id, childId].sort(),
  );
  for (const name of ['restore-todo', 'erase-todo'])
    expect((await refusal(command(name, { id }))).code).toBe('todo_not_found');
  expect((await refusal(command('undo'))).message).toMatch(/erased for good/);

  await note('The id is free again', { id });
  expect(await markersIn(store)).toEqual([]);
});

test('only what is discarded is erased, only by the owner, and a retry gets the same answer', async () => {
  const { owner, editor, listId } = await sharedWithEditor();
  const id = await editor.note('secret1', { listId });
  for (const [name, target] of [
    ['erase-todo', id],
    ['erase-list', listId],
  ])
    expect((await refusal(owner.command(name, { id: target }))).message).toMatch(/not discarded/);
  await editor.command('discard-todo', { id });
  expect((await refusal(editor.command('erase-todo', { id }))).code).toBe('forbidden');
  await editor.command('erase-discarded');
  expect(await markersIn(owner.store)).toEqual(['secret1']);
  for (let sending = 0; sending < 2; sending++)
    await owner.command('erase-todo', { id }, { idempotencyKey: 'once' });
  expect(await markersIn(owner.store)).toEqual([]);
});

test('the rest of a command can still be undone', async () => {
  const { command, note, todo } = await appUnderTest();
  const ids = [await note('Erased'), await note('Comes back')];
  await command('run-commands', {
    commands: ids.map((id) => ({ name: 'discard-todo', body: { id } })),
  });
  await command('erase-todo', { id: ids[0] });
  await command('undo');
  expect((await todo(ids[1])).discardedAt).toBeNull();
});

test("an editor erases their own text from a shared list, but cannot destroy the owner's", async () => {
  const { owner, editor, listId } = await sharedWithEditor();
  const ids = [await editor.note('secret1', { listId }), await owner.note('secret2', { listId })];
  const ownListId = await editor.createList('Mine');
  for (const id of ids) await editor.command('move-todo', { id, listId: ownListId });
  await editor.command('discard-list', { id: ownListId });
  await editor.command('erase-list', { id: ownListId });
  expect(await markersIn(owner.store)).toEqual(['secret2']);
  expect(JSON.stringify(await editor.query('lists', { status: 'discarded' }))).toBe('[]');
});

test('erasing a recovered copy also erases the history that it was made from', async () => {
  const { owner, editor, listId } = await sharedWithEditor();
  const id = await owner.note('secret1', { listId });
  await owner.note('secret2', { parentId: id });
  await owner.command('comment-on-todo', { id, text: 'secret3' });
  await editor.command('move-todo', { id, listId: await editor.createList('Mine') });
  const copyIds = [randomUUID(), randomUUID()];
  for (const newId of copyIds) await owner.command('recover-todo', { id, listId, newId });
  await owner.command('move-todo', { id: copyIds[0], listId: await owner.createList('Other') });
  for (const copyId of copyIds) await owner.command('discard-todo', { id: copyId });
  for (const copyId of copyIds) await owner.command('erase-todo', { id: copyId });
  expect(JSON.stringify(await owner.query('changes'))).not.toContain('secret');
  expect(await editor.titles()).toEqual(['secret1', 'secret2']);

  await editor.command('discard-todo', { id });
  await editor.command('erase-todo', { id });
  expect(await markersIn(owner.store)).toEqual([]);
});

test('long subtasks of several parents are erased a few at a time, in every list', async () => {
  const { store, note, command, createList, titles } = await appUnderTest();
  const [id, listId] = [await note('secret1'), await createList('Work')];
  const description = 'secret2 € '.repeat(9000);
  for (const parentId of [await note('a', { parentId: id }), await note('b', { parentId: id })])
    for (let count = 0; count < 8; count++) await note('secret3', { parentId, description });
  await note('Stays');
  await command('move-todo', { id, listId });
  await command('discard-todo', { id });
  const append = vi.spyOn(store, 'append');
  await command('erase-todo', { id });
  const sizes = append.mock.calls.map(([{ todos }]) => todos.length);
  expect(sizes.reduce((sum, size) => sum + size)).toBe(19);
  expect(Math.max(...sizes)).toBeLessThan(16);
  expect(await markersIn(store)).toEqual([]);
  expect(await titles({ status: 'all' })).toEqual(['Stays']);
});

test("a stranger's todo with the same id is left alone", async () => {
  const me = await appUnderTest();
  const stranger = await me.addUser('stranger@example.org');
  const id = await stranger.note('secret1');
  await stranger.command('move-todo', { id, listId: await stranger.createList('Other') });
  await me.note('secret2', { id });
  await me.command('discard-todo', { id });
  await me.command('erase-todo', { id });
  expect(await markersIn(me.store)).toEqual(['secret1']);
  expect(await stranger.query('todo-history', { id })).toHaveLength(3);
});

test('everything discarded: lists with their names, many todos, and notes that were undone', async () => {
  const { store, note, command, query, createList, titles } = await appUnderTest();
  const listId = await createList('secret1');
  await command('rename-list', { id: listId, name: 'secret2' });
  const parentId = randomUUID();
  const bodies = [{ id: parentId }, ...Array(130).fill({ parentId })];
  await command('run-commands', {
    commands: bodies.map((body) => ({
      name: 'note-todo',
      body: { ...body, listId, title: 'secret3' },
    })),
  });
  await command('move-todo', {
    id: await note('Moved on', { listId }),
    listId: await createList('Kept'),
  });
  await command('discard-list', { id: listId });
  await command('discard-todo', { id: await note('secret4') });
  await note('secret5');
  await command('undo');
  const { cursor } = await query('changes', { since: 'now' });

  await command('erase-discarded');
  expect(await markersIn(store)).toEqual([]);
  expect(await titles()).toEqual(['Moved on']);
  expect((await query('changes', { since: cursor })).listsChanged).toBe(true);
});

test("a removed user's lists, Inbox and filters are erased, and it can be run again", async () => {
  const { app, store, addUser } = await appUnderTest();
  const user = await addUser('leaver@example.org');
  await user.note('secret1');
  await user.note('secret2', { listId: await user.createList('secret3') });
  for (const name of ['secret4', 'secret5'])
    await user.command('save-filter', { name, filter: 'secret6' });
  await user.command('discard-filter', { name: 'secret5' });
  for (let run = 0; run < 2; run++)
    await eraseEverythingOf(app, { userId: user.id, readOnly: false, timeZone: null });
  expect(await markersIn(store)).toEqual([]);
});

test('after a number of days, only what was discarded that long ago goes', async () => {
  const me = await appUnderTest();
  const other = await me.addUser('other@example.org');
  await other.command('discard-todo', { id: await other.note('secret1') });
  await me.command('discard-list', { id: await me.createList('secret2') });
  me.setClock('2027-02-01T12:00:00Z');
  await me.command('discard-todo', { id: await me.note('secret3') });
  await eraseExpired(me.app, '2027-01-15T00:00:00.000Z', new AbortController().signal);
  expect(await markersIn(me.store)).toEqual(['secret3']);
  await me.command('undo');
  expect(await me.titles()).toEqual(['secret3']);
});
