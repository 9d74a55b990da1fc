import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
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
      store.entriesAbout(INBOX, randomUUID()),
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
    await note('b', { tags: ['Ete'] });
    await command('tick-off-todo', { id: await note('c', { tags: ['work', 'done'] }) });
    expect(await store.countTags([INBOX])).toEqual([
      { name: 'Ete', pending: 2 },
      { name: 'work', pending: 1 },
    ]);
  });

  test('gives the log by position, by todo and by completion', async () => {
    const { store } = await open();
    const { home, moved, repeating, command } = await furnish(store);
    expect((await store.entries(INBOX, 1, 3)).map(({ position }) => position)).toEqual([2, 3, 4]);
    await command('move-todo', { id: moved, listId: INBOX });
    const history = await store.entriesAbout(INBOX, moved);
    expect(history.map((entry) => [entry.command, entry.after === null])).toEqual([
      ['note-todo', false],
      ['move-todo', true],
      ['move-todo', false],
    ]);
    const [completed, ...others] = await store.entriesWithCompletion(
      [INBOX, home],
      '2026-01-01T00:00:00.000Z',
    );
    expect([completed.todoId, others]).toEqual([repeating, []]);
    expect(await store.entriesWithCompletion([INBOX], completed.completion.at)).toHaveLength(1);
    expect(await store.entriesWithCompletion([INBOX], '2027-01-01T00:00:00.000Z')).toEqual([]);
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
