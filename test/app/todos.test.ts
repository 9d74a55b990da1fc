import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { appUnderTest, refusal } from '../support/app-under-test.ts';

async function withFamily() {
  const tickoff = await appUnderTest();
  const trip = await tickoff.note('Trip');
  const pack = await tickoff.note('Pack', { parentId: trip });
  const socks = await tickoff.note('Socks', { parentId: pack });
  const book = await tickoff.note('Book', { parentId: trip });
  return { ...tickoff, trip, pack, socks, book };
}

describe('editing', () => {
  test('each command changes its own field and no other', async () => {
    const { note, command, todo } = await appUnderTest();
    const id = await note('Old', {
      description: 'Notes',
      priority: 'low',
      dueDate: '2031-06-10',
      tags: ['a'],
    });
    const edits = [
      ['rename-todo', { title: '  New ' }, { title: 'New' }],
      ['describe-todo', { description: ' # Kept as is\n' }, { description: ' # Kept as is\n' }],
      ['prioritize-todo', { priority: 'high' }, { priority: 'high' }],
      [
        'reschedule-todo',
        { startDate: '2031-06-01T09:00+02:00' },
        { startDate: '2031-06-01T07:00:00.000Z' },
      ],
      ['reschedule-todo', { dueDate: null }, { dueDate: null }],
      ['tag-todo', { tags: ['Crème', 'A', 'crème'] }, { tags: ['a', 'Crème'] }],
      ['untag-todo', { tags: ['CREME', 'absent'] }, { tags: ['a'] }],
      ['edit-todo', { title: 'Only the title' }, { title: 'Only the title' }],
    ];
    for (const [name, body, expected] of edits) {
      const before = await todo(id);
      await command(name, { id, ...body });
      const after = await todo(id);
      expect(after).toEqual({ ...before, ...expected, updatedAt: after.updatedAt });
      expect(after.updatedAt > before.updatedAt).toBe(true);
    }
  });

  test('a command that changes nothing leaves no entry and nothing to undo', async () => {
    const { note, command, query } = await appUnderTest();
    const id = await note('Same');
    await command('rename-todo', { id, title: 'Same' });
    await command('reopen-todo', { id });
    expect(await query('todo-history', { id })).toHaveLength(1);
    expect(await query('next-undo')).toMatchObject({ command: 'note-todo', subject: 'Same' });
  });

  test('a chosen id is kept in lower case, and cannot be taken twice, even after a discard', async () => {
    const { note, command, createList } = await appUnderTest();
    const id = randomUUID();
    expect(await note('Mine', { id: id.toUpperCase() })).toBe(id);
    await command('discard-todo', { id });
    expect((await refusal(note('Again', { id, listId: await createList('Other') }))).code).toBe(
      'id_taken',
    );
  });

  test('several commands at once happen all or not at all', async () => {
    const { note, command, titles } = await appUnderTest();
    const id = await note('Kept');
    const commands = [
      { name: 'rename-todo', body: { id, title: 'Changed' } },
      { name: 'tick-off-todo', body: { id: randomUUID() } },
    ];
    expect((await refusal(command('run-commands', { commands }))).code).toBe('todo_not_found');
    expect(await titles()).toEqual(['Kept']);
  });
});

describe('subtasks', () => {
  test('ticking off a parent completes them, and reopening it reopens just those', async () => {
    const { command, titles, trip, book } = await withFamily();
    await command('tick-off-todo', { id: book });
    await command('tick-off-todo', { id: trip });
    expect(await titles()).toEqual([]);
    await command('reopen-todo', { id: trip });
    expect(await titles()).toEqual(['Trip', 'Pack', 'Socks']);
  });

  test('reopening or restoring one brings back its parents and not its siblings', async () => {
    for (const [away, back] of [
      ['tick-off-todo', 'reopen-todo'],
      ['discard-todo', 'restore-todo'],
    ]) {
      const { command, titles, trip, socks } = await withFamily();
      await command(away, { id: trip });
      await command(back, { id: socks });
      expect(await titles()).toEqual(['Trip', 'Pack', 'Socks']);
    }
  });

  test('restoring a parent leaves what was discarded earlier', async () => {
    const { command, titles, trip, pack } = await withFamily();
    await command('discard-todo', { id: pack });
    await command('discard-todo', { id: trip });
    await command('restore-todo', { id: trip });
    expect(await titles()).toEqual(['Trip', 'Book']);
  });

  test('they move with their parent, and one moved alone leaves its parent', async () => {
    const { command, titles, todo, createList, pack, socks } = await withFamily();
    const listId = await createList('Home');
    await command('move-todo', { id: pack, listId });
    expect(await titles({ list: 'Home' })).toEqual(['Pack', 'Socks']);
    expect(await titles({ list: 'Inbox' })).toEqual(['Trip', 'Book']);
    expect([(await todo(pack)).parentId, (await todo(socks)).parentId]).toEqual([null, pack]);
  });

  test.each(['tick-off-todo', 'discard-todo', 'move-todo'])(
    'one undo reverses %s on them all',
    async (name) => {
      const { command, query, createList, trip } = await withFamily();
      const listId = await createList('Home');
      const snapshot = async () =>
        (await query('todos')).todos.map(({ updatedAt, ...todo }) => todo);
      const before = await snapshot();
      await command(name, { id: trip, ...(name === 'move-todo' && { listId }) });
      expect(await snapshot()).not.toEqual(before);
      await command('undo');
      expect(await snapshot()).toEqual(before);
    },
  );

  test('a cycle is refused, also when its two halves race', async () => {
    const { command, note, trip, socks } = await withFamily();
    for (const parentId of [trip, socks]) {
      expect((await refusal(command('move-todo', { id: trip, parentId }))).message).toMatch(
        /itself or one of its subtasks/,
      );
    }
    const [a, b] = [await note('a'), await note('b')];
    const results = await Promise.allSettled([
      command('move-todo', { id: a, parentId: b }),
      command('move-todo', { id: b, parentId: a }),
    ]);
    expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected']);
  });

  test('nesting stops at 32 levels, counting the subtasks that a move brings along', async () => {
    const { note, command, pack } = await withFamily();
    const chain = [await note('top')];
    for (let depth = 1; depth <= 32; depth++)
      chain.push(await note(`level ${depth}`, { parentId: chain.at(-1) }));
    expect((await refusal(note('too deep', { parentId: chain[32] }))).message).toMatch(
      /more than 32 deep/,
    );
    expect(
      (await refusal(command('move-todo', { id: pack, parentId: chain[31] }))).message,
    ).toMatch(/more than 32 deep/);
    await command('move-todo', { id: pack, parentId: chain[30] });
  });
});

describe('order', () => {
  test('a todo goes between any two, however often, and new ones go last', async () => {
    const { note, command, titles } = await appUnderTest();
    const ids = {};
    for (const title of 'abcd') ids[title] = await note(title);
    await command('reorder-todo', { id: ids.d, before: ids.a });
    for (let round = 0; round < 20; round++) {
      await command('reorder-todo', { id: ids.b, after: ids.d });
      await command('reorder-todo', { id: ids.c, after: ids.d });
    }
    await command('reorder-todo', { id: ids.d, after: ids.a });
    await note('e');
    expect((await titles({ sort: 'order' })).join('')).toBe('cbade');
    expect((await titles()).join('')).toBe('abcde');
  });
});

describe('lists', () => {
  test('the Inbox is there from the start, comes first, and stays', async () => {
    const { query, command, createList } = await appUnderTest();
    const [inbox] = await query('lists');
    expect(inbox).toMatchObject({ name: 'Inbox', inbox: true, role: 'owner' });
    const [home, work] = [await createList('Home'), await createList('Work')];
    await command('reorder-list', { id: work, before: inbox.id });
    await command('recolor-list', { id: home, color: '#AABBCC' });
    expect((await query('lists')).map(({ name, color }) => [name, color])).toEqual([
      ['Inbox', null],
      ['Work', null],
      ['Home', '#aabbcc'],
    ]);
    expect((await refusal(command('discard-list', { id: inbox.id }))).message).toMatch(/Inbox/);
  });

  test('a discarded list hides its todos until it is restored', async () => {
    const { note, command, titles, query, createList } = await appUnderTest();
    const listId = await createList('Home');
    const id = await note('Sweep', { listId, tags: ['chore'] });
    await command('discard-list', { id: listId });
    expect([await titles(), await query('tags')]).toEqual([[], []]);
    expect((await refusal(command('tick-off-todo', { id }))).code).toBe('todo_not_found');
    expect((await refusal(note('More', { listId }))).code).toBe('list_not_found');
    expect(await query('lists', { status: 'discarded' })).toMatchObject([{ name: 'Home' }]);
    await command('restore-list', { id: listId });
    expect([await titles(), await query('tags')]).toEqual([
      ['Sweep'],
      [{ name: 'chore', pending: 1 }],
    ]);
  });

  test('quick add makes a list once, finds it in any spelling, and one undo takes both back', async () => {
    const { command, query, todo } = await appUnderTest();
    const added = await Promise.all(
      ['Sweep +Home-Office', 'Pay rent every month on the 1st +home_office @money p1'].map((text) =>
        command('quick-add-todo', { text }),
      ),
    );
    const lists = await query('lists');
    expect(lists.map(({ name }) => name)).toEqual(['Inbox', 'Home-Office']);
    expect(await todo(added[1].todoId)).toMatchObject({
      title: 'Pay rent',
      listId: lists[1].id,
      tags: ['money'],
      priority: 'high',
      dueDate: '2027-01-01',
    });
    await command('undo');
    await command('undo');
    expect(await query('lists')).toHaveLength(1);
  });
});
