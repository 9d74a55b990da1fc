import { expect, test } from 'vitest';
import { check } from '../../../src/app/backup/check.ts';
import { memoryStore, testApp } from '../../support/app.ts';
import { commitOf, contentsOf, furnish, ME } from './support.ts';

async function otherContents() {
  const source = memoryStore();
  await testApp({ store: source }).note('Restored words', { tags: ['restored'] });
  return contentsOf(source);
}

async function* oneByOne(items, failure = undefined) {
  for (const item of items) yield [item];
  if (failure) throw failure;
}

export function contents(open) {
  test('a snapshot shows one moment, whatever is written while it is read', async () => {
    const { store, second } = await open();
    const { moved, repeating, home } = await furnish(store);
    const { note, command, createList } = testApp({ store: await second() });
    const before = await contentsOf(store);
    const seen = [];
    for await (const item of store.snapshot()) {
      if (seen.push(item) > 1) continue;
      await note('Later');
      await command('save-filter', { name: 'Changed', filter: 'p2' });
      await command('save-filter', { name: 'Later', filter: 'p2' });
      await command('rename-todo', { id: moved, title: 'Renamed' });
      await command('rename-list', { id: home, name: 'Renamed' });
      await command('move-todo', { id: repeating, listId: await createList('New') });
    }
    expect(seen).toEqual(before);
    expect(await check(store)).toMatchObject({ faults: [], lists: 3 });
  });

  test('a replacement leaves nothing of the old, for other processes too', async () => {
    const { store, second } = await open();
    await furnish(store);
    const other = await second();
    const { titles, query, note } = testApp({ store: other });
    const { cursor } = await query('changes');
    const items = await otherContents();
    await store.replace(oneByOne(items));
    expect(await other.records.list('user')).toEqual([]);
    await expect(query('changes', { since: cursor })).rejects.toMatchObject({
      code: 'cursor_expired',
    });
    expect(await contentsOf(other)).toEqual(items);
    expect(await titles({ filter: 'words @restored' })).toEqual(['Restored words']);
    expect(await titles({ filter: 'cafe or @ete' })).toEqual([]);
    await note('Afterwards');
    expect(await check(store)).toMatchObject({ faults: [], todos: 2 });
  });

  test('a replacement that fails changes nothing', async () => {
    const { store } = await open();
    const { titles } = await furnish(store);
    const [before, { epoch }] = [await contentsOf(store), await store.listsOf([ME])];
    const items = await otherContents();
    await expect(store.replace(oneByOne(items, new Error('Cut short')))).rejects.toThrow(
      'Cut short',
    );
    await expect(store.replace(oneByOne([...items, ...items]))).rejects.toThrow(/unique|twice/i);
    expect(await contentsOf(store)).toEqual(before);
    expect((await store.listsOf([ME])).epoch).toBe(epoch);
    expect(await titles({ search: 'cafe' })).toHaveLength(1);
  });

  test('a commit that was decided before a replacement is refused after it', async () => {
    const { store } = await open();
    await furnish(store);
    const commit = await commitOf(store, ({ note }) => note('Stale'));
    const items = await otherContents();
    await store.replace(oneByOne(items));
    expect(await store.append(commit)).toBe(false);
    expect(await contentsOf(store)).toEqual(items);
  });
}
