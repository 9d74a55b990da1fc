import { expect, test } from 'vitest';
import { notifyingApp } from '../support/notifying.ts';

async function withWebhook(fields = {}) {
  const app = await notifyingApp();
  return [app, await app.webhook(fields)];
}

test('each change is one event, in order, with the state that was committed', async () => {
  const [app, hook] = await withWebhook();
  const id = await app.note('Milk');
  await app.command('rename-todo', { id, title: 'Oat milk' });
  await app.command('tick-off-todo', { id });
  await app.command('undo');
  await app.command('discard-todo', { id });
  await app.deliver();
  expect(hook.events()).toEqual([
    'todo.created Milk',
    'todo.updated Oat milk',
    'todo.completed Oat milk',
    'todo.updated Oat milk',
    'todo.discarded Oat milk',
  ]);
  expect(hook.received[2].data.todo).toMatchObject({ id, completed: true, discardedAt: null });
  expect(hook.received[2].text).toBe('Ticked off: Oat milk (Inbox)');
  expect(new Set(hook.requests.map(({ headers }) => headers['webhook-id'])).size).toBe(5);
});

test('a repeat that is ticked off is todo.completed, with the finished and the next date', async () => {
  const [app, hook] = await withWebhook({ events: ['todo.completed'] });
  const id = await app.note('Bins', { dueDate: '2031-06-10', repeat: { rule: 'FREQ=WEEKLY' } });
  await app.command('tick-off-todo', { id });
  await app.deliver();
  expect(hook.received).toMatchObject([
    { type: 'todo.completed', data: { finishedDate: '2031-06-10', nextDate: '2031-06-17' } },
  ]);
});

test('a tag that is removed comes with before and after', async () => {
  const [app, hook] = await withWebhook({ events: ['todo.updated'] });
  const id = await app.note('Milk', { tags: ['shop', 'home'] });
  await app.command('untag-todo', { id, tags: ['shop'] });
  await app.deliver();
  expect(hook.received.map(({ data: { before, after } }) => ({ before, after }))).toEqual([
    { before: { tags: ['shop', 'home'] }, after: { tags: ['home'] } },
  ]);
});

test('an assignee who is removed, or who leaves, comes with before and after', async () => {
  const [app, hook] = await withWebhook({ events: ['todo.updated'] });
  const bob = await app.addUser('bob@example.org');
  const listId = await app.createList('Home');
  await app.command('share-list', { id: listId, email: bob.email, role: 'editor' });
  await bob.command('accept-list', { id: listId });
  const id = await app.note('Bins', { listId, assigneeId: bob.id });
  await app.note('Lawn', { listId, assigneeId: bob.id });
  await app.command('assign-todo', { id, email: null });
  await bob.command('leave-list', { id: listId });
  await app.deliver();
  expect(hook.events()).toEqual(['todo.updated Bins', 'todo.updated Lawn']);
  for (const { data } of hook.received)
    expect([data.before, data.after]).toEqual([{ assigneeId: bob.id }, { assigneeId: null }]);
});

test('a move is one update, but an arrival to a webhook of one list', async () => {
  const [app, all] = await withWebhook();
  const listId = await app.createList('Home');
  const one = await app.webhook({ listId });
  const id = await app.note('Milk');
  await app.command('move-todo', { id, listId });
  await app.deliver();
  expect(all.events()).toEqual(['todo.created Milk', 'todo.updated Milk']);
  expect(all.received[1].data.after).toMatchObject({ listId });
  expect(one.events()).toEqual(['todo.created Milk']);
});

test('a backlog over several lists arrives in the order in which it happened', async () => {
  const [app, hook] = await withWebhook({ events: ['todo.created', 'reminder.due'] });
  const [long, short] = [await app.createList('Long'), await app.createList('Short')];
  const titles = Array.from({ length: 100 }, (_, index) => String(index));
  const commands = titles.map((title) => ({ name: 'note-todo', body: { title, listId: long } }));
  await app.command('run-commands', { commands });
  await app.note('Timed', { listId: short, dueDate: '2031-06-09T13:00:00Z' });
  app.setClock('2031-06-09T14:00:00Z');
  await app.note('Last');
  await app.deliver();
  expect(hook.events()).toEqual([
    ...[...titles, 'Timed'].map((title) => `todo.created ${title}`),
    'reminder.due Timed',
    'todo.created Last',
  ]);
});

test('of two endpoints, only the one that answers 500 is retried: within seconds, with the same id', async () => {
  const [app, broken] = await withWebhook();
  const working = await app.webhook();
  broken.status = 500;
  await app.note('First');
  await app.note('Second');
  await app.deliver();
  await app.deliver();
  expect([broken.requests.length, working.requests.length]).toEqual([1, 2]);
  broken.status = 204;
  app.restart();
  await app.at('2031-06-09T12:00:03Z');
  expect(broken.events()).toEqual(['todo.created First', 'todo.created Second']);
  expect(working.requests).toHaveLength(2);
  const [failed, retried] = broken.requests.map(({ headers }) => headers['webhook-id']);
  expect(retried).toBe(failed);
  const log = await app.act('webhook-deliveries', { id: broken.id });
  expect(log.map(({ status }) => status)).toEqual([204, 204, 500]);
});

test('Retry-After is honored, and three days of failure or a 410 turn it off until a test succeeds', async () => {
  const [app, hook] = await withWebhook();
  const gone = await app.webhook();
  Object.assign(hook, { status: 429, headers: { 'retry-after': '600' } });
  gone.status = 410;
  await app.note('Dropped');
  await app.deliver();
  await app.at('2031-06-09T12:09:00Z');
  expect(await app.act('webhooks')).toMatchObject([{ state: 'failing' }, { state: 'off' }]);
  await app.at('2031-06-12T13:00:00Z');
  await app.at('2031-06-13T13:00:00Z');
  expect([hook.requests.length, gone.requests.length]).toEqual([2, 1]);
  hook.status = 200;
  expect(await app.act('test-webhook', { id: hook.id })).toMatchObject({ ok: true });
  await app.note('New');
  await app.deliver();
  expect(hook.events()).toEqual(['test undefined', 'todo.created New']);
});

test('deliveries begin when its maker gets a list, and stop when they lose it', async () => {
  const app = await notifyingApp();
  const bob = await app.addUser('bob@example.org');
  const hook = await app.webhook({}, bob.id);
  const listId = await app.createList('Home');
  await app.note('Before', { listId });
  await app.command('share-list', { id: listId, email: bob.email, role: 'viewer' });
  await bob.command('accept-list', { id: listId });
  await app.note('During', { listId });
  for (const name of ['discard-list', 'restore-list']) {
    await app.deliver();
    await app.command(name, { id: listId });
  }
  await app.deliver();
  hook.status = 500;
  await app.note('Still owed', { listId });
  await app.deliver();
  await app.command('unshare-list', { id: listId, email: bob.email });
  await app.note('After', { listId });
  hook.status = 200;
  await app.at('2031-06-09T13:00:00Z');
  expect(hook.events()).toEqual(['todo.created During']);
});

test('a title pings nobody in a chat, and is no markup there', async () => {
  const [app, hook] = await withWebhook();
  const title = '@everyone <!channel> <@U1> [a](b) *c*';
  await app.note(title);
  await app.deliver();
  const [{ text, content, allowed_mentions, data }] = hook.received;
  expect(text).toBe('Added: @\u200beveryone &lt;!channel&gt; &lt;@\u200bU1&gt; [a](b) *c* (Inbox)');
  expect(content).toBe(
    'Added: @\u200beveryone \\<!channel\\> \\<@\u200bU1\\> \\[a\\](b) \\*c\\* (Inbox)',
  );
  expect([allowed_mentions, data.todo.title]).toEqual([{ parse: [] }, title]);
});
