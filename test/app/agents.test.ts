import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { backUp } from '../../src/app/backup/backup.ts';
import { check } from '../../src/app/backup/check.ts';
import { restore } from '../../src/app/backup/restore.ts';
import { asAgent, LOCAL_CALLER } from '../../src/app/caller.ts';
import { describeAgentCommand, parseSince } from '../../src/domain/agent-activity.ts';
import { memoryStore, scratchFolder, testApp, user } from '../support/app.ts';
import { appUnderTest, refusal } from '../support/app-under-test.ts';

const CLOCK = { now: '2026-12-20T12:00:00.000Z', timeZone: 'UTC' };
const ALL = { agent: 'Robo', since: '2026-12-20' };

async function withAgent() {
  const person = await appUnderTest();
  const agentCalled = (name, more = {}) =>
    user(person.app.as(asAgent({ ...LOCAL_CALLER, timeZone: 'UTC', ...more }, name)));
  const states = async () =>
    (await person.query('agent-activity')).commands.map(({ state }) => state);
  return { person, agent: agentCalled('Robo'), agentCalled, states };
}

test("history names the agent's token, and so does a restored backup", async () => {
  const { person, agentCalled } = await withAgent();
  const token = { id: randomUUID(), name: 'Planner', scope: 'todos', listIds: null };
  const id = await person.note('Milk');
  await agentCalled('A name of its own', { token }).command('rename-todo', { id, title: 'Oats' });

  const path = join(scratchFolder(), 'backup.gz');
  await backUp(person.store, path);
  const restored = testApp({ store: memoryStore() });
  await restore(restored.store, path);
  for (const { query, command, titles } of [person, restored]) {
    const { entries } = await query('history', { id });
    expect(entries.map(({ agent }) => agent)).toEqual([
      { id: token.id, name: 'Planner' },
      undefined,
    ]);
    await command('take-back', { ...ALL, agent: 'planner' });
    expect(await query('next-undo')).toMatchObject({ command: 'take-back', subject: null });
    expect(await titles()).toEqual(['Milk']);
  }
});

test("an agent's undo finds its own commands, under the person's and another agent's", async () => {
  const { person, agent, agentCalled } = await withAgent();
  await person.note('Mine');
  expect(await agent.query('next-undo')).toBeNull();
  expect((await refusal(agent.command('undo'))).code).toBe('nothing_to_undo');
  await agent.note('First');
  await agent.note('Second');
  await person.note('Mine too');
  await agentCalled('Other').note('Theirs');
  await agent.note('Third');
  for (const subject of ['Third', 'Second', 'First']) {
    expect(await agent.query('next-undo')).toMatchObject({ subject, agent: { name: 'Robo' } });
    await agent.command('undo');
  }
  expect((await refusal(agent.command('undo'))).code).toBe('nothing_to_undo');
  expect((await person.titles()).sort()).toEqual(['Mine', 'Mine too', 'Theirs']);

  // The person's undo retraces every step, the agent's two late undos too.
  for (let count = 0; count < 7; count++) await person.command('undo');
  expect(await person.titles()).toEqual([]);
});

test("an agent's undo refuses to overwrite the person's edit, and cannot skip", async () => {
  const { person, agent } = await withAgent();
  const id = await agent.note('Milk');
  await person.command('rename-todo', { id, title: 'Oat milk' });
  expect((await refusal(agent.command('undo'))).code).toBe('undo_conflict');
  expect((await refusal(agent.command('undo', { skip: true }))).code).toBe('invalid_input');
  expect(await person.titles()).toEqual(['Oat milk']);
});

test('take-back reverses a whole spree in one command, and undo brings it all back', async () => {
  const { person, agent, states } = await withAgent();
  const rent = await person.note('Rent', {
    dueDate: '2026-12-20',
    repeat: { rule: 'FREQ=MONTHLY', from: 'due' },
  });
  const milk = await person.note('Milk');
  await agent.note('Early');
  person.setClock('2026-12-20T15:00:00Z');
  const everything = async () => ({
    todos: (await person.query('todos', { status: 'all' })).todos.map((todo) => ({
      ...todo,
      updatedAt: '',
    })),
    lists: await person.query('lists'),
    comments: await person.query('comments', { todoId: milk }),
    ticks: (await person.query('completions')).length,
  });
  const before = await everything();
  const listId = await agent.createList('Shop');
  await agent.command('create-section', { listId, name: 'Dairy' });
  await agent.command('comment-on-todo', { id: milk, text: 'Two' });
  await agent.command('move-todo', { id: milk, listId });
  await agent.command('rename-todo', { id: milk, title: 'Cream' });
  await agent.note('Fresh', { parentId: milk });
  await agent.command('tick-off-todo', { id: rent });
  const after = await everything();

  const since = '2026-12-20T14:00:00Z';
  expect(await person.query('agents', { since })).toMatchObject([{ name: 'Robo', standing: 7 }]);
  await person.command('take-back', { agent: 'Robo', since });
  expect(await everything()).toEqual(before);
  expect(await states()).toEqual([...Array(7).fill('taken-back'), 'standing']);
  expect((await refusal(person.command('take-back', { agent: 'Robo', since }))).code).toBe(
    'nothing_to_undo',
  );

  await person.command('undo');
  expect(await everything()).toEqual(after);
  expect(await states()).toEqual(Array(8).fill('standing'));
  expect((await check(person.store)).faults).toEqual([]);
});

test('take-back leaves what the person has changed since, and says so', async () => {
  const { person, agent, states } = await withAgent();
  const commands = ['Eggs +Shop', 'Milk +Shop', 'Jam +Shop'].map((text) => ({
    name: 'quick-add-todo',
    body: { id: randomUUID(), text },
  }));
  await agent.command('run-commands', { commands });
  const id = await agent.note('Call');
  await agent.note('Undone already');
  await agent.command('undo');
  await person.command('prioritize-todo', { id: commands[1].body.id, priority: 'high' });
  await person.command('comment-on-todo', { id, text: 'Good idea' });
  await person.note('Mine');

  await person.command('take-back', ALL);
  expect((await person.titles()).sort()).toEqual(['Call', 'Milk', 'Mine']);
  expect((await person.query('lists')).map(({ name }) => name)).toEqual(['Inbox', 'Shop']);
  expect(await states()).toEqual(['taken-back', 'standing', 'partly-taken-back']);
  expect((await refusal(person.command('take-back', ALL))).message).toMatch(
    /added to "Call" since/,
  );
  expect((await check(person.store)).faults).toEqual([]);
});

test('a review comes in pages, and keeps within a token, an agent and the lists that one is still on', async () => {
  const { person, agent, agentCalled } = await withAgent();
  const listId = await person.createList('Work');
  await agent.note('Private');
  await agent.note('Report', { listId });
  const titlesIn = ({ commands }) =>
    commands.flatMap(({ entries }) => entries.map(({ title }) => title));
  const first = await person.query('agent-activity', { limit: 1 });
  const second = await person.query('agent-activity', { limit: 1, cursor: first.next });
  expect([titlesIn(first), titlesIn(second), second.next]).toEqual([['Report'], ['Private'], null]);
  expect((await refusal(agentCalled('Other').command('take-back', ALL))).code).toBe(
    'nothing_to_undo',
  );

  const token = { id: randomUUID(), name: 'Phone', scope: 'todos', listIds: [listId] };
  const phone = user(person.app.as({ ...LOCAL_CALLER, timeZone: 'UTC', token }));
  expect(titlesIn(await phone.query('agent-activity'))).toEqual(['Report']);
  await phone.command('take-back', ALL);
  expect(await person.titles()).toEqual(['Private']);

  const bob = await person.addUser('bob@example.org');
  await person.command('share-list', { id: listId, email: bob.email, role: 'editor' });
  await agentCalled('Helper', { userId: bob.id }).note('Shared', { listId });
  expect(titlesIn(await bob.query('agent-activity'))).toEqual(['Shared']);
  await person.command('unshare-list', { id: listId, email: bob.email });
  expect(titlesIn(await bob.query('agent-activity'))).toEqual([]);
});

test('a review says what was done in plain words', async () => {
  const { person, agent } = await withAgent();
  const [listId, sectionId, id] = [
    await person.createList('Work'),
    randomUUID(),
    await person.note('Report'),
  ];
  await person.command('create-section', { id: sectionId, listId, name: 'Doing' });
  await agent.command('move-todo', { id, listId });
  await agent.command('edit-todo', { id, sectionId, assigneeId: LOCAL_CALLER.userId });
  const [{ commands }, lists] = [await person.query('agent-activity'), await person.query('lists')];
  expect(commands.flatMap((command) => describeAgentCommand(command, lists, CLOCK))).toEqual([
    { subject: 'Report', words: 'assigned to you; moved to a section' },
    { subject: 'Report', words: 'moved to Work' },
  ]);
});

test.each([
  ['2h', '2026-12-20T10:00:00.000Z'],
  ['3 days ago', '2026-12-17T12:00:00.000Z'],
  ['today', '2026-12-20'],
  ['monday', '2026-12-14'],
  ['9am', '2026-12-20T09:00:00.000Z'],
  ['yesterday 5pm', '2026-12-19T17:00:00.000Z'],
  ['tomorrow', null],
  ['', null],
])('since "%s" looks back', (text, since) => {
  expect(parseSince(text, CLOCK)).toBe(since);
});
