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

test('someone who joins later reads nothing of what had left by then', async () => {
  const { ann, bob, eve, inboxId, listId } = await family();
  const moved = await ann.note('Secret moved', { listId });
  await ann.command('move-todo', { id: moved, listId: inboxId });
  await ann.note('Secret undone', { listId });
  await ann.command('undo');
  const back = await ann.note('Secret before', { listId });
  await ann.command('edit-todo', { id: back, listId: inboxId, title: 'Back' });
  await ann.command('move-todo', { id: back, listId });
  await ann.command('rename-todo', { id: back, title: 'Back again' });
  const last = await ann.note('Secret last', { listId });
  await ann.command('run-commands', {
    commands: [
      { name: 'move-todo', body: { id: last, listId: inboxId } },
      { name: 'share-list', body: { id: listId, email: eve.email, role: 'viewer' } },
    ],
  });

  expect(await allSeenBy(eve, moved, back, last)).not.toContain('Secret');
  expect(JSON.stringify(await eve.query('list-history', { list: listId }))).not.toContain('Secret');
  const history = await eve.query('todo-history', { id: back });
  expect(history.map(({ after }) => after.title)).toEqual(['Back', 'Back again']);
  for (const title of ['moved', 'undone', 'before', 'last'])
    expect(await allSeenBy(bob)).toContain(`Secret ${title}`);

  await ann.command('hand-over-list', { id: listId, email: eve.email });
  expect((await eve.request('POST', '/recover-todo', { id: moved, listId })).status).toBe(404);
});

test('no paging cursor shows a late joiner the title from an earlier stay', async () => {
  const { ann, eve, inboxId, listId } = await family();
  const [early, late] = [
    await ann.note('Secret', { listId }),
    await ann.note('Secret', { listId }),
  ];
  for (const title of ['a', 'b', 'y', 'z']) await ann.note(title, { listId });
  for (const id of [early, late])
    await ann.command('edit-todo', { id, listId: inboxId, title: 'Plain' });
  await ann.command('move-todo', { id: early, listId });
  await ann.command('rename-todo', { id: early, title: 'Plain again' });
  await ann.command('share-list', { id: listId, email: eve.email, role: 'viewer' });
  const page = (cursor) => eve.query('todos', { list: listId, sort: 'title', limit: 1, cursor });
  const textOf = (cursor) => Buffer.from(cursor, 'base64url').toString();
  const { next } = await page();
  await ann.command('move-todo', { id: late, listId });
  await ann.command('rename-todo', { id: late, title: 'Plain again' });

  const parts = textOf(next).split('\0');
  const rewound = [...parts.slice(0, -1), `${parts.at(-1).slice(0, 8)}5`].join('\0');
  for (const first of [next, Buffer.from(rewound).toString('base64url')]) {
    const keys = [];
    for (let cursor = first; cursor !== null; cursor = (await page(cursor)).next)
      keys.push(textOf(cursor).split('\0')[2]);
    expect(keys).toEqual(['a', 'b', 'plain', 'plain again', 'y']);
  }
});

test("a list's history shows what an editor moved away, and the owner gets a copy back", async () => {
  const { ann, bob, listId } = await family();
  const id = await ann.note('Will', { listId, description: 'Mine' });
  await ann.note('Sign', { parentId: await ann.note('Lawyer', { parentId: id }) });
  const [bobsInbox] = await bob.query('lists');
  await bob.command('edit-todo', { id, listId: bobsInbox.id, description: 'Secret' });

  const page = await ann.query('list-history', { list: 'Family', limit: 1 });
  expect(page.entries).toMatchObject([
    { todoId: id, title: 'Will', email: bob.email, isGone: true },
  ]);
  const rest = await ann.query('list-history', { list: listId, cursor: page.next });
  expect([rest.entries.at(0).title, rest.entries.at(-1).command, rest.next]).toEqual([
    'Lawyer',
    'create-list',
    null,
  ]);

  await ann.command('recover-todo', { id, listId });
  const { todos } = await ann.query('todos');
  expect(todos).toMatchObject([
    { title: 'Will', description: 'Mine', listId, parentId: null },
    { title: 'Lawyer', parentId: todos[0].id },
    { title: 'Sign', parentId: todos[1].id },
  ]);
  expect(await bob.titles({ list: bobsInbox.id })).toEqual(['Will', 'Lawyer', 'Sign']);
  expect(await allSeenBy(ann, id)).not.toContain('Secret');
  await ann.command('undo');
  expect(await ann.titles()).toEqual([]);
});

test('what was erased cannot be recovered', async () => {
  const { ann, listId } = await family();
  const id = await ann.note('Secret', { listId });
  await ann.command('discard-todo', { id });
  await ann.command('erase-todo', { id });
  const { entries } = await ann.query('list-history', { list: listId });
  expect(entries[0]).toMatchObject({ todoId: id, title: null, isGone: false });
  expect((await ann.request('POST', '/recover-todo', { id, listId })).status).toBe(404);
});
