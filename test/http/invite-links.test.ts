import { expect, test } from 'vitest';
import { DAY_MS } from '../../src/domain/dates/when.ts';
import { listOf, serverWith, shared } from '../support/people.ts';
import { PASSWORD, testServer, visitor } from '../support/server.ts';

const invite = (sender, body = {}) => sender.client.account('create-invite', body);
const join = (server, { token }, email, more = {}) =>
  server.request('POST', '/api/auth/join', {
    inviteToken: token,
    email,
    password: PASSWORD,
    ...more,
  });

test('a link makes one ordinary account, straight into a list, outside the sender’s undo', async () => {
  const { server, admin } = await serverWith();
  const listId = await admin.createList('Home');
  const link = await invite(admin, { listId, role: 'viewer' });
  expect(link.url).toBe(`${server.url}/#invite=${link.token}`);
  expect(JSON.stringify(await server.app.store.records.list('invite'))).not.toContain(link.token);
  expect(await server.client.account('describe-invite', { inviteToken: link.token })).toEqual({
    invitedBy: admin.email,
    email: null,
    listName: 'Home',
  });
  expect((await join(server, link, 'eve@example.org', { admin: true })).status).toBe(400);

  const answers = await Promise.all(
    ['bob', 'cy'].map((name) => join(server, link, `${name}@example.org`, { name })),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 403]);
  const { token, user } = answers.find(({ status }) => status === 201).body;
  expect(user).toMatchObject({ admin: false, name: expect.stringMatching(/bob|cy/) });
  const list = await listOf(visitor(server.url, token), listId);
  expect(list).toMatchObject({ role: 'viewer', accepted: true });
  expect(await admin.query('next-undo')).toMatchObject({ command: 'create-list' });
  expect(await admin.client.account('invites')).toEqual([]);
});

test('a refused try does not use the link up', async () => {
  const { server, admin, ada } = await serverWith('ada');
  const [open, bound] = [await invite(admin), await invite(admin, { email: 'Bob@example.org' })];
  expect((await join(server, open, ada.email)).body.code).toBe('email_taken');
  expect((await join(server, bound, 'eve@example.org')).body.message).toContain('bob@example.org');
  expect((await join(server, open, 'cy@example.org')).status).toBe(201);
  expect((await join(server, bound, 'bob@example.org')).status).toBe(201);
});

test.each(['revoked', 'expired', 'demoted', 'disabled', 'reset'])(
  '%s: the link is dead',
  async (fate) => {
    let days = 0;
    const server = await testServer({}, { now: () => Date.now() + days * DAY_MS });
    const [first, ada] = [
      await server.addUser('admin@example.org'),
      await server.addUser('ada@example.org'),
    ];
    const editAda = (fields) => first.client.account('edit-user', { id: ada.id, ...fields });
    await editAda({ admin: true });
    const link = await invite(ada);
    await {
      revoked: () => first.client.account('revoke-invite', { id: link.id }),
      expired: () => (days = 7),
      demoted: () => editAda({ admin: false }),
      disabled: () => editAda({ disabled: true }),
      reset: () => editAda({ password: 'another password' }),
    }[fate]();
    const { status, body } = await join(server, link, 'bob@example.org');
    expect([status, body.message]).toEqual([403, expect.stringContaining('Ask for a new link')]);
  },
);

test('only a list of one’s own can be offered, and the account holds if it is gone', async () => {
  const { server, admin, ada } = await serverWith('ada');
  const [inbox] = await admin.query('lists');
  const statusFor = async (body) => (await admin.request('POST', '/api/invites', body)).status;
  expect(await statusFor({ listId: inbox.id })).toBe(400);
  expect(await statusFor({ listId: await ada.createList('Private') })).toBe(404);
  expect(await statusFor({ listId: await shared(ada, admin, 'Hers') })).toBe(403);
  expect(await statusFor({ email: ada.email })).toBe(409);

  const listId = await admin.createList('Home');
  const link = await invite(admin, { listId });
  await admin.command('discard-list', { id: listId });
  const { body } = await join(server, link, 'bob@example.org');
  expect(await visitor(server.url, body.token).query('lists')).toHaveLength(1);
});
