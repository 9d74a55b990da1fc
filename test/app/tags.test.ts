import { expect, test } from 'vitest';
import { withTagRenamed } from '../../src/domain/filter/renames.ts';
import { appUnderTest } from '../support/app-under-test.ts';
import { household } from '../support/household.ts';

const tagsOf = (person, ids) => Promise.all(ids.map(async (id) => (await person.todo(id)).tags));

test('renaming onto another tag merges them, in saved filters too, as one undo', async () => {
  const { ann } = await household(await appUnderTest());
  const before = [['Ano', 'x'], ['year', 'ano'], ['año'], ['ano'], ['ano']];
  const ids = [];
  for (const tags of before) ids.push(await ann.note('Plan', { tags }));
  await ann.command('tick-off-todo', { id: ids[3] });
  await ann.command('discard-todo', { id: ids[4] });
  await ann.command('save-filter', { name: 'Mine', filter: '@ano p1' });
  await ann.command('rename-tag', { from: 'ano', to: 'year' });
  expect(await ann.query('saved-filters')).toMatchObject([{ filter: '@year p1' }]);
  const tags = async () =>
    (await ann.query('todos', { filter: 'Plan (is:discarded or not is:discarded)' })).todos
      .toSorted((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id))
      .map((todo) => todo.tags);
  expect(await tags()).toEqual([['year', 'x'], ['year'], ['año'], ['year'], ['year']]);
  await ann.command('undo');
  expect(await tags()).toEqual(before);
  expect(await ann.query('saved-filters')).toMatchObject([{ filter: '@ano p1' }]);
});

test('a tag stays in lists that one may only view, or has not accepted', async () => {
  const { ann, bob, cat, dan, listId } = await household(await appUnderTest());
  const offered = await dan.createList('Offer');
  await dan.command('share-list', { id: offered, email: cat.email, role: 'editor' });
  const tags = ['old'];
  const ids = [
    await ann.note('Viewed', { listId, tags }),
    await dan.note('Offered', { listId: offered, tags }),
    await cat.note('Own', { tags }),
  ];
  await cat.command('rename-tag', { from: 'old', to: 'private' });
  expect(await tagsOf(cat, ids)).toEqual([tags, tags, ['private']]);
  await bob.command('discard-tag', { name: 'OLD' });
  expect(await tagsOf(cat, ids)).toEqual([[], tags, ['private']]);
  expect((await bob.command('discard-tag', { name: 'old' })).commandNumber).toBeNull();
});

test('a token for one list renames a tag there alone', async () => {
  const underTest = await appUnderTest();
  const { ann, listId } = await household(underTest);
  const ids = [
    await ann.note('In', { listId, tags: ['a'] }),
    await ann.note('Out', { tags: ['a'] }),
  ];
  await ann.command('save-filter', { name: 'Mine', filter: '@a' });
  const token = { scope: 'todos', listIds: [listId] };
  await underTest.app
    .as({ userId: ann.id, readOnly: false, timeZone: 'UTC', token })
    .command('rename-tag', { from: 'a', to: 'b' });
  expect(await tagsOf(ann, ids)).toEqual([['b'], ['a']]);
  expect(await ann.query('saved-filters')).toMatchObject([{ filter: '@a' }]);
});

test.each([
  ['(@old or -@OLD) old "@old" @older', 'new', '(@new or -@new) old "@old" @older'],
  ['label:old not tag:"old"', 'two words', 'tag:"two words" not tag:"two words"'],
  ['-@old', '2031', '-tag:2031'],
  ['@old', 'a "b"', '@old'],
])('the filter %s follows to %s', (filter, to, expected) => {
  expect(withTagRenamed(filter, 'old', to)).toBe(expected);
});
