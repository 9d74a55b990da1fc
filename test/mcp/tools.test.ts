import { expect, test } from 'vitest';
import { shared } from '../support/people.ts';
import { adaAndAssistant, titlesOf } from './support.ts';

test.each(['FREQ=WEEKLY', 'FREQ=WEEKLY;BYDAY=MO'])(
  '"move it to Friday" moves the date of %s, and the rule and the time stay',
  async (rule) => {
    const { ada, call } = await adaAndAssistant();
    const repeat = { rule, from: 'due' };
    const id = await ada.note('Bins', { dueDate: '2026-12-21T07:00:00Z', timeZone: 'UTC', repeat });
    await call('reschedule_todos', { todos: [{ id, due: 'Friday' }] });
    expect(await ada.todo(id)).toMatchObject({ dueDate: '2026-12-25T07:00:00.000Z', repeat });
    expect((await call('complete_todos', { ids: [id] })).todos[0].due).toBe(
      'Monday 2026-12-28 07:00',
    );
  },
);

test('when only the priority is sent, the other fields stay, also beside blank arguments', async () => {
  const { ada, call } = await adaAndAssistant();
  const id = await ada.note('Rent', {
    description: 'By transfer',
    dueDate: '2027-01-01',
    tags: ['money'],
    repeat: { rule: 'FREQ=MONTHLY', from: 'due' },
    reminders: [{ minutesBefore: 60 }],
    listId: await ada.createList('Home'),
  });
  const before = await ada.todo(id);
  const blanks = { title: '', description: '', assignee: '', reminders: [], addTags: [] };
  for (const fields of [{ priority: 'high' }, { ...blanks, priority: 'low' }]) {
    await call('update_todos', { todos: [{ id, ...fields }] });
    expect(await ada.todo(id)).toEqual({
      ...before,
      priority: fields.priority,
      updatedAt: expect.any(String),
    });
  }
});

test('a day from a user in Bogotá is that day, and a time is their time', async () => {
  const { ada, call } = await adaAndAssistant();
  await ada.client.account('edit-account', { timeZone: 'America/Bogota' });
  const { todos } = await call('add_todos', {
    todos: [
      { text: 'Day', due: '2026-12-24' },
      { text: 'Soon today' },
      { text: 'Late today 11pm' },
      { text: 'Morning', due: '2026-12-20T09:00' },
    ],
  });
  expect(todos.map(({ due, dueDate }) => [due, dueDate])).toEqual([
    ['Thursday 2026-12-24', '2026-12-24'],
    ['Saturday 2026-12-19', '2026-12-19'],
    ['Saturday 2026-12-19 23:00', '2026-12-20T04:00:00.000Z'],
    ['Sunday 2026-12-20 09:00', '2026-12-20T14:00:00.000Z'],
  ]);
  const { now, overdue, today, upcoming } = await call('get_overview');
  expect([now, overdue, titlesOf(today), titlesOf(upcoming)]).toEqual([
    'Saturday 2026-12-19 21:00',
    [],
    ['Late', 'Soon'],
    ['Morning', 'Day'],
  ]);
});

test("a member who lists a shared list gets the API's results and rights", async () => {
  const { server, ada, connect, call } = await adaAndAssistant();
  const bob = await server.addUser('bob@example.org');
  const listId = await shared(ada, bob, 'Family', { role: 'viewer' });
  const [id, secretId] = [await ada.note('Milk', { listId }), await ada.note('Secret')];
  const bobs = await connect(bob);
  expect(titlesOf((await bobs.call('find_todos', { list: 'family' })).todos)).toEqual(
    await bob.titles({ list: listId }),
  );
  expect(titlesOf((await bobs.call('find_todos')).todos)).toEqual(['Milk']);
  expect(await bobs.refused('complete_todos', { ids: [id] })).toContain(
    'only its owner and editors',
  );
  expect(await bobs.refused('get_todo', { id: secretId })).toContain('No todo has the id');

  await ada.command('share-list', { id: listId, email: bob.email, role: 'editor' });
  await call('update_todos', { todos: [{ id, assignee: 'bob' }] });
  expect(titlesOf((await bobs.call('find_todos', { filter: 'assignee:me' })).todos)).toEqual([
    'Milk',
  ]);
  await bobs.call('complete_todos', { ids: [id] });
  expect((await ada.query('history', { id })).entries[0]).toMatchObject({
    email: bob.email,
    agent: { name: 'Planner' },
  });
});

test('every tool refuses an argument that it does not know, at any depth, and sets all four hints', async () => {
  const { ada, client, refused } = await adaAndAssistant();
  const { tools } = await client.listTools();
  for (const { name, annotations, inputSchema } of tools) {
    expect(await refused(name, { colour: '' })).toContain('colour is not a known field');
    expect(Object.keys(annotations).sort()).toEqual([
      'destructiveHint',
      'idempotentHint',
      'openWorldHint',
      'readOnlyHint',
    ]);
    // Some models cannot read a choice of types.
    expect(JSON.stringify(inputSchema)).not.toMatch(/"type":\[|anyOf|\$ref/);
  }
  expect(await refused('add_todos', { todos: [{ text: 'Milk', deadline: 'friday' }] })).toMatch(
    /^todos.0.deadline is not a known field. add_todos takes {todos: \[{text, .*due\?/,
  );
  expect(await ada.titles()).toEqual([]);
});

test('a refusal says what to try, and a batch with one fault changes nothing', async () => {
  const { ada, refused, call } = await adaAndAssistant();
  const id = await ada.note('Milk');
  const daily = await ada.note('Plants', {
    dueDate: '2026-12-21',
    repeat: { rule: 'FREQ=DAILY', from: 'due' },
  });
  for (const [name, input, words] of [
    [
      'add_todos',
      { todos: [{ text: 'Fine' }, { text: 'Odd', due: 'whenever' }] },
      'is not a date. Try "friday"',
    ],
    ['add_todos', { todos: [{ text: 'Fine', list: 'Wrok' }] }, 'Choose from "Inbox", or make it'],
    ['add_todos', { todos: Array(101).fill({ text: 'Many' }) }, 'at most 100'],
    ['complete_todos', { ids: [id, 'Milk'] }, 'find_todos finds'],
    ['reopen_todos', { ids: [id] }, 'is pending'],
    ['reopen_todos', { ids: [daily] }, 'move it back with reschedule_todos'],
    ['add_todos', { todos: [{ text: 'Gym', due: 'every tuesday 6pm' }] }, 'Put it in text'],
    ['skip_todos', { ids: [id] }, 'repeat'],
    ['update_todos', { todos: [{ id }] }, 'Say what to change'],
    ['update_todos', { todos: [{ id, title: 'x'.repeat(1001) }] }, 'title must be at most'],
    ['update_todos', { todos: [{ id, assignee: 'sam' }] }, 'Its members: "ada@example.org"'],
    ['move_todos', { ids: [id], section: 'Doing' }, 'no section "Doing"'],
    [
      'organize_lists',
      { changes: [{ action: 'create_list', list: 'A', section: 'B' }] },
      'does not take section',
    ],
  ]) {
    const text = await refused(name, input);
    expect(text).toContain(words);
    expect(text).toMatch(/Nothing was changed\.$/);
  }
  expect(await ada.query('agent-activity')).toEqual({ commands: [], next: null });
  expect(await refused('find_todos', { list: 'Wrok' })).toContain('Choose from "Inbox"');
  expect((await call('find_todos', { filter: 'friday' })).hints[0]).toContain('due:friday');
});

test("a project is set up and rearranged, and each call is one step of the person's undo", async () => {
  const { ada, call } = await adaAndAssistant();
  const changes = [
    { action: 'create_list', list: 'Trip' },
    { action: 'create_section', list: 'Trip', section: 'Before' },
    { action: 'create_section', list: 'trip', section: 'Ther' },
    { action: 'rename_section', list: 'Trip', section: 'Ther', newName: 'There' },
    { action: 'rename_list', list: 'Trip', newName: 'Rome trip' },
  ];
  expect((await call('organize_lists', { changes })).lists[1]).toMatchObject({
    name: 'Rome trip',
    sections: ['Before', 'There'],
  });
  const { todos } = await call('add_todos', {
    todos: [
      { text: 'Pack +rome-trip', section: 'before', subtasks: ['Passport p1', 'Socks'] },
      {
        text: 'Book Monday tour',
        due: 'tuesday 9am',
        list: 'Rome trip',
        reminders: ['1 hour before'],
      },
      { text: 'Read Friday @ Noon', literal: true, description: 'x'.repeat(300) },
    ],
  });
  const [pack, , , tour, book] = todos;
  expect(todos).toMatchObject([
    { title: 'Pack', section: 'Before' },
    { title: 'Passport', parentId: pack.id, list: 'Rome trip', priority: 'high' },
    { title: 'Socks' },
    { title: 'Book Monday tour', due: 'Tuesday 2026-12-22 09:00', reminders: '1 hour before' },
    { title: 'Read Friday @ Noon', descriptionBegins: expect.any(String) },
  ]);
  const one = async (name, input) => (await call(name, input)).todos[0];
  expect(
    await one('move_todos', { ids: [book.id], list: 'Rome trip', section: 'There' }),
  ).toMatchObject({ list: 'Rome trip', section: 'There' });
  expect(
    await one('update_todos', {
      todos: [
        { id: book.id, appendToDescription: 'More', addTags: ['@fun'], addBlockedBy: [pack.id] },
      ],
    }),
  ).toMatchObject({ tags: ['fun'], blockedBy: [pack.id] });
  expect((await call('get_todo', { id: book.id })).todo.description).toBe(
    `${'x'.repeat(300)}\n\nMore`,
  );
  expect(
    await one('reschedule_todos', { todos: [{ id: tour.id, allDay: true, repeat: 'every week' }] }),
  ).toMatchObject({ dueDate: '2026-12-22' });
  expect((await call('get_overview', { days: 10 })).upcoming).toMatchObject([
    { id: tour.id },
    { id: tour.id, laterOccurrence: true },
  ]);
  expect(await one('skip_todos', { ids: [tour.id] })).toMatchObject({ dueDate: '2026-12-29' });
  expect(titlesOf((await call('complete_todos', { ids: [pack.id] })).todos).sort()).toEqual([
    'Pack',
    'Passport',
    'Socks',
  ]);
  expect(titlesOf((await call('get_todo', { id: pack.id })).subtasks)).toEqual([
    'Passport',
    'Socks',
  ]);
  expect(await one('reopen_todos', { ids: [pack.id] })).not.toHaveProperty('status');
  expect(await one('discard_todos', { ids: [tour.id] })).toMatchObject({ status: 'discarded' });
  expect(await one('restore_todos', { ids: [tour.id] })).not.toHaveProperty('status');
  await call('organize_lists', { changes: [{ action: 'discard_list', list: 'Rome trip' }] });
  expect(await call('get_lists')).toMatchObject({
    lists: [{ name: 'Inbox', pending: 0 }],
    discardedLists: ['Rome trip'],
  });
  await call('organize_lists', {
    changes: [{ action: 'restore_list', list: 'Rome trip' }],
  });
  await call('organize_lists', {
    changes: [{ action: 'discard_section', list: 'Rome trip', section: 'There' }],
  });

  await ada.command('take-back', { agent: 'Planner', since: '2026-12-20' });
  expect([await ada.titles({ status: 'all' }), (await ada.query('lists')).length]).toEqual([[], 1]);
  await ada.command('undo');
  for (let calls = 13; calls > 0; calls--) await ada.command('undo');
  expect([await ada.query('next-undo'), (await ada.query('lists')).length]).toEqual([null, 1]);
});

test('answers come in short pages', async () => {
  const { call } = await adaAndAssistant();
  await call('add_todos', {
    todos: Array.from({ length: 30 }, (_, index) => ({ text: `Job ${index}`, due: 'today' })),
  });
  const first = await call('find_todos', { filter: 'job' });
  const second = await call('find_todos', { filter: 'job', cursor: first.nextCursor });
  expect([first.todos.length, second.todos.length, second.nextCursor]).toEqual([25, 5, undefined]);
  expect((await call('get_overview')).more).toEqual([
    expect.stringContaining('today shows 25 of 30'),
  ]);
});

test('an answer warns of a mention that reaches nobody, and of a reminder that cannot ring', async () => {
  const { server, ada, call } = await adaAndAssistant();
  const listId = await shared(ada, await server.addUser('sam@example.org'), 'Family');
  const [trip, bank] = [await ada.note('Trip', { listId }), await ada.note('Bank')];
  const comments = [trip, bank].map((id) => ({ id, text: '@sam can you? See `@types`' }));
  expect((await call('comment_on_todos', { comments })).warnings).toEqual([
    expect.stringMatching(/^"Bank": @sam .* reached nobody/),
  ]);

  const reminders = ['1 hour before'];
  const todos = [
    { text: 'Bank', reminders },
    { text: 'Dated tomorrow 9am', reminders },
    { text: 'By the clock', reminders: ['friday 9am'] },
  ];
  const silent = [expect.stringMatching(/^"Bank": .* will not ring/)];
  expect((await call('add_todos', { todos })).warnings).toEqual(silent);
  expect((await call('update_todos', { todos: [{ id: bank, reminders }] })).warnings).toEqual(
    silent,
  );
});
