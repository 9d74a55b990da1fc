import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/domain/limits.ts';
import { appUnderTest, refusal } from '../support/app-under-test.ts';
import { household } from '../support/household.ts';
import { notifyingApp } from '../support/notifying.ts';

const home = async () => household(await appUnderTest());
const textsOf = async (person, todoId) =>
  (await person.query('comments', { todoId })).comments.map(({ text }) => text);

test('comments come oldest first, page by page, with their authors', async () => {
  const { ann, bob, cat, id } = await home();
  for (const [index, person] of [ann, bob, ann].entries())
    await person.command('comment-on-todo', { id, text: `No. ${index}` });
  const first = await cat.query('comments', { todoId: id, limit: 2 });
  expect(first.comments).toMatchObject([
    { text: 'No. 0', userId: ann.id, editedAt: null },
    { text: 'No. 1', email: bob.email },
  ]);
  expect(await cat.query('comments', { todoId: id, limit: 2, cursor: first.next })).toMatchObject({
    comments: [{ text: 'No. 2' }],
    next: null,
  });
});

test('only its author edits or discards a comment, and can undo both', async () => {
  const { ann, bob, id } = await home();
  const commentId = randomUUID();
  await bob.command('comment-on-todo', { id, commentId, text: 'Mondy' });
  expect((await refusal(ann.command('edit-comment', { id: commentId, text: 'No' }))).status).toBe(
    403,
  );
  expect((await refusal(ann.command('discard-comment', { id: commentId }))).status).toBe(403);
  await bob.command('edit-comment', { id: commentId, text: 'Monday' });
  await bob.command('discard-comment', { id: commentId });
  const seen = [await textsOf(ann, id)];
  for (let count = 0; count < 3; count++)
    seen.push((await bob.command('undo'), await textsOf(ann, id)));
  expect(seen).toEqual([[], ['Monday'], ['Mondy'], []]);
});

test.each([
  ['Thanks, @bob.', ['bob']],
  ['(@Bob@example.org) and @cat, @bob', ['bob', 'cat']],
  ['@dan is not on the list', []],
  ['Write to someone@bob or see https://example.org/@bob', []],
  ['Type `@bob`\n```\n@cat\n```', []],
])('%j mentions %j', async (text, names) => {
  const people = await home();
  await people.ann.command('comment-on-todo', { id: people.id, text });
  const { comments } = await people.ann.query('comments', { todoId: people.id });
  expect(comments[0].mentions).toEqual(names.map((name) => people[name].id));
});

test('search finds a todo by its comments, for as long as they say so', async () => {
  const { ann, dan, id, listId } = await home();
  const commentId = randomUUID();
  await ann.note('Café visit', { listId });
  await ann.command('comment-on-todo', { id, commentId, text: 'Behind the CAFÉ (50% off)' });
  expect(await ann.titles({ search: 'cafe' })).toEqual(['Bins', 'Café visit']);
  expect(await ann.titles({ filter: 'bins "(50% off)"' })).toEqual(['Bins']);
  expect(await ann.titles({ filter: 'not behind' })).toEqual(['Café visit']);
  expect(await dan.titles({ search: 'behind' })).toEqual([]);
  await ann.command('edit-comment', { id: commentId, text: 'In front' });
  expect([await ann.titles({ search: 'behind' }), await ann.titles({ search: 'fr' })]).toEqual([
    [],
    ['Bins'],
  ]);
  await ann.command('discard-comment', { id: commentId });
  expect(await ann.titles({ search: 'front' })).toEqual([]);
});

test('a comment is in changes and history, follows a move, and is erased with its todo', async () => {
  const app = await appUnderTest();
  const { ann, bob, id } = await household(app);
  const { cursor } = await bob.query('changes', { since: 'now' });
  await ann.command('comment-on-todo', { id, text: 'Kumquat' });
  expect((await bob.query('changes', { since: cursor })).items).toMatchObject([
    { kind: 'comment', todoId: id, text: 'Kumquat' },
  ]);
  expect((await bob.query('history', { id })).entries[0]).toMatchObject({
    kind: 'comment',
    item: { after: { text: 'Kumquat' } },
  });
  await ann.command('move-todo', { id, listId: await ann.createList('Own') });
  expect([await textsOf(ann, id), await bob.titles({ search: 'kumquat' })]).toEqual([
    ['Kumquat'],
    [],
  ]);
  await ann.command('discard-todo', { id });
  await ann.command('erase-todo', { id });
  for await (const piece of app.store.snapshot())
    expect(JSON.stringify(piece)).not.toMatch(/kumquat/i);
});

test('a webhook hears of a comment once, and not again when it is moved or brought back', async () => {
  const app = await notifyingApp();
  const { ann, bob, id } = await household(app);
  const hook = await app.webhook({ events: ['comment.created'] }, ann.id);
  const commentId = randomUUID();
  await bob.command('comment-on-todo', { id, commentId, text: 'Done?' });
  await bob.command('discard-comment', { id: commentId });
  await bob.command('undo');
  const listId = await ann.createList('Own');
  await ann.command('run-commands', { commands: [{ name: 'move-todo', body: { id, listId } }] });
  await app.deliver();
  expect(hook.received).toMatchObject([
    {
      type: 'comment.created',
      data: { todo: { id }, comment: { id: commentId, text: 'Done?', email: bob.email } },
    },
  ]);
});

test('a todo that is full of comments takes no more, and can still be moved', async () => {
  const { ann, id } = await home();
  const body = { id, text: 'x'.repeat(LIMITS.comment) };
  expect(
    (await refusal(ann.command('comment-on-todo', { id, text: `${body.text}x` }))).status,
  ).toBe(400);
  const length = LIMITS.commentCharacters / LIMITS.comment;
  await ann.command('run-commands', {
    commands: Array.from({ length }, () => ({ name: 'comment-on-todo', body })),
  });
  expect((await refusal(ann.command('comment-on-todo', { id, text: 'One more' }))).code).toBe(
    'limit_reached',
  );
  await ann.command('move-todo', { id, listId: await ann.createList('Own') });
  expect(await textsOf(ann, id)).toHaveLength(length);
});

test('comments, sections and what refers to them come back from a backup, and are found again', async () => {
  const app = await appUnderTest();
  const { ann, bob, id, section } = await household(app);
  await ann.command('edit-todo', {
    id,
    assigneeId: bob.id,
    sectionId: await section('Doing'),
    blockedBy: [await ann.note('Bags')],
  });
  await bob.command('comment-on-todo', { id, text: 'Kumquat' });
  const pieces = [];
  for await (const piece of app.store.snapshot()) pieces.push(piece);
  await ann.command('discard-todo', { id });
  await app.store.replace(
    (async function* () {
      yield JSON.parse(JSON.stringify(pieces));
    })(),
  );
  expect(await ann.titles({ filter: 'kumquat assignee:bob section:doing is:blocked' })).toEqual([
    'Bins',
  ]);
});
