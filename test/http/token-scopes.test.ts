// What the generated permission test cannot show: scopes in streams, caches, undo, import and CalDAV.
import { expect, test } from 'vitest';
import { refusal } from '../support/app-under-test.ts';
import { allSeenBy, offer, serverWith } from '../support/people.ts';
import { visitor } from '../support/server.ts';

async function withToken(scopeOf) {
  const people = await serverWith('bob');
  const { server, admin } = people;
  const listId = await admin.createList('Shop');
  const { token } = await admin.client.account('create-token', {
    name: 'Phone',
    ...scopeOf(listId),
  });
  const basic = `Basic ${btoa(`${admin.email}:${token}`)}`;
  const dav = (method, path) =>
    server.request(method, `/dav/lists/${path}`, undefined, { authorization: basic, depth: '1' });
  return { ...people, listId, dav, phone: visitor(server.url, token) };
}
const forOneList = () => withToken((listId) => ({ listIds: [listId] }));

test('a token is full unless it asks for less, and one of format 1 is too', async () => {
  const { server, admin, bob, listId } = await forOneList();
  const { id, token } = await admin.client.account('create-token', { name: 'Old' });
  const { table } = server.accounts.tokens;
  await table.update(id, () => ({ scope: undefined, listIds: undefined }));
  expect(await visitor(server.url, token).client.account('tokens')).toMatchObject([
    { name: 'Phone', scope: 'todos', listIds: [listId] },
    { name: 'Old', scope: 'full', listIds: null },
  ]);
  const make = (person, body) =>
    refusal(person.client.account('create-token', { name: 'X', ...body }));
  expect((await make(admin, { scope: 'full', listIds: [listId] })).status).toBe(400);
  expect((await make(bob, { listIds: [listId] })).status).toBe(404);
});

test("an administrator's token for todos makes no administrator, and undoes no unsharing", async () => {
  const { admin, bob, phone } = await withToken(() => ({ scope: 'todos' }));
  const account = { email: 'eve@example.org', password: 'long enough', admin: true };
  expect((await phone.request('POST', '/api/users', account)).status).toBe(403);
  await phone.createList('Made and undone');
  await phone.command('undo');
  const id = await offer(admin, bob, 'Club');
  await admin.command('unshare-list', { id, email: bob.email });
  expect((await refusal(phone.command('undo'))).status).toBe(403);
  expect(await bob.query('lists')).toHaveLength(1);
});

test('a token for one list reads nothing else: cached, streamed, exported or over CalDAV', async () => {
  const { admin, phone, listId, dav } = await forOneList();
  const other = await admin.createList('Secret');
  const { cursor: since } = await admin.query('changes', { since: 'now' });
  const streams = [admin, phone].map(({ client }) => client.events({ since }));
  const firstPages = Promise.all(streams.map((stream) => stream.next()));
  await admin.command('run-commands', {
    commands: [
      { name: 'save-filter', body: { name: 'Secret', filter: 'Secret' } },
      { name: 'note-todo', body: { title: 'Secret', listId: other } },
      { name: 'note-todo', body: { title: 'Milk', listId } },
    ],
  });
  let [, { value: page }] = await firstPages;
  while (page.todos.length === 0) page = (await streams[1].next()).value;
  for (const stream of streams) await stream.return();
  expect(JSON.stringify(page)).toMatch(/^(?!.*Secret).*Milk/);

  expect(await admin.query('pending-todos')).toHaveLength(2);
  expect(await phone.query('pending-todos')).toMatchObject([{ title: 'Milk' }]);
  expect(await allSeenBy(phone)).not.toContain('Secret');
  expect((await dav('PROPFIND', '')).text).toMatch(/^(?![^]*Secret)[^]*Shop/);
  expect((await dav('PROPFIND', `${other}/`)).status).toBe(404);
});

test('a token for one list writes there, and nowhere else', async () => {
  const { admin, phone, listId, dav } = await forOneList();
  expect((await phone.todo(await phone.note('Milk'))).listId).toBe(listId);
  await admin.note('Private');
  expect(await phone.query('next-undo')).toBeNull();
  const importing = (text) =>
    phone.request('POST', '/api/import?format=todotxt', text, { 'content-type': 'text/plain' });
  const refused = [
    await phone.request('POST', '/undo', {}),
    await phone.request('POST', '/undo', { skip: true }),
    await phone.request('POST', '/quick-add-todo', { text: 'Tea +New' }),
    await importing('Tea +New'),
    await dav('MKCALENDAR', 'new/'),
    await dav('DELETE', `${listId}/`),
  ];
  expect(refused.map(({ status }) => status)).toEqual(refused.map(() => 403));
  expect((await importing('Jam +Shop')).status).toBe(200);
  expect((await admin.titles()).sort()).toEqual(['Jam', 'Milk', 'Private']);
  expect(await admin.query('lists')).toHaveLength(2);
});
