// Nobody gets a person's text, or room in their account, unless that person chose them.
import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../src/domain/limits.ts';
import { newList } from '../../src/domain/list.ts';
import { refusal } from '../support/app-under-test.ts';
import { allSeenBy, listOf, offer, serverWith, shared } from '../support/people.ts';

const LOW_ID = '00000000-0000-4000-a000-000000000001';
const newIds = (count) => Array.from({ length: count }, () => randomUUID());
const forEach = (person, ids, name, body = {}) =>
  person.command('run-commands', { commands: ids.map((id) => ({ name, body: { id, ...body } })) });

async function newLists(person, count) {
  const ids = newIds(count);
  await forEach(person, ids, 'create-list', { name: 'Many' });
  return ids;
}

describe('an invitation', () => {
  test('is readable and writable by id, can be accepted, and that can be undone', async () => {
    const { ann, bob } = await serverWith('ann', 'bob');
    const id = await offer(ann, bob, 'Club');
    expect(await listOf(bob, id)).toMatchObject({ accepted: false, invitedBy: ann.email });
    expect((await listOf(ann, id)).members.map(({ accepted }) => accepted)).toEqual([true, false]);
    await bob.note('By id', { listId: id });
    expect(await ann.titles()).toEqual(['By id']);

    await bob.command('accept-list', { id });
    expect(await listOf(bob, id)).toMatchObject({ accepted: true, invitedBy: null });
    await bob.command('undo');
    expect(await listOf(bob, id)).toMatchObject({ accepted: false, invitedBy: ann.email });
    await bob.command('accept-list', { id });
    await ann.command('undo');
    expect(await listOf(bob, id)).toBeUndefined();
  });

  test('is not needed from an administrator, or from someone whose list was accepted', async () => {
    const { admin, ann, bob, eve } = await serverWith('ann', 'bob', 'eve');
    const isAccepted = async (sender) =>
      (await listOf(bob, await offer(sender, bob, 'X'))).accepted;
    expect([await isAccepted(admin), await isAccepted(ann)]).toEqual([true, false]);
    const id = await shared(ann, bob, 'Club');
    expect(await isAccepted(ann)).toBe(true);
    await ann.command('hand-over-list', { id, email: eve.email });
    expect(await isAccepted(eve)).toBe(false);
  });

  test.each(['editor', 'owner'])('as %s never answers to its name in a write', async (role) => {
    const { bob, eve } = await serverWith('bob', 'eve');
    const id = await offer(eve, bob, 'Taxes', { role });
    const importing = (query, text) =>
      bob.request('POST', `/api/import?format=todotxt&${query}`, text, {
        'content-type': 'text/plain',
      });
    for (const { status, body } of [
      await bob.request('POST', '/quick-add-todo', { text: 'Secret +taxes' }),
      await importing('list=taxes', 'Secret'),
      await importing('', 'Secret +Taxes'),
    ]) {
      expect(status).toBe(403);
      expect(body.message).toMatch(/eve@example.org shared "Taxes".*todo lists accept/);
    }
    const own = await bob.createList('taxes');
    await bob.command('quick-add-todo', { text: 'Secret +Taxes' });
    expect(await bob.titles({ list: own })).toEqual(['Secret']);
    expect(await allSeenBy(eve)).not.toContain('Secret');
    expect((await importing(`list=${id}`, 'Chosen')).status).toBe(200);
    expect(await eve.titles()).toEqual(['Chosen']);
  });

  test("catches nothing with the ids in someone's file", async () => {
    const { ann, bob, eve } = await serverWith('ann', 'bob', 'eve');
    const [listId, parentId] = newIds(2);
    await offer(eve, bob, 'Trap', { id: listId });
    await eve.note('Parent', { id: parentId, listId });
    const annsList = await ann.createList('Plans');
    await ann.note('Parent', { id: parentId, listId: annsList });
    await ann.note('Secret', { parentId });
    await ann.note('Secret', { listId: annsList });
    const file = (await ann.request('GET', '/api/export')).text.replaceAll(annsList, listId);
    expect((await bob.request('POST', '/api/import', file)).status).toBe(200);
    expect(await bob.titles({ list: 'Plans' })).toEqual(['Secret', 'Secret']);
    expect(await allSeenBy(eve)).not.toContain('Secret');
  });

  test('can be declined even as its owner, which gives it back', async () => {
    const { bob, eve } = await serverWith('bob', 'eve');
    const [id, abandoned] = [
      await offer(eve, bob, 'Gift', { role: 'owner' }),
      await offer(eve, bob, 'Abandoned', { role: 'owner' }),
    ];
    await eve.command('leave-list', { id: abandoned });
    await forEach(bob, [id, abandoned], 'leave-list');
    expect(await bob.query('lists')).toHaveLength(1);
    expect(await listOf(eve, id)).toMatchObject({ role: 'owner', accepted: true });
  });

  test('does not come from a blocked sender, by any way', async () => {
    const { bob, eve } = await serverWith('bob', 'eve');
    const { email } = bob;
    await offer(eve, bob, 'Open');
    const discarded = await offer(eve, bob, 'Discarded');
    const unshared = await offer(eve, bob, 'Unshared');
    await eve.command('discard-list', { id: discarded });
    await eve.command('unshare-list', { id: unshared, email });
    await bob.command('block-sender', { email: eve.email });
    expect(await bob.query('blocked-senders')).toEqual([{ email: eve.email }]);

    await eve.command('undo');
    await eve.command('restore-list', { id: discarded });
    for (const role of ['viewer', 'owner'])
      expect((await refusal(offer(eve, bob, 'Again', { role }))).status).toBe(403);
    expect(await bob.query('lists')).toHaveLength(1);

    await bob.command('unblock-sender', { email: eve.email });
    expect(await listOf(bob, await offer(eve, bob, 'Welcome'))).toBeDefined();
  });
});

describe('names and ids that two lists have', () => {
  test("a removed member's todo with the id of the family's catches nothing", async () => {
    const { ann, bob, eve } = await serverWith('ann', 'bob', 'eve');
    const family = await shared(ann, bob, 'Family');
    const id = await ann.note('Will', { listId: family });
    await eve.note('Trap', {
      id,
      listId: await offer(eve, bob, 'Trap', { id: LOW_ID, role: 'owner' }),
    });
    await bob.command('describe-todo', { id, description: 'Secret' });
    expect((await ann.todo(id)).description).toBe('Secret');
    expect(JSON.stringify(await bob.query('todo-history', { id }))).not.toContain('Trap');
    await bob.command('discard-todo', { id });
    expect((await refusal(bob.command('rename-todo', { id, title: 'Secret' }))).status).toBe(404);
    expect(await allSeenBy(eve, id)).not.toContain('Secret');
  });

  test('a true tie is refused, until the command names its list', async () => {
    const { ann, bob, eve } = await serverWith('ann', 'bob', 'eve');
    const listId = await shared(ann, bob, 'Family');
    const id = await ann.note('Will', { listId });
    // Bob owns this one, which must not decide the tie.
    await eve.note('Trap', { id, listId: await shared(bob, eve, 'Club', { id: LOW_ID }) });
    const tie = await refusal(bob.command('describe-todo', { id, description: 'Secret' }));
    expect([tie.status, tie.message]).toEqual([
      409,
      expect.stringContaining('"Club" and "Family"'),
    ]);
    expect((await bob.request('PATCH', `/api/tasks/${id}`, { title: 'Secret' })).status).toBe(409);
    expect((await refusal(bob.note('Secret', { parentId: id }))).status).toBe(409);

    await bob.command('describe-todo', { id, listId, description: 'Secret' });
    await bob.command('edit-todo', { id, fromListId: listId, tags: ['Secret'] });
    await bob.command('edit-todo', { id, listId, priority: 'high' });
    await bob.note('Secret', { listId, parentId: id });
    const patched = await bob.request('PATCH', `/api/tasks/${id}?listId=${listId}`, {
      title: 'Secret',
    });
    expect(patched.text).toContain(listId);
    expect(await bob.query('todo', { id, listId })).toMatchObject({
      title: 'Secret',
      description: 'Secret',
      tags: ['Secret'],
      priority: 'high',
    });
    expect(await allSeenBy(eve, id)).not.toContain('Secret');
    const elsewhere = { id, listId: await bob.createList('Other') };
    expect((await refusal(bob.command('discard-todo', elsewhere))).status).toBe(404);
  });

  test('a list that was handed over does not take the name of another', async () => {
    const { admin, ann, bob } = await serverWith('ann', 'bob');
    await offer(admin, bob, 'Work', { role: 'owner' });
    await offer(admin, bob, 'Family', { role: 'owner' });
    const own = await bob.createList('Work');
    await shared(ann, bob, 'Family');
    await bob.command('quick-add-todo', { text: 'Secret +Work' });
    expect(await bob.titles({ list: own })).toEqual(['Secret']);
    const tie = await refusal(bob.command('quick-add-todo', { text: 'Secret +Family' }));
    expect(tie.message).toContain('lists from different people');
    expect(await allSeenBy(admin)).not.toContain('Secret');
  });
});

describe('limits on lists', () => {
  test.each([
    ['eve', LIMITS.invitationsFromOneSender],
    ['admin', LIMITS.listsWithoutAsking - 1 + LIMITS.invitationsFromOneSender],
  ])('%s cannot fill an account by handing lists over', async (name, most) => {
    const { bob, [name]: sender } = await serverWith('bob', 'eve');
    const ids = await newLists(sender, 499);
    const handOver = (some) => forEach(sender, some, 'hand-over-list', { email: bob.email });
    expect((await refusal(handOver(ids))).code).toBe('limit_reached');
    await handOver(ids.slice(0, most));
    expect((await refusal(handOver([ids[most]]))).code).toBe('limit_reached');

    await bob.createList('Mine');
    const { cursor } = await bob.query('changes', { since: 'now' });
    await forEach(bob, ids.slice(0, most), 'leave-list');
    expect(await bob.query('changes', { since: cursor })).toMatchObject({ listsChanged: true });
    expect(await bob.query('lists')).toHaveLength(2);
  });

  test('discarded lists cost their members nothing, and restoring cannot flood them', async () => {
    const { server, admin, bob } = await serverWith('bob');
    const rounds = [];
    for (let round = 0; round < 2; round++) {
      const ids = await newLists(admin, 240);
      await forEach(admin, ids, 'share-list', { email: bob.email, role: 'viewer' });
      await forEach(admin, ids, 'discard-list');
      rounds.push(...ids);
    }
    expect((await server.app.store.listsOf([bob.id])).lists).toEqual([]);
    await forEach(admin, rounds, 'restore-list');
    expect(await bob.query('lists')).toHaveLength(
      LIMITS.listsWithoutAsking + LIMITS.invitationsFromOneSender,
    );
  });

  test('leave an account working that is already past them', async () => {
    const { server, bob } = await serverWith('bob');
    const ids = newIds(1200);
    const decide = (draft) => ids.forEach((id) => draft.addList(newList(id, 'Old', id, bob.id)));
    await server.app.submit(
      { userId: bob.id, readOnly: false, timeZone: null },
      { command: 'restore-list', prepare: async () => ({ decide }) },
    );
    const { cursor } = await bob.query('changes', { since: 'now' });
    expect((await bob.query('changes', { since: cursor })).cursor).toBe(cursor);
    for (const title of ['A', 'B']) await bob.note(title, { listId: ids[0] });
    const { todos } = await bob.query('changes', { since: cursor });
    expect(todos.map(({ title }) => title).sort()).toEqual(['A', 'B']);
    const { next } = await bob.query('todos', { sort: 'title', limit: 1 });
    expect(await bob.titles({ sort: 'title', cursor: next })).toEqual(['B']);
    await bob.command('discard-list', { id: ids[1] });
  });

  test('hold for restoring, undoing and accepting too', async () => {
    const { ann, bob } = await serverWith('ann', 'bob');
    const [spare] = await newLists(bob, 499);
    const invitation = await offer(ann, bob, 'One more');
    expect((await refusal(bob.command('accept-list', { id: invitation }))).code).toBe(
      'limit_reached',
    );
    await bob.command('discard-list', { id: spare });
    await bob.createList('Another');
    expect((await refusal(bob.command('restore-list', { id: spare }))).code).toBe('limit_reached');
    await bob.command('undo', { skip: true });
    expect((await refusal(bob.command('undo'))).code).toBe('limit_reached');
  });
});

test("a discarded list is out of its members' reach, and can still be unshared", async () => {
  const { ann, bob, eve } = await serverWith('ann', 'bob', 'eve');
  const id = await shared(ann, bob, 'Club', { role: 'viewer' });
  await ann.command('share-list', { id, email: eve.email, role: 'viewer' });
  const todoId = await ann.note('Secret', { listId: id });
  const { cursor } = await bob.query('changes', { since: 'now' });
  await ann.command('discard-list', { id });
  expect(await allSeenBy(bob, todoId)).not.toMatch(/Secret|Club/);
  expect(await bob.query('changes', { since: cursor })).toMatchObject({ listsChanged: true });
  await ann.command('unshare-list', { id, email: eve.email });
  await ann.command('restore-list', { id });
  expect([await bob.titles(), await eve.titles()]).toEqual([['Secret'], []]);
  expect((await listOf(bob, id)).accepted).toBe(true);
});

test('CalDAV lists a shared list once it is accepted', async () => {
  const { server, ann, bob } = await serverWith('ann', 'bob');
  const id = await offer(ann, bob, 'Club');
  const { token } = await bob.client.account('create-token', { name: 'Phone', scope: 'todos' });
  const headers = { authorization: `Basic ${btoa(`${bob.email}:${token}`)}`, depth: '1' };
  const propfind = (path) => server.request('PROPFIND', `/dav/lists/${path}`, undefined, headers);
  expect((await propfind('')).text).not.toContain('Club');
  expect((await propfind(`${id}/`)).text).toContain('Club');
  await bob.command('accept-list', { id });
  expect((await propfind('')).text).toContain('Club');
});

test("one's own export imports although a rename has made a saved filter too long", async () => {
  const { ann, bob } = await serverWith('ann', 'bob');
  const id = await ann.createList('A');
  await ann.note('Sweep', { listId: id });
  await ann.command('save-filter', { name: 'Long', filter: Array(20).fill('+A').join(' or ') });
  await ann.command('rename-list', { id, name: 'B'.repeat(LIMITS.name) });
  const { status, body } = await bob.request(
    'POST',
    '/api/import',
    (await ann.request('GET', '/api/export')).text,
  );
  expect([status, body.warnings]).toEqual([200, []]);
  expect(await bob.titles({ filter: 'saved:long' })).toEqual(['Sweep']);
});
