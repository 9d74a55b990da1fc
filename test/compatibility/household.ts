// The data of the compatibility fixtures: how it is made, and all that its users can see of it.
import { randomUUID } from 'node:crypto';
import { TickoffClient } from '../../src/client/index.ts';

const password = 'only for this fixture';

const FROM_A_PHONE = `BEGIN:VCALENDAR
VERSION:2.0
PRODID:-//Example//Phone//EN
BEGIN:VTODO
UID:phone/1
DTSTAMP:20261220T090000Z
SUMMARY:From a phone
PRIORITY:3
DUE;TZID=Europe/Berlin:20310610T090000
RELATED-TO:not-uploaded-yet
X-PHONE-SORT:7
BEGIN:VALARM
ACTION:DISPLAY
DESCRIPTION:Soon
TRIGGER;RELATED=END:-PT15M
END:VALARM
END:VTODO
END:VCALENDAR
`.replaceAll('\n', '\r\n');

const FROM_TASKWARRIOR = [
  {
    uuid: randomUUID(),
    status: 'pending',
    entry: '20260101T080000Z',
    description: 'Imported',
    project: 'Garden',
    estimate: 3,
  },
];

async function dav(url, token, method, path, body = undefined) {
  const headers = {
    authorization: `Bearer ${token}`,
    ...(body && { 'content-type': 'text/calendar' }),
  };
  const response = await fetch(`${url}/dav/lists/${path}`, { method, headers, body });
  if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}`);
  return response.text();
}

async function withoutAccounts(url) {
  const client = new TickoffClient({ url, timeZone: 'Europe/Berlin' });
  const note = async (title, fields = {}) =>
    (await client.command('note-todo', { title, ...fields })).todoId;
  const [family, old] = [randomUUID(), randomUUID()];
  await client.command('create-list', { id: family, name: 'Family', color: '#16a34a' });
  await client.command('create-list', { id: old, name: 'Old plans' });
  await client.command('reorder-list', { id: old, before: family });
  await note('In a discarded list', { listId: old });
  await client.command('discard-list', { id: old });
  await client.command('save-filter', { name: 'urgent', filter: 'p1 or @money' });

  const trip = await note('Crème trip 明天买牛奶 🎉', {
    description: '# Notes\n\n- **train**',
    priority: 'high',
    tags: ['Money', 'on the way'],
    startDate: '2031-06-01',
    dueDate: '2031-06-10',
  });
  const pack = await note('Pack', { parentId: trip });
  const socks = await note('Socks', { parentId: pack });
  await client.command('reorder-todo', {
    id: await note('Book', { parentId: trip }),
    before: pack,
  });
  await client.command('tick-off-todo', { id: socks });
  await client.command('move-todo', { id: trip, listId: family });
  await client.command('discard-todo', { id: await note('Discarded') });
  // Its next time falls into the hour that the clocks skip.
  await client.command('tick-off-todo', {
    id: await note('Pill', { dueDate: '2031-03-29T02:30+01:00', repeat: { rule: 'FREQ=DAILY' } }),
  });
  await client.command('quick-add-todo', { text: 'Water every 3 days after completion @plants' });
  await client.importFile(new Blob([JSON.stringify(FROM_TASKWARRIOR)]));
  await client.command('rename-todo', { id: pack, title: 'Undone' });
  await client.command('undo', {});
  return { family, pack };
}

/** Gives what the users would hold on to: credentials, a cursor and an idempotency key. */
export async function useEveryFeature(url, todo) {
  const { family, pack } = await withoutAccounts(url);
  const tokens = {};
  for (const name of ['ann', 'bob', 'eve']) {
    const email = `${name}@example.org`;
    await todo(['admin', 'add-user', '--email', email, '--password-stdin'], password);
    const { token } = await new TickoffClient({ url }).account('login', { email, password });
    tokens[name] = (
      await new TickoffClient({ url, token }).account('create-token', { name: 'Phone' })
    ).token;
  }
  const [ann, bob] = [tokens.ann, tokens.bob].map((token) => new TickoffClient({ url, token }));
  await ann.account('edit-account', { timeZone: 'Europe/Berlin' });
  await ann.command('share-list', { id: family, email: 'bob@example.org', role: 'editor' });
  await ann.command('share-list', { id: family, email: 'eve@example.org', role: 'viewer' });
  await todo(['admin', 'disable-user', '--email', 'eve@example.org']);
  const { token: readOnly } = await bob.account('create-token', {
    name: 'Display',
    readOnly: true,
    expiresAt: '2999-01-01',
  });
  await dav(url, tokens.bob, 'MKCALENDAR', 'errands/');
  await dav(url, tokens.bob, 'PUT', 'errands/own-name.ics', FROM_A_PHONE);
  await bob.command('prioritize-todo', { id: pack, priority: 'low' });

  const { cursor } = await ann.query('changes', { since: 'now' });
  const retry = { body: { title: 'Sent with a key' }, idempotencyKey: 'the-last-command' };
  await ann.command('note-todo', retry.body, retry);
  const { refreshToken } = await ann.account('login', { email: 'ann@example.org', password });
  return {
    password,
    tokens: { ann: tokens.ann, bob: tokens.bob },
    readOnly,
    disabled: tokens.eve,
    refreshToken,
    cursor,
    retry,
  };
}

export async function whatIsSeen(url, { tokens }) {
  const seen = { task: await dav(url, tokens.bob, 'GET', 'errands/own-name.ics') };
  for (const [name, token] of Object.entries(tokens)) {
    const client = new TickoffClient({ url, token });
    const idsOf = async (params) => (await client.query('todos', params)).todos.map(({ id }) => id);
    const { todos } = await client.query('todos', { filter: 'is:discarded or not is:discarded' });
    const {
      lists,
      filters,
      todos: exported,
    } = await (await client.exportFile({ format: 'json' })).json();
    seen[name] = {
      account: await client.account('account'),
      tokens: await client.account('tokens'),
      lists: await client.query('lists'),
      todos,
      exported: { lists, filters, todos: exported },
      histories: await Promise.all(todos.map(({ id }) => client.query('todo-history', { id }))),
      tags: await client.query('tags'),
      nextUndo: await client.query('next-undo'),
      found: [
        await idsOf({ search: 'creme' }),
        await idsOf({ search: '牛奶' }),
        await idsOf({ filter: '@money' }),
        await idsOf({ sort: 'order' }),
        await idsOf({ sort: 'title' }),
      ],
    };
  }
  return seen;
}
