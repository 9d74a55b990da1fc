import { expect, test } from 'vitest';
import { appUnderTest, refusal } from '../support/app-under-test.ts';
import { household } from '../support/household.ts';
import { notifyingApp } from '../support/notifying.ts';

const home = async () => household(await appUnderTest());
const WEEKLY = { dueDate: '2031-06-10', repeat: { rule: 'FREQ=WEEKLY' } };

test('someone who is not on the list is refused, with the advice to share first', async () => {
  const { ann, dan, id, listId } = await home();
  const refusals = await Promise.all(
    [
      ann.command('assign-todo', { id, email: dan.email }),
      ann.command('assign-todo', { id, email: 'no-account@example.org' }),
      ann.command('edit-todo', { id, assigneeId: dan.id }),
      ann.command('edit-todo', { id, rotation: [ann.id, dan.id] }),
      ann.note('New', { listId, assigneeId: dan.id }),
    ].map(refusal),
  );
  for (const error of refusals)
    expect(error).toMatchObject({
      status: 400,
      message: expect.stringMatching(/is not on the list "Home". Share the list with them first$/),
    });
});

test('filters find an assignee by me, address and name, and none', async () => {
  const { ann, bob, id, listId } = await home();
  await ann.command('assign-todo', { id, email: bob.email });
  await ann.note('Dishes', { listId, assigneeId: ann.id });
  await ann.note('Lawn', { listId });
  const found = (filter) => ann.titles({ filter });
  expect(await found('assignee:me')).toEqual(['Dishes']);
  expect(await bob.titles({ filter: 'assignee:me' })).toEqual(['Bins']);
  for (const filter of ['assignee:Bob@example.org', 'assignee:bob', '@@bob'])
    expect(await found(filter)).toEqual(['Bins']);
  expect(await found('assignee:none')).toEqual(['Lawn']);
  expect(await found('assignee:me or assignee:none')).toEqual(['Dishes', 'Lawn']);
  expect(await found('assignee:nobody-here')).toEqual([]);
  await ann.command('save-filter', { name: 'His', filter: 'assignee:bob' });
  expect(await found('not saved:His')).toEqual(['Dishes', 'Lawn']);
});

test('quick add assigns by @@, and leaves a mark that names no member in the title', async () => {
  const { ann, bob, id } = await home();
  const added = async (text, fields = {}) =>
    ann.todo((await ann.command('quick-add-todo', { text, ...fields })).todoId);
  expect(await added('Lawn @@bob +home @garden')).toMatchObject({
    title: 'Lawn',
    assigneeId: bob.id,
    tags: ['garden'],
  });
  expect(await added('Lids @@bob', { parentId: id })).toMatchObject({
    title: 'Lids',
    assigneeId: bob.id,
  });
  expect(await added('Tea @@me')).toMatchObject({ title: 'Tea', assigneeId: ann.id });
  expect(await added('Lawn @@dan +home')).toMatchObject({ title: 'Lawn @@dan', assigneeId: null });
});

test.each([
  ['leaves', ({ cat, listId }) => cat.command('leave-list', { id: listId })],
  [
    'is taken off',
    ({ ann, cat, listId }) => ann.command('unshare-list', { id: listId, email: cat.email }),
  ],
  [
    'is left behind by a move',
    async ({ ann, id }) => ann.command('move-todo', { id, listId: await ann.createList('Own') }),
  ],
])('an assignee who %s is unassigned, and hears no more', async (_, part) => {
  const app = await notifyingApp();
  const people = await household(app);
  const { ann, cat, id } = people;
  const subtaskId = await ann.note('Lids', { parentId: id, assigneeId: cat.id });
  await ann.command('edit-todo', {
    id,
    dueDate: '2031-06-10T09:00:00Z',
    reminders: [{ minutesBefore: 0 }],
    rotation: [cat.id, ann.id],
  });
  const [anns, cats] = [await app.phone(ann.id), await app.phone(cat.id)];
  await part(people);
  expect(await ann.todo(id)).toMatchObject({ assigneeId: null, rotation: [ann.id] });
  expect((await ann.todo(subtaskId)).assigneeId).toBe(null);
  await app.at('2031-06-10T09:01:00Z');
  expect([anns.news(), cats.news()]).toEqual([['Bins'], []]);
});

test('only the assignee is reminded', async () => {
  const app = await notifyingApp();
  const { ann, bob, id } = await household(app);
  await ann.command('edit-todo', {
    id,
    dueDate: '2031-06-10T09:00:00Z',
    reminders: [{ minutesBefore: 0 }],
    assigneeId: bob.id,
  });
  const [anns, bobs] = [await app.phone(ann.id), await app.phone(bob.id)];
  await app.at('2031-06-10T09:01:00Z');
  expect([anns.news(), bobs.news()]).toEqual([[], ['Bins']]);
});

test('undo brings an assignee back with their membership, and never without it', async () => {
  const { ann, bob, dan, id, listId } = await home();
  await ann.command('assign-todo', { id, email: bob.email });
  await ann.command('unshare-list', { id: listId, email: bob.email });
  await ann.command('undo');
  expect((await ann.todo(id)).assigneeId).toBe(bob.id);

  await ann.command('share-list', { id: listId, email: dan.email, role: 'viewer' });
  await bob.command('assign-todo', { id, email: dan.email });
  await ann.command('undo');
  expect((await ann.todo(id)).assigneeId).toBe(null);

  await ann.command('assign-todo', { id, email: bob.email });
  await ann.command('assign-todo', { id, email: ann.email });
  await bob.command('leave-list', { id: listId });
  await ann.command('undo');
  expect((await ann.todo(id)).assigneeId).toBe(null);
});

test('a repeat goes round its rotation with each tick, but not with a skip', async () => {
  const { ann, bob, listId } = await home();
  const id = await ann.note('Lawn', { listId, ...WEEKLY });
  await ann.command('assign-todo', { id, email: bob.email, rotation: [ann.email, bob.email] });
  const turns = [];
  for (const name of ['tick-off-todo', 'skip-todo', 'tick-off-todo', 'undo']) {
    await ann.command(name, name === 'undo' ? {} : { id });
    turns.push((await ann.todo(id)).assigneeId);
  }
  expect(turns).toEqual([ann.id, ann.id, bob.id, ann.id]);
  await ann.command('assign-todo', { id, email: null });
  expect(await ann.todo(id)).toMatchObject({ assigneeId: null, rotation: [] });
});

test('a removed assignee comes to a webhook with before and after', async () => {
  const app = await notifyingApp();
  const { ann, bob, id } = await household(app);
  await ann.command('assign-todo', { id, email: bob.email });
  const hook = await app.webhook({}, ann.id);
  await ann.command('assign-todo', { id, email: null });
  await app.deliver();
  expect(hook.received).toMatchObject([
    { type: 'todo.updated', data: { before: { assigneeId: bob.id }, after: { assigneeId: null } } },
  ]);
});
