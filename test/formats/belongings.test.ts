import { expect, test } from 'vitest';
import { LIMITS } from '../../src/domain/limits.ts';
import { testServer } from '../support/server.ts';
import { EXAMPLES } from './examples.ts';
import { imported, lines, transferAppUnderTest, zip } from './support.ts';

test("a board's columns come in their order, empty ones too, and join those that the list has", async () => {
  const { take, query, command, createList } = await transferAppUnderTest();
  await command('create-section', { listId: await createList('Home'), name: 'doing' });
  await take(EXAMPLES.trello);
  expect((await query('sections')).map(({ name }) => name)).toEqual(['doing', 'Later']);
  await command('undo');
  expect(await query('sections')).toHaveLength(1);
});

test('a circle of todos that wait for each other is broken, and what is missing is kept', async () => {
  const { todos, warnings } = await imported(lines('Title,Blocked by', 'A,B', 'B,"C, Z"', 'C,A'));
  expect(todos).toMatchObject([
    { blockers: ['B'] },
    { blockers: ['C'], description: 'Blocked by: Z' },
    { blockers: [], description: 'Blocked by: A' },
  ]);
  expect(warnings).toHaveLength(2);
});

test('what is past the limits for comments and sections is kept', async () => {
  const comments = [{ text: 'a'.repeat(LIMITS.comment + 1) }];
  const file = Array.from({ length: LIMITS.sectionsPerList + 1 }, (_, index) => ({
    title: 'A',
    section: `S${index}`,
  }));
  const { todos } = await imported(JSON.stringify([{ title: 'Long', comments }, ...file]));
  expect(todos[0].comments.map(({ text }) => text.length)).toEqual([LIMITS.comment, 1]);
  expect(todos.at(-1)).toMatchObject({ section: null, description: 'section: S100' });
});

test("Vikunja's files come along, and travel in a JSON export with all else", async () => {
  const bytes = Buffer.from(Array.from({ length: 600_001 }, (_, index) => index % 251));
  const attachments = [7, 8].map((id) => ({ file: { id, name: `menu/${id}.bin` } }));
  const [project] = JSON.parse(EXAMPLES.vikunja);
  project.tasks[0].attachments = attachments;
  const archive = zip({
    'data.json': JSON.stringify([project]),
    'filters.json': 'null',
    VERSION: '1.0',
    'files/7': bytes,
  });
  const [source, target] = [await transferAppUnderTest(), await transferAppUnderTest()];
  expect(await source.take(archive)).toMatchObject({
    attachments: 1,
    comments: 1,
    warnings: [{ message: expect.stringContaining('"menu/8.bin" was left out') }],
  });
  const file = await source.give('json');
  const pieces = JSON.parse(file).files[1].map((piece) => Buffer.from(piece, 'base64'));
  expect(Buffer.concat(pieces).equals(bytes)).toBe(true);
  await target.take(file);
  expect((await target.give('json')) === file).toBe(true);
});

test.each(['json', 'csv', 'markdown', 'taskwarrior', 'ical'])(
  '%s holds comments',
  async (format) => {
    const { take, give } = await transferAppUnderTest();
    await take(EXAMPLES.trello);
    expect(await give(format)).toMatch(/First[^]*Second/);
  },
);

test("iCalendar's comments and dependencies are read, and written once", async () => {
  const task = (uid, more) => `BEGIN:VTODO\nUID:${uid}\nSUMMARY:${uid}\n${more}\nEND:VTODO\n`;
  const { take, give, stored } = await transferAppUnderTest();
  await take(task('a', 'RELATED-TO;RELTYPE=DEPENDS-ON:b') + task('b', 'COMMENT:Soon'));
  expect(await stored()).toMatchObject([
    { blockers: ['b'], parent: null },
    { comments: [{ text: 'Soon' }] },
  ]);
  expect((await give('ical')).match(/Soon/g)).toHaveLength(1);
});

test('people are matched by address, and a file speaks for nobody but its importer', async () => {
  const { addUser } = await testServer({ AUTH: 'accounts' });
  const [ann, bob, eve] = [
    await addUser('ann@example.org'),
    await addUser('bob@example.org'),
    await addUser('eve@example.org'),
  ];
  await ann.command('share-list', {
    id: await ann.createList('Home'),
    email: bob.email,
    role: 'editor',
  });
  const comments = [ann, bob].map(({ email }) => ({ text: 'Yes', author: email }));
  const file = [
    {
      title: 'Member',
      list: 'Home',
      assignee: 'BOB@example.org',
      rotation: [bob.email, ann.email],
      comments,
    },
    { title: 'Stranger', list: 'Home', assignee: eve.email },
  ];
  const { warnings } = await ann.client.importFile(new Blob([JSON.stringify(file)]));
  expect(warnings).toMatchObject([{ message: expect.stringContaining(eve.email) }]);
  const { todos } = await (await ann.client.exportFile()).json();
  expect(todos).toMatchObject([
    { assignee: bob.email, rotation: [bob.email, ann.email], comments },
    { assignee: null, description: `assignee: ${eve.email}` },
  ]);
  expect((await ann.query('comments', { todoId: todos[0].id })).comments).toMatchObject([
    { userId: expect.any(String) },
    { userId: null, name: bob.email },
  ]);
});
