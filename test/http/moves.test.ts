// Who sees what of a todo after it has moved between lists with different members.
import { expect, test } from 'vitest';
import { allSeenBy, serverWith, shared } from '../support/people.ts';

async function family() {
  const people = await serverWith('ann', 'bob', 'eve');
  const [inbox] = await people.ann.query('lists');
  return { ...people, inboxId: inbox.id, listId: await shared(people.ann, people.bob, 'Family') };
}

const SECRET = { title: 'Secret', description: 'Secret', tags: ['Secret'] };
const PLAIN = { title: 'Plain', description: 'Plain', tags: ['Plain'] };
const inSteps = (order) => (ann, id, listId, text) =>
  ann.command('run-commands', {
    commands: order([
      { name: 'move-todo', body: { id, listId } },
      { name: 'edit-todo', body: { id, ...text } },
    ]),
  });
const WAYS = {
  'one PATCH': (ann, id, listId, text) =>
    ann.request('PATCH', `/api/tasks/${id}`, { listId, ...text }),
  'a move and an edit': inSteps((steps) => steps),
  'an edit and a move': inSteps((steps) => steps.toReversed()),
};

test.each(Object.keys(WAYS))('%s keeps private text out of the shared list', async (way) => {
  const { ann, bob, inboxId, listId } = await family();
  const id = await ann.note('Secret', SECRET);
  await WAYS[way](ann, id, listId, PLAIN);
  expect(await bob.todo(id)).toMatchObject(PLAIN);
  expect(await allSeenBy(bob, id)).not.toContain('Secret');

  await WAYS[way](ann, id, inboxId, SECRET);
  await ann.command('undo');
  expect(await bob.todo(id)).toMatchObject(PLAIN);
  await ann.command('undo');
  expect(await ann.todo(id)).toMatchObject({ ...SECRET, listId: inboxId });
  expect(await allSeenBy(bob, id)).not.toContain('Secret');
});

test('discarded subtasks stay behind where others would read them, and go along elsewhere', async () => {
  const { ann, bob, inboxId, listId } = await family();
  const id = await ann.note('Party');
  const child = await ann.note('Cake', { parentId: id });
  const secret = await ann.note('Secret', { parentId: child });
  await ann.note('Secret', { parentId: secret });
  await ann.command('discard-todo', { id: secret });
  await ann.command('move-todo', { id, listId });
  expect(await bob.titles()).toEqual(['Party', 'Cake']);
  expect(await allSeenBy(bob, id, secret)).not.toContain('Secret');
  expect(await ann.todo(secret)).toMatchObject({ listId: inboxId, parentId: null });

  await ann.command('undo');
  const own = await ann.createList('Own');
  await ann.command('move-todo', { id, listId: own });
  expect(await ann.todo(secret)).toMatchObject({ listId: own, parentId: child });
});
