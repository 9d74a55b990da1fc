import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { testServer } from '../support/server.ts';

const step = (name, body) => ({ name, body });

test('a history is paged newest first, through moves made at one instant, with its comments', async () => {
  const { note, command, query } = await testServer();
  const [a, b] = [randomUUID(), randomUUID()];
  for (const id of [a, b]) await command('create-list', { id, name: id });
  const id = await note('0', { listId: a });
  const commands = Array.from({ length: 50 }, (_, index) => [
    step('move-todo', { id, listId: index % 2 ? a : b }),
    step('rename-todo', { id, title: `${index + 1}` }),
  ]).flat();
  await command('run-commands', { commands });
  await command('comment-on-todo', { id, text: 'Hello' });

  const paged = [];
  for (let cursor; cursor !== null;) {
    const page = await query('history', { id, limit: 7, cursor });
    paged.push(...page.entries);
    cursor = page.next;
  }
  const whole = await query('todo-history', { id });
  expect(paged.shift().item.after.text).toBe('Hello');
  expect(paged.reverse()).toEqual(whole);
  // Each move leaves, then arrives under the old title, and the rename follows.
  expect(whole.map(({ after }) => after?.title ?? 'left')).toEqual([
    '0',
    ...Array.from({ length: 50 }, (_, index) => ['left', `${index}`, `${index + 1}`]).flat(),
  ]);
});

test('every version of a long description comes back whole, in history and by undo', async () => {
  const { note, command, query } = await testServer();
  const long = 'ab'.repeat(400);
  // The two faces share their first half in UTF-16.
  const versions = [
    long,
    `${long}ab`,
    `${long}😀${long}`,
    `${long}😁${long}`,
    `x${long}`,
    '',
    long,
  ];
  const id = await note('Edited', { description: versions[0] });
  for (const description of versions.slice(1)) await command('describe-todo', { id, description });

  const [, ...edits] = await query('todo-history', { id });
  expect(edits.map(({ before }) => before.description)).toEqual(versions.slice(0, -1));
  const [newest] = (await query('history', { id, descriptionLength: 3 })).entries;
  expect(newest.after).toEqual({ description: 'aba' });
  for (const description of versions.toReversed().slice(1)) {
    await command('undo', {});
    expect((await query('todo', { id })).description).toBe(description);
  }
});

test("a command waits neither for another account's backlog nor for its slow command", async () => {
  const { app } = await testServer();
  const [busy, other] = [0, 1].map(() => ({
    userId: randomUUID(),
    readOnly: false,
    timeZone: null,
  }));
  const answered = [];
  const note = (caller, title, fields = {}) =>
    app.command(caller, 'note-todo', { title, ...fields }).then(() => answered.push(title));

  // Each edit relies on the one before, so each needs a commit of its own.
  const id = randomUUID();
  await note(busy, 'first', { id });
  const backlog = Array.from({ length: 30 }, (_, index) =>
    app.command(busy, 'rename-todo', { id, title: `${index}` }).then(() => answered.push(index)),
  );
  await Promise.all([...backlog, note(other, 'other')]);
  expect(answered.indexOf('other')).toBeLessThan(5);
  expect((await app.query(busy, 'todo', { id })).title).toBe('29');

  let finish;
  const prepared = new Promise((resolve) => (finish = () => resolve({ decide: () => undefined })));
  const slow = app.submit(busy, { command: 'slow', prepare: () => prepared });
  const behind = note(busy, 'behind');
  await note(other, 'passing');
  finish();
  await Promise.all([slow, behind]);
  expect(answered.slice(-2)).toEqual(['passing', 'behind']);
});
