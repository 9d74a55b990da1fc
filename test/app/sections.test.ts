import { expect, test } from 'vitest';
import { difference } from '../../src/domain/difference.ts';
import { appUnderTest, refusal } from '../support/app-under-test.ts';
import { household } from '../support/household.ts';

const home = async () => household(await appUnderTest());
const namesIn = async (person, list) =>
  (await person.query('sections', { list })).map(({ name }) => name);

test('sections are made, renamed and reordered, and found by name', async () => {
  const { ann, bob, cat, id, section } = await home();
  const [first, second] = [await section('To do'), await section('Doing')];
  await bob.command('reorder-section', { id: first, after: second });
  await bob.command('rename-section', { id: second, name: 'In progress' });
  await section('Later');
  expect(await namesIn(cat, 'home')).toEqual(['In progress', 'To do', 'Later']);
  await ann.note('Loose');
  await bob.command('move-todo', { id, sectionId: second });
  for (const filter of ['section:"in progress"', 'section:in-progress', 'section:any'])
    expect(await ann.titles({ filter })).toEqual(['Bins']);
  expect([
    await ann.titles({ filter: 'section:none' }),
    await ann.titles({ filter: 'section:later' }),
  ]).toEqual([['Loose'], []]);
});

test('a repeating card that is completed stays in its section', async () => {
  const { ann, listId, section } = await home();
  const sectionId = await section('Weekly');
  const id = await ann.note('Lawn', {
    listId,
    sectionId,
    dueDate: '2031-06-10',
    repeat: { rule: 'FREQ=WEEKLY' },
  });
  await ann.command('tick-off-todo', { id });
  expect(await ann.todo(id)).toMatchObject({ sectionId, dueDate: '2031-06-17' });
});

test('a todo that moves to another list has no section there, unless it is given one of that list', async () => {
  const { ann, bob, id, section } = await home();
  const [sectionId, listId] = [await section('Doing'), await ann.createList('Own')];
  const theirs = await section('Theirs', listId);
  await ann.command('edit-todo', { id, sectionId, assigneeId: bob.id });
  expect((await refusal(ann.command('move-todo', { id, sectionId: theirs }))).status).toBe(400);
  for (const [sent, expected] of [
    [{}, null],
    [{ sectionId, assigneeId: bob.id }, null],
    [{ sectionId: theirs }, theirs],
  ]) {
    await ann.command('edit-todo', { id, listId, ...sent });
    expect(await ann.todo(id)).toMatchObject({ listId, sectionId: expected, assigneeId: null });
    await ann.command('undo');
    expect(await ann.todo(id)).toMatchObject({ sectionId, assigneeId: bob.id });
  }
});

test('dragging cards among 80, one with subtasks, changes only their section and order', async () => {
  const { ann, listId, section } = await home();
  const sectionId = await section('Doing');
  const commands = Array.from({ length: 80 }, (_, index) => ({
    name: 'note-todo',
    body: { listId, title: `${index}`, sectionId: index % 2 ? sectionId : null },
  }));
  await ann.command('run-commands', { commands });
  const all = async () => (await ann.query('todos', { sort: 'createdAt' })).todos;
  const idOf = Object.fromEntries((await all()).map(({ id, title }) => [title, id]));
  await ann.note('Subtask', { parentId: idOf[10] });
  const before = await all();
  for (const title of [10, 78, 40]) {
    const id = idOf[title];
    await ann.command('run-commands', {
      commands: [
        { name: 'move-todo', body: { id, sectionId } },
        { name: 'reorder-todo', body: { id, before: idOf[3] } },
      ],
    });
  }
  const changed = (await all()).flatMap((todo, index) => {
    const fields = difference(before[index], { ...todo, updatedAt: undefined })?.after;
    return fields ? [[todo.title, ...Object.keys(fields)].join()] : [];
  });
  expect(changed).toEqual(['10,order,sectionId', '40,order,sectionId', '78,order,sectionId']);
  expect((await ann.titles({ filter: 'section:doing', sort: 'order' })).slice(0, 6)).toEqual([
    '1',
    '10',
    '78',
    '40',
    '3',
    '5',
  ]);
});

test('a discarded section leaves its todos in the list, and undo puts them back', async () => {
  const { ann, id, listId, section } = await home();
  const sectionId = await section('Doing');
  await ann.command('edit-todo', { id, sectionId, completed: true });
  await ann.command('discard-section', { id: sectionId });
  expect([await namesIn(ann, listId), (await ann.todo(id)).sectionId]).toEqual([[], null]);
  await ann.command('undo');
  expect([await namesIn(ann, listId), (await ann.todo(id)).sectionId]).toEqual([
    ['Doing'],
    sectionId,
  ]);
});

test('undo leaves no todo in a section that is gone', async () => {
  const { ann, bob, id, section } = await home();
  const sectionId = await section('Doing');
  await bob.command('move-todo', { id, sectionId });
  expect((await refusal(ann.command('undo'))).message).toContain(
    'todos were put into "Doing" since',
  );
  await bob.command('move-todo', { id, sectionId: null });
  await ann.command('undo');
  await bob.command('undo');
  expect((await ann.todo(id)).sectionId).toBe(null);
});
