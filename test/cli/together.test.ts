import { expect, test } from 'vitest';
import { testCli } from '../support/cli.ts';
import { serverWith, shared } from '../support/people.ts';

async function household() {
  const { server, admin, bob } = await serverWith('bob', 'dan');
  await bob.client.account('edit-account', { name: 'Bob Okafor' });
  const listId = await shared(admin, bob, 'Home');
  return { ...testCli({ TODO_URL: server.url, TODO_TOKEN: admin.token }), admin, bob, listId };
}

test('todos are assigned by a mark, a flag or todo assign, and several take turns', async () => {
  const { json, run, todo, admin, bob } = await household();
  const { id, assigneeId } = await json('add', 'Bins', '@@bob', '+home', 'every', 'week');
  expect(assigneeId).toBe(bob.id);
  expect(
    await json('add', 'Lawn', '+home', '--assignee', 'Bob Okafor', '--section', 'Garden'),
  ).toMatchObject({ assigneeId: bob.id, sectionId: expect.any(String) });
  await todo('assign', id, 'me', 'bob');
  expect(await todo('show', id)).toMatch(
    /Assignee +admin@example.org\nRotation +admin@example.org, Bob Okafor/,
  );
  expect(await run(['assign', id, 'dan@example.org'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Share the list with them first'),
  });
  await todo('assign', id, 'none');
  expect(await admin.todo(id)).toMatchObject({ assigneeId: null, rotation: [] });
});

test('beside a flag too, a mark that fits nobody stays in the title', async () => {
  const { json, bob } = await household();
  const add = (...words) => json('add', 'Ask', ...words, '--due', 'tomorrow');
  for (const place of [['+home'], ['+new'], []])
    expect(await add('@@dan', ...place)).toMatchObject({ title: 'Ask @@dan', assigneeId: null });
  const { id, ...assigned } = await add('@@bob', '+home');
  expect(assigned).toMatchObject({ title: 'Ask', assigneeId: bob.id });
  expect(await add('@@bob', '--parent', id)).toMatchObject({ title: 'Ask', assigneeId: bob.id });
});

test('comments are written, edited and discarded, and cannot drive the terminal', async () => {
  const { json, run, todo } = testCli();
  const { id } = await json('add', 'Bins');
  const first = await json('annotate', id, 'Blue', 'ones');
  await run(['comment', id, '-'], { input: 'Two\nlines \x1b[31m' });
  await todo('comment', id, '--edit', first.id.slice(0, 8), 'Green', 'ones');
  const shown = await todo('show', id);
  expect(shown).toMatch(/, edited\n {2}Green ones\n.*\n {2}Two\n {2}lines/);
  expect(shown).not.toContain('\x1b');
  await todo('comment', id, '--rm', first.id);
  expect(await json('comments', id)).toHaveLength(1);
});

test('activity does not say that whoever moved a todo removed and wrote its comments', async () => {
  const { todo, bob, listId } = await household();
  const id = await bob.note('Fence', { listId });
  await bob.command('comment-on-todo', { id, text: 'Green' });
  await todo('edit', id, '--list', 'inbox');
  expect(await todo('lists', 'history', 'inbox')).not.toContain('comment');
  await todo('undo');
  const lines = (await todo('lists', 'history', 'home')).split('\n');
  expect(lines.filter((line) => line.includes('comment'))).toEqual([
    expect.stringMatching(/Bob Okafor.*commented "Green"/),
  ]);
});

test('sections are managed, and a blocked todo says by what and is not next', async () => {
  const { json, todo, admin, bob, listId } = await household();
  const [id, by] = [await admin.note('Bins', { listId }), await admin.note('Bags')];
  await todo('sections', 'add', 'home', 'Later');
  await todo('edit', id, '--section', 'Doing');
  await todo('sections', 'rename', 'home', 'later', 'Soon');
  expect(await json('sections', 'move', 'home', 'doing', 'before', 'soon')).toMatchObject([
    { name: 'Doing' },
    { name: 'Soon' },
  ]);
  await todo('block', id, by);
  await bob.command('block-todo', { id, by: await bob.note('Secret') });
  expect(await todo('show', id)).toMatch(
    /Section +Doing\nWaits for +\w{8} Bags, \w{8} \(a todo that you cannot see\)/,
  );
  expect(await json('next')).toMatchObject([{ title: 'Bags' }]);
  expect(await json('unblock', id)).toMatchObject([{ blockedBy: [] }]);
});
