import { expect, test } from 'vitest';
import { testCli } from '../support/cli.ts';
import { offer, serverWith, shared } from '../support/people.ts';
import { visitor } from '../support/server.ts';

async function bobsCli() {
  const people = await serverWith('ann', 'bob', 'eve');
  return { ...people, ...testCli({ TODO_URL: people.server.url, TODO_TOKEN: people.bob.token }) };
}

test('an invitation is refused as a name, and can be accepted, declined or blocked', async () => {
  const { ann, bob, eve, todo, json, run } = await bobsCli();
  await offer(ann, bob, 'Club');
  for (const name of ['Taxes', 'Spam']) await offer(eve, bob, name);
  for (const place of [['+taxes'], ['--list', 'taxes']]) {
    expect(await run(['add', 'Secret', ...place])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('eve@example.org shared "Taxes" with you'),
    });
  }
  expect(await todo('lists', 'accept', 'club')).toBe('Accepted "Club" from ann@example.org.\n');
  await todo('lists', 'add', 'Taxes');
  await todo('lists', 'decline', 'Taxes');
  await todo('lists', 'block', eve.email);
  expect(await todo('lists', 'blocked')).toBe('eve@example.org\n');
  expect(await json('lists')).toMatchObject([
    { name: 'Inbox' },
    { name: 'Club', accepted: true },
    { name: 'Taxes', role: 'owner' },
  ]);
});

test('list/id settles a tie, and what was moved out can be recovered', async () => {
  const { ann, bob, eve, todo, run } = await bobsCli();
  const id = await ann.note('Will', { listId: await shared(bob, ann, 'Family') });
  await eve.note('Trap', { id, listId: await shared(eve, bob, 'Club') });
  const short = id.slice(0, 6);
  expect((await run(['edit', short, '--title', 'Last will'])).stderr).toContain('list/id');
  expect(await todo('edit', `family/${short}`, '--title', 'Last will')).toContain('Last will');
  await todo('done', `club/${short}`);
  expect([await ann.titles(), await eve.titles()]).toEqual([['Last will'], []]);

  await ann.command('move-todo', { id, listId: await ann.createList('Away') });
  expect(await todo('lists', 'history', 'Family')).toMatch(/ann@example.org.*Last will +taken out/);
  await todo('lists', 'recover', 'Family', short);
  expect(await bob.titles()).toEqual(['Last will']);
});

test('a token can be made for todos only, or for some lists', async () => {
  const { server, bob, todo, run } = await bobsCli();
  await bob.createList('Shop');
  await todo('token', 'create', 'Old');
  await todo('token', 'create', 'Phone', '--scope', 'todos');
  const token = (await todo('token', 'create', 'Fridge', '--list', 'shop')).trim();
  expect(await todo('token', 'list')).toMatch(
    /Old.*full\n.*Phone.*todos\n.*Fridge.*todos in Shop\n/,
  );
  expect((await run(['add', 'Milk'], { env: { TODO_TOKEN: token } })).code).toBe(0);
  expect(await visitor(server.url, token).titles({ list: 'Shop' })).toEqual(['Milk']);
});

test('a subtask named before its parent moves with it', async () => {
  const { todo, json } = testCli();
  const parent = await json('add', 'Trip');
  const child = await json('add', 'Pack', '--parent', parent.id);
  await todo('edit', child.id, parent.id, '--list', 'Work');
  expect(await json('list', '+Work')).toMatchObject([{ id: parent.id }, { parentId: parent.id }]);
});
