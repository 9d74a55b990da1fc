import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { Allowance } from '../../../src/domain/allowance.ts';
import { testApp } from '../../support/app.ts';
import { furnish, INBOX, ME, noteAll, queryOf, titlesOf } from './support.ts';

export function reading(open) {
  test('a new store is empty, and answers for no lists and no ids', async () => {
    const { store } = await open();
    expect(await store.listsOf([ME])).toEqual({
      epoch: expect.stringMatching(/^[0-9a-f]{12}$/),
      lists: [],
    });
    await store.ping();
    expect(await store.listById(INBOX)).toBeNull();
    expect(await store.lastReceipt(ME)).toBeNull();
    await furnish(store);
    const answers = await Promise.all([
      store.listsOf([]).then(({ lists }) => lists),
      store.todosById([], [randomUUID()]),
      store.todosById([INBOX], []),
      store.todosByResourceName(INBOX, ['', 'a\0b', '"\\,{}']),
      store.todosByParent([INBOX], []),
      store.findTodos(queryOf({ listIds: [] })),
      store.findTodos(queryOf({ statuses: [] })),
      store.findTodos(queryOf({ limit: 0 })),
      store.countTags([]),
      store.entries(INBOX, 0, 0),
      store.entriesAbout(INBOX, randomUUID(), { from: 1, limit: 10 }),
      store.receiptsByKey(ME, []),
    ]);
    expect(answers).toEqual(answers.map(() => []));
  });

  test('a store may be closed twice', async () => {
    const { store } = await open();
    await store.close();
    await expect(store.close()).resolves.toBeUndefined();
  });

  test('lists follow their members, and each comes once', async () => {
    const { store } = await open();
    const { home, friend, command } = await furnish(store);
    const names = async (...users) =>
      (await store.listsOf(users)).lists.map(({ list }) => list.name).sort();
    expect(await names(ME, friend.id)).toEqual(['Home', 'Inbox']);
    expect((await store.listsOf([friend.id])).lists).toMatchObject([
      { list: { id: home }, position: 5 },
    ]);
    await command('unshare-list', { id: home, email: friend.email });
    expect(await names(friend.id)).toEqual([]);
    expect(await store.listById(home)).toMatchObject({ id: home });
  });

  test('a moved todo is gone from one list and whole in the other', async () => {
    const { store } = await open();
    const { home, moved } = await furnish(store);
    expect(await store.todosById([INBOX], [moved])).toMatchObject([{ gone: true }]);
    expect(await store.todosById([home], [moved, moved])).toMatchObject([
      { gone: false, todo: { title: 'Café 東京 🎉', description: 'Two\nlines\u2028"quoted"' } },
    ]);
    expect(await store.todosByParent([INBOX], [moved])).toEqual([]);
    expect(titlesOf(await store.todosByParent([INBOX, home], [moved]))).toEqual(['A subtask']);
    expect(await store.todosByIdPrefix([INBOX], moved, 5)).toEqual([]);
  });

  test('finds by resource name, awaited parent and the start of an id', async () => {
    const { store } = await open();
    const [awaited, foreign] = [randomUUID(), { $where: { 'a.b': ['\0', '\ud800'] } }];
    const idOf = (start) => start + randomUUID().slice(start.length);
    await noteAll(testApp({ store }).app, [
      { title: 'second', id: idOf('abc2'), extras: { resourceName: 'É "1".ics', foreign } },
      { title: 'first', id: idOf('abc1'), extras: { awaitedParentId: awaited } },
      { title: 'third', id: idOf('abd') },
    ]);
    const [named, ...others] = await store.todosByResourceName(INBOX, ['É "1".ics', 'other']);
    expect([named.todo.extras.foreign, others]).toEqual([foreign, []]);
    expect(titlesOf(await store.todosByParent([INBOX], [awaited]))).toEqual(['first']);
    expect(
      await store.findTodos(queryOf({ condition: { kind: 'parent', parentId: awaited } })),
    ).toEqual([]);
    expect(titlesOf(await store.todosByIdPrefix([INBOX], 'abc', 5))).toEqual(['first', 'second']);
    expect(titlesOf(await store.todosByIdPrefix([INBOX], 'ab', 1))).toEqual(['first']);
  });

  test('counts the tags of pending todos, under the spelling that sorts first', async () => {
    const { store } = await open();
    const { note, command } = testApp({ store });
    await note('a', { tags: ['été', 'work'] });
    await note('b', { tags: ['Été', 'ete'] });
    await command('tick-off-todo', { id: await note('c', { tags: ['work', 'done'] }) });
    expect(await store.countTags([INBOX])).toEqual([
      { name: 'ete', pending: 1 },
      { name: 'Été', pending: 2 },
      { name: 'work', pending: 1 },
    ]);
  });

  test('gives the log by position, by todo and by completion', async () => {
    const { store } = await open();
    const { moved, repeating, command } = await furnish(store);
    expect((await store.entries(INBOX, 1, 3)).map(({ position }) => position)).toEqual([2, 3, 4]);
    await command('move-todo', { id: moved, listId: INBOX });
    const [{ position: from }] = await store.todosById([INBOX], [moved]);
    const history = (await store.entriesAbout(INBOX, moved, { from, limit: 10 })).reverse();
    expect(await store.entriesAbout(INBOX, moved, { from: history[1].position, limit: 1 })).toEqual(
      [history[1]],
    );
    expect(history.map((entry) => [entry.command, entry.after === null])).toEqual([
      ['note-todo', false],
      ['move-todo', true],
      ['move-todo', false],
    ]);
    const since = (...after) => store.entriesWithCompletion(INBOX, { after, limit: 10 });
    const [completed, ...others] = await since('2026-01-01T00:00:00.000Z', 0);
    expect([completed.todoId, others]).toEqual([repeating, []]);
    expect(await since(completed.completion.at, completed.position - 1)).toHaveLength(1);
    expect(await since(completed.completion.at, completed.position)).toEqual([]);
    expect(await since('2027-01-01T00:00:00.000Z', 0)).toEqual([]);
  });

  test('ends a read with the row that spends its allowance', async () => {
    const { store } = await open();
    const { note, command } = testApp({ store });
    const [parentId, ids] = [await note('Parent'), []];
    for (const title of 'abcde')
      ids.push(await note(title, { parentId, description: 'é'.repeat(5000) }));
    for (const letter of 'fghi')
      await command('describe-todo', { id: parentId, description: letter.repeat(6000) });
    const query = {
      listIds: [INBOX],
      statuses: ['pending'],
      condition: { kind: 'and', parts: [] },
    };
    const sort = { field: 'title', descending: false };
    const reads = [
      (allowance) => store.todosById([INBOX], ids, allowance),
      (allowance) => store.todosByParent([INBOX], [parentId], allowance),
      (allowance) => store.findTodos({ ...query, sort, after: null, limit: 5 }, allowance),
      (allowance) => store.entries(INBOX, 2, 5, allowance),
      (allowance) => store.entriesAbout(INBOX, parentId, { from: 11, limit: 5 }, allowance),
    ];
    for (const read of reads) {
      const [small, large] = [new Allowance(15_000), new Allowance(100_000)];
      expect([(await read(small)).length, small.isSpent], `${read}`).toEqual([2, true]);
      expect([(await read(large)).length, large.isSpent], `${read}`).toEqual([5, false]);
    }
  });

  test("gives a user's receipts by number and by key", async () => {
    const { store } = await open();
    const { friend } = await furnish(store);
    expect(await store.lastReceipt(ME)).toMatchObject({ number: 12, command: 'discard-todo' });
    expect(await store.receipt(ME, 1)).toMatchObject({ command: 'create-list' });
    expect(await store.receipt(friend.id, 2)).toBeNull();
    expect(await store.receiptsByKey(ME, ['tick', 'TICK'])).toMatchObject([
      { command: 'tick-off-todo' },
    ]);
    expect(await store.receiptsByKey(friend.id, ['tick'])).toEqual([]);
  });
}
