// A request that names a todo and its subtask does the same in either order.
import { describe, expect, test } from 'vitest';
import { appUnderTest } from '../support/app-under-test.ts';

describe.each(['parent first', 'subtask first'])('%s', (order) => {
  async function family(parentFields = {}) {
    const app = await appUnderTest();
    const parent = await app.note('Parent', parentFields);
    const child = await app.note('Child', { parentId: parent });
    const sibling = await app.note('Sibling', { parentId: parent });
    const ids = order === 'parent first' ? [parent, child] : [child, parent];
    const run = (commands) => app.command('run-commands', { commands });
    const both = (name, body = {}) => run(ids.map((id) => ({ name, body: { id, ...body } })));
    const all = (field) =>
      Promise.all([parent, child, sibling].map(async (id) => (await app.todo(id))[field]));
    return { ...app, parent, ids, run, both, all };
  }

  test('ticking off and reopening', async () => {
    const { both, all } = await family();
    await both('tick-off-todo');
    expect(await all('completed')).toEqual([true, true, true]);
    await both('reopen-todo');
    expect(await all('completed')).toEqual([false, false, false]);
  });

  test('ticking off a repeat leaves its subtasks fresh', async () => {
    const { both, all } = await family({ dueDate: '2031-06-10', repeat: { rule: 'FREQ=DAILY' } });
    await both('tick-off-todo');
    expect(await all('completed')).toEqual([false, false, false]);
    expect((await all('dueDate'))[0]).toBe('2031-06-11');
  });

  test('discarding and restoring', async () => {
    const { both, titles } = await family();
    await both('discard-todo');
    expect(await titles()).toEqual([]);
    await both('restore-todo');
    expect(await titles()).toEqual(['Parent', 'Child', 'Sibling']);
  });

  test.each(['move-todo', 'edit-todo'])('%s to another list keeps the family', async (name) => {
    const { both, all, parent, createList } = await family();
    const listId = await createList('Work');
    await both(name, { listId });
    expect(await all('listId')).toEqual([listId, listId, listId]);
    expect(await all('parentId')).toEqual([null, parent, parent]);
  });

  test.each(['tick-off-todo', 'discard-todo'])('%s with another step in between', async (name) => {
    const { run, ids, titles } = await family();
    await run([
      { name, body: { id: ids[0] } },
      { name: 'note-todo', body: { title: 'Other' } },
      { name, body: { id: ids[1] } },
    ]);
    expect(await titles()).toEqual(['Other']);
  });
});
