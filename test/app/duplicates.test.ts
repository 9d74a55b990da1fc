import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { download } from '../../src/web/sync/download.ts';
import { predict } from '../../src/web/sync/predict.ts';
import { appUnderTest, refusal } from '../support/app-under-test.ts';
import { household } from '../support/household.ts';
import { testServer } from '../support/server.ts';

const inList = async (person, list) =>
  (await person.query('todos', { filter: `list:${list}`, sort: 'order' })).todos;

async function trip() {
  const home = await household(await appUnderTest());
  const { ann, bob, listId, section, id: bins } = home;
  const sectionId = await section('Away');
  const fields = { listId, sectionId, tags: ['far'], description: '- [x] Visa', blockedBy: [bins] };
  const id = await ann.note('Trip', { ...fields, assigneeId: bob.id });
  const book = await ann.note('Book', { parentId: id, completed: true });
  await ann.note('Pay', { parentId: id, blockedBy: [book] });
  await ann.command('discard-todo', { id: await ann.note('Dropped', { parentId: id }) });
  await ann.command('comment-on-todo', { id, text: 'Soon' });
  await ann.note('Last', { listId });
  return { ...home, id, bins, sectionId };
}

test('a copy of a todo is pending, follows the original, and keeps its family as one undo', async () => {
  const { ann, bob, id, bins, listId, sectionId } = await trip();
  const before = await inList(ann, listId);
  const { todoId } = await bob.command('duplicate-todo', { id });
  const todos = await inList(ann, listId);
  const tops = todos.filter(({ parentId }) => parentId === null).map((todo) => todo.id);
  expect(tops.slice(0, 3)).toEqual([bins, id, todoId]);
  expect(await ann.todo(todoId)).toMatchObject({
    title: 'Trip',
    description: '- [ ] Visa',
    tags: ['far'],
    sectionId,
    assigneeId: bob.id,
    blockedBy: [bins],
  });
  const [book, ...others] = todos.filter(({ parentId }) => parentId === todoId);
  expect([book, ...others]).toMatchObject([
    { title: 'Book', completed: false },
    { title: 'Pay', blockedBy: [book.id] },
  ]);
  expect((await ann.query('comments', { todoId })).comments).toEqual([]);
  await bob.command('undo');
  expect(await inList(ann, listId)).toEqual(before);
  expect((await refusal(bob.command('duplicate-todo', { id, newId: bins }))).code).toBe('id_taken');
});

test("a viewer's copy of a list is their own, and refers only to itself", async () => {
  const { ann, cat, listId } = await trip();
  await cat.command('set-view', { view: listId, layout: 'board' });
  const newId = randomUUID();
  await cat.command('duplicate-list', { id: listId, newId });
  const [section] = await cat.query('sections', { list: newId });
  const todos = await inList(cat, newId);
  expect(todos).toMatchObject([
    { title: 'Bins' },
    { title: 'Trip', sectionId: section.id, assigneeId: null, blockedBy: [todos[0].id] },
    { title: 'Book', parentId: todos[1].id },
    { title: 'Pay', parentId: todos[1].id, blockedBy: [todos[2].id] },
    { title: 'Last' },
  ]);
  expect((await cat.query('items')).items).toContainEqual(
    expect.objectContaining({ id: newId, layout: 'board' }),
  );
  await cat.command('duplicate-list', { id: listId });
  const namesOf = async (person) => (await person.query('lists')).map(({ name }) => name);
  expect(await namesOf(cat)).toEqual(['Inbox', 'Home', 'Home copy', 'Home copy 2']);
  expect(await namesOf(ann)).toEqual(['Inbox', 'Home']);
  await cat.command('undo');
  await cat.command('undo');
  expect(await namesOf(cat)).toEqual(['Inbox', 'Home']);
});

test('a device that is offline foresees the ids of all that a copy holds', async () => {
  const { ann, id, listId } = await trip();
  const contents = async () => (await download(ann, { cursor: null, lists: [] })).update;
  const steps = [
    { name: 'duplicate-todo', body: { id, newId: randomUUID() } },
    { name: 'duplicate-list', body: { id: listId, newId: randomUUID() } },
  ];
  const clock = { now: '2026-12-20T12:00:00.000Z', timeZone: 'UTC' };
  const foreseen = predict(await contents(), ann.id, { clock, steps, changes: [] }).contents;
  await ann.command('run-commands', { commands: steps });
  const idsIn = ({ todos, items }) => [...todos, ...items].map((each) => each.id).sort();
  expect(idsIn(await contents())).toEqual(idsIn(foreseen));
  expect(new Set(idsIn(foreseen)).size).toBe(6 + 3 + 8 + 3);
});

test.each(['original', 'copy'])('erasing the %s leaves the other its file', async (erased) => {
  const server = await testServer();
  const listId = await server.createList('Tax');
  const original = await server.note('Return', { listId });
  const path = (todoId) => `/api/tasks/${todoId}/attachments`;
  await server.request('POST', `${path(original)}?fileName=a.txt`, Buffer.from('Receipt'), {
    'content-type': 'application/octet-stream',
  });
  const { todoId: copy } = await server.command('duplicate-todo', { id: original });
  await server.command('duplicate-list', { id: listId });
  const { items } = await server.query('items');
  expect(['id', 'fileId'].map((name) => new Set(items.map((item) => item[name])).size)).toEqual([
    4, 1,
  ]);
  await server.command('undo');

  const [gone, kept] = erased === 'copy' ? [copy, original] : [original, copy];
  await server.command('discard-todo', { id: gone });
  await server.command('erase-todo', { id: gone });
  const { id } = items.find(({ todoId }) => todoId === kept);
  expect(await (await fetch(`${server.url}${path(kept)}/${id}`)).text()).toBe('Receipt');
});
