import { expect, test } from 'vitest';
import { describeActivity, whoDid } from '../../src/domain/activity.ts';
import { initialsOf, nameOf } from '../../src/domain/people.ts';
import { listOf, serverWith, shared } from '../support/people.ts';

test.each([
  [{ name: 'Ada King Lovelace' }, 'AL'],
  [{ name: 'émile' }, 'É'],
  [{ name: '🌻 Grandma (Rosa)' }, 'GR'],
  [{ name: '王 小明' }, '王小'],
  [{ name: null, email: 'ada.lovelace+todo@example.org' }, 'AL'],
  [{ name: null, email: null }, '?'],
])('the initials of %j are %s', (person, initials) => {
  expect(initialsOf(person)).toBe(initials);
});

test('a name shows to the members of a list, and changes apart from the time zone', async () => {
  const { ada, bob } = await serverWith('ada', 'bob');
  const id = await shared(ada, bob, 'Home');
  const edit = async (body) => (await ada.request('PATCH', '/api/account', body)).body;
  const names = async () => (await listOf(bob, id)).members.map(({ name }) => name);
  expect(await names()).toEqual([null, null]);

  await edit({ name: ' Ada Lovelace ' });
  expect(await edit({ timeZone: 'Europe/London' })).toMatchObject({ name: 'Ada Lovelace' });
  expect(await names()).toEqual(['Ada Lovelace', null]);
  expect(await edit({ name: null })).toMatchObject({ name: null, timeZone: 'Europe/London' });
});

test("a list's activity names people and says what happened to the list", async () => {
  const { ada, bob } = await serverWith('ada', 'bob');
  await bob.client.account('edit-account', { name: 'Bob' });
  const id = await shared(ada, bob, 'Home');
  await ada.command('rename-list', { id, name: 'House' });
  await ada.command('hand-over-list', { id, email: bob.email });
  await ada.command('leave-list', { id });
  const [list, { entries }] = [
    await listOf(bob, id),
    await bob.query('list-history', { list: id }),
  ];
  const clock = { now: entries[0].at, timeZone: 'UTC' };
  const line = (entry) => `${nameOf(whoDid(entry, list))} ${describeActivity(entry, list, clock)}`;
  expect(entries.map(line).reverse()).toEqual([
    'ada@example.org made the list',
    'ada@example.org shared the list with Bob',
    'Bob accepted the list',
    'ada@example.org renamed the list to "House"',
    'ada@example.org made Bob the owner',
    'ada@example.org left the list',
  ]);
});
