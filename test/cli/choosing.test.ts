// As a script sees it. test/e2e/terminal-choosing.test.ts has the questions, the picker and contexts.
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { TickoffClient } from '../../src/client/index.ts';
import { wrapped } from '../../src/cli/output/wrap.ts';
import { testCli } from '../support/cli.ts';
import { testServer } from '../support/server.ts';

const ID = '24aa0000-0000-4000-8000-000000000000';
const titlesOf = (todos) => todos.map(({ title }) => title);

async function withTodos(...texts) {
  const server = await testServer();
  for (const text of texts) await server.command('quick-add-todo', { text });
  const cli = testCli({ TODO_URL: server.url });
  return { ...cli, server, say: (line) => cli.run(line.split(' ')) };
}

test('one matching title acts, several are listed, and what looks like an id is one', async () => {
  const { say, json, server } = await withTodos(
    'Buy milk',
    'Buy bread',
    'Call parents',
    'Fix null deadbeef',
  );
  expect(await say('done buy')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/ambiguous[^]*Buy milk[^]*Buy bread/),
  });
  for (const line of ['done rent', 'done call milk', 'done deadbeef', 'done null'])
    expect((await say(line)).code, line).toBe(1);
  expect(await server.titles()).toHaveLength(4);
  expect(await json('done', 'MILK')).toMatchObject([{ title: 'Buy milk', completed: true }]);
  expect(await json('reopen', 'buy')).toMatchObject([{ title: 'Buy milk', completed: false }]);
  expect(await json('show', 'buy', 'bread')).toMatchObject({ title: 'Buy bread' });
  await server.note('Short', { id: ID });
  expect(await json('done', '24aa')).toMatchObject([{ id: ID }]);
});

test('--where changes every match without a question, as one undo', async () => {
  const many = Array.from({ length: 25 }, (_, index) => `Report ${index} +work`);
  const { say, json, server } = await withTodos(...many, 'Cook');
  const edited = await json('edit', '--where', '+work', '--tag', 'q4', '-p', 'high');
  expect(edited).toMatchObject(many.map(() => ({ tags: ['q4'], priority: 'high' })));
  await say('undo');
  expect(await server.titles({ filter: '@q4 or p1' })).toEqual([]);
  expect(await json('rm', '--where', '+work')).toHaveLength(25);
  expect(await json('restore', '--where', 'report')).toHaveLength(25);
  const refusals = [
    'done --where=',
    'done --where +work p1',
    'edit --where +work',
    'done --where @no',
  ];
  for (const [index, line] of refusals.entries())
    expect((await say(line)).code, line).toBe(index < 3 ? 2 : 1);
  expect(await server.titles()).toHaveLength(26);
});

test('tags are renamed, merged and removed, and todos and lists duplicated', async () => {
  const { todo, say, json } = await withTodos('Pack +trip @far', 'Book +trip @away');
  expect(await todo('tags', 'rename', '@far', 'Away')).toBe('Merged @far into @away.\n');
  expect(await todo('undo', '--dry-run')).toBe('Would undo: rename tag\n');
  expect(await json('duplicate', 'pack')).toMatchObject([{ title: 'Pack', tags: ['away'] }]);
  expect(await todo('lists', 'duplicate', 'trip')).toBe('Duplicated "trip" as "trip copy".\n');
  expect(await todo('undo', '--dry-run')).toContain('duplicate list "trip copy"');
  expect(titlesOf(await json('list', '+trip-copy'))).toEqual(['Pack', 'Pack', 'Book']);
  await todo('tags', 'rm', 'away');
  expect([await json('tags'), (await say('tags rm away')).code]).toEqual([[], 1]);
});

test('due: and start: are read, and the other fields of Taskwarrior get a hint', async () => {
  const { json, say } = await withTodos();
  expect(
    await json('add', 'Buy', 'due:2031-06-10', '5pm', 'milk', 'start:2031-06-01', '@shop'),
  ).toMatchObject({
    title: 'Buy milk',
    dueDate: '2031-06-10T17:00:00.000Z',
    startDate: '2031-06-01',
    tags: ['shop'],
  });
  expect(await json('add', 'Explain "due:tomorrow" to Jo')).toMatchObject({ dueDate: null });
  const { stdout, stderr } = await say('add Cook project:home wait:friday due:soonish');
  expect(stdout).toContain('Cook project:home wait:friday due:soonish');
  expect(stderr).toMatch(/write \+home\n.*write start:friday\n.*"soonish" is not a date/);
});

test('what is typed as in another program gets the right suggestion', async () => {
  const { say, server } = await withTodos('Call Jo tomorrow @phone', 'Plan +home');
  await server.note('Short', { id: ID });
  for (const [line, suggestion] of [
    ['edit 24aa tomorrow p1', 'todo edit 24aa --due tomorrow --priority p1'],
    ['edit 24aa project:home', 'todo edit 24aa --list home'],
    ['edit 24aa New words', '--title'],
    ['list +phone', 'For the tag, write @phone'],
    ['list @home', 'For the list, write +home'],
    ['modify 24aa', 'todo edit 24aa'],
    ['delete 24aa', 'todo rm 24aa'],
    ['projects', 'todo lists'],
    ['24aa done', 'todo done 24aa'],
    ['24aa annotate Soon', 'todo comment 24aa Soon'],
    ['+home p1 delete', "todo rm --where '+home p1'"],
    ['add Fix the -v flag', 'put -- before'],
  ])
    expect((await say(line)).stderr, line).toContain(suggestion);
  expect((await say('annotate 24aa Soon')).code).toBe(0);
  expect((await say('add -- Fix the -v flag')).stdout).toContain('Fix the -v flag');
});

test('--sort takes short names and several keys', async () => {
  const { json } = await withTodos('C 2031-06-12', 'B 2031-06-11 p3', 'D', 'A 2031-06-11 p1');
  const sorted = async (...flags) => titlesOf(await json('list', '--sort', ...flags)).join('');
  expect([
    await sorted('due'),
    await sorted('due,-priority'),
    await sorted('due+,priority-', '-n', '1'),
  ]).toEqual(['BACD', 'ABCD', 'A']);
});

test('a pipe and --json ignore the context', async () => {
  const { todo, json } = await withTodos('Report +work', 'Cook');
  await todo('context', '+work');
  expect(await json('context')).toEqual({ filter: '+work' });
  expect(await todo('list')).toMatch(/^\w+ +Report +\+work\n\w+ +Cook\n$/);
  expect(await json('done', '--where', 'is:pending')).toHaveLength(2);
});

test('a long message breaks between words, whatever their styles', () => {
  expect(wrapped('  one \x1b[1mtwo\x1b[0m three http://a.long/address x', 10)).toBe(
    '  one \x1b[1mtwo\x1b[0m\n  three\n  http://a.long/address\n  x',
  );
});

test('a slow undo of many changes is waited for, with progress', async () => {
  const { server } = await withTodos();
  const listId = await server.createList('Large');
  const commands = Array(1000).fill({ name: 'note-todo', body: { title: 'Row', listId } });
  await server.command('run-commands', { commands });
  await server.command('duplicate-list', { id: listId });
  let release;
  let held = new Promise((resolve) => (release = resolve));
  const proxy = createServer(async (incoming, reply) => {
    if (incoming.url === '/undo') await held;
    const { method, headers } = incoming;
    const pass = (answer) => answer.pipe(reply.writeHead(answer.statusCode, answer.headers));
    incoming.pipe(request(server.url + incoming.url, { method, headers }, pass));
  }).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  onTestFinished(() => void proxy.close());
  const url = `http://127.0.0.1:${proxy.address().port}`;

  const child = testCli({ TODO_URL: url }).start(['undo']);
  const closed = once(child, 'close');
  expect(String(await once(child.stderr, 'data'))).toContain('Undoing: 0 of 1001');
  release();
  expect(await closed).toEqual([0, null]);

  held = setTimeout(100);
  await new TickoffClient({ url, timeoutMs: 1 }).command('undo', {}, { timeoutMs: 60_000 });
  expect(await server.titles()).toEqual([]);
});
