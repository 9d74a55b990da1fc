import { expect, test } from 'vitest';
import { initialsOf } from '../../src/domain/people.ts';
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
