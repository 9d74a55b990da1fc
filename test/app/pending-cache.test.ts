import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { App } from '../../src/app/app.ts';
import { LOCAL_CALLER } from '../../src/app/caller.ts';
import { PendingCache } from '../../src/app/read/pending-cache.ts';
import { pageOfTodos } from '../../src/app/read/todos.ts';
import { SORT_NAMES } from '../../src/domain/filter/sort.ts';
import { appUnderTest } from '../support/app-under-test.ts';

/** A second app on the same store, as another server would be. Only it has a cache. */
async function withCache() {
  const plain = await appUnderTest();
  const app = new App(plain.store);
  app.cache = new PendingCache();
  onTestFinished(() => app.cache.close());
  const { query } = app.as(LOCAL_CALLER);
  const warm = async () => {
    for (let read = 0; read < 10; read++) await query('todos');
  };
  return { plain, app, query, warm, storeReads: vi.spyOn(plain.store, 'findTodos') };
}

const FILTERS = ['', '@año', '@ano', '@work or p1', 'milk', 'not milk', 'due:any', '+Home'];

async function allPages(query, params) {
  const todos = [];
  for (let cursor; cursor !== null;) {
    const page = await query('todos', { ...params, cursor });
    todos.push(...page.todos);
    cursor = page.next;
  }
  return todos;
}

test('after any commands of another process, it answers as the store does', async () => {
  const { plain, query, warm, storeReads } = await withCache();
  const [{ id: inboxId }] = await plain.query('lists');
  const listIds = [inboxId, await plain.createList('Home')];
  const ids = Array.from({ length: 8 }, () => randomUUID());
  const title = fc.constantFrom('Buy milk', 'Émile', 'call', 'Zoo', 'MILK');
  const fields = {
    id: fc.constantFrom(...ids),
    listId: fc.constantFrom(...listIds),
    title,
    tags: fc.subarray(['año', 'ano', 'Work']),
    priority: fc.constantFrom('none', 'high'),
    dueDate: fc.constantFrom(null, '2031-06-10', '2031-06-09T10:00:00.000Z'),
  };
  const step = (name, ...names) =>
    fc.tuple(
      fc.constant(name),
      fc.record(Object.fromEntries(names.map((each) => [each, fields[each]]))),
    );
  const steps = fc.sample(
    fc.oneof(
      { arbitrary: step('note-todo', ...Object.keys(fields)), weight: 3 },
      step('edit-todo', 'id', 'title', 'tags', 'priority', 'dueDate'),
      step('move-todo', 'id', 'listId'),
      ...['tick-off-todo', 'reopen-todo', 'discard-todo', 'restore-todo'].map((name) =>
        step(name, 'id'),
      ),
      step('undo'),
    ),
    { seed: 20, numRuns: 90 },
  );
  await warm();
  const succeeded = new Set();
  for (const [index, [name, body]] of steps.entries()) {
    await plain.command(name, { ...body }).then(
      () => succeeded.add(name),
      (error) => expect(error.status).toBeLessThan(500),
    );
    const sort = SORT_NAMES[index % SORT_NAMES.length];
    storeReads.mockClear();
    const answers = [
      await query('pending-todos'),
      await query('todos', { sort }),
      await query('tags'),
    ];
    expect(storeReads).not.toHaveBeenCalled();
    expect(answers).toEqual([
      await plain.query('pending-todos'),
      await plain.query('todos', { sort }),
      await plain.query('tags'),
    ]);
    for (const order of [sort, index % 2 ? 'createdAt' : '-createdAt']) {
      const params = { sort: order, filter: FILTERS[index % FILTERS.length], limit: 2 };
      expect(await allPages(query, params)).toEqual(await allPages(plain.query, params));
    }
  }
  expect(succeeded.size).toBe(8);
});

test('a todo that changes while its list is being loaded is not kept as it was', async () => {
  const { plain, query, warm, storeReads } = await withCache();
  const id = await plain.note('Old');
  await query('todos');
  await query('todos');
  storeReads.mockImplementationOnce(async (...args) => {
    const found = await plain.store.findTodos(...args);
    await plain.command('rename-todo', { id, title: 'New' });
    return found;
  });
  await warm();
  storeReads.mockClear();
  expect((await query('todos')).todos).toMatchObject([{ title: 'New' }]);
  expect(storeReads).not.toHaveBeenCalled();
});

test('a todo that moves between two lists during a read shows once', async () => {
  const { plain, app, query, warm } = await withCache();
  const listId = await plain.createList('Home');
  const id = await plain.note('Moving');
  await warm();
  const earlier = await app.view(LOCAL_CALLER);
  await plain.command('move-todo', { id, listId });
  await query('todos', { list: listId });
  expect((await pageOfTodos(earlier, {})).todos).toMatchObject([{ id }]);
});

test('a list that is too large to keep is read from the store', async () => {
  const { plain, query, warm, storeReads } = await withCache();
  for (let count = 0; count < 20; count++)
    await plain.note('Long', { description: 'a'.repeat(100_000) });
  await warm();
  storeReads.mockClear();
  expect(await query('pending-todos')).toHaveLength(20);
  expect(storeReads).toHaveBeenCalled();
});
