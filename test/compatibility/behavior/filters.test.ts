// Saved filters and scripts are written in this language, so each word must keep its meaning.
import { describe, expect, test } from 'vitest';
import { program, uuid, VERSIONS } from '../support/program.ts';

/** It is Wednesday, 11 June 2031. No title holds a word of the language. */
async function addTodos({ command, note }) {
  await command('create-list', { id: uuid(1), name: 'Home office' });
  await note('Taxes', {
    id: uuid(2),
    listId: uuid(1),
    dueDate: '2031-06-10',
    priority: 'high',
    tags: ['Money'],
  });
  await note('Receipts', { parentId: uuid(2), priority: 'low', startDate: '2031-06-12' });
  await note('Crème', {
    id: uuid(3),
    description: 'Or oat milk',
    dueDate: '2031-06-11',
    tags: ['on the way'],
  });
  await note('Yoga', {
    id: uuid(4),
    dueDate: '2031-06-13',
    priority: 'medium',
    repeat: { rule: 'FREQ=WEEKLY' },
  });
  await command('tick-off-todo', { id: await note('Letter', { dueDate: '2031-06-01' }) });
  await command('discard-todo', { id: await note('Mistake') });
  await command('reorder-todo', { id: uuid(4), before: uuid(3) });
  await command('save-filter', { name: 'urgent', filter: 'p1 or p2' });
}

const FOUND = {
  '': 'Taxes Receipts Crème Yoga',
  CREME: 'Crème',
  '"oat milk"': 'Crème',
  '"today"': '',
  '+home-office': 'Taxes Receipts',
  'list:"Home office"': 'Taxes Receipts',
  [`list:${uuid(1)}`]: 'Taxes Receipts',
  '+inbox': 'Crème Yoga',
  '@money': 'Taxes',
  'tag:"on the way"': 'Crème',
  p1: 'Taxes',
  p2: 'Yoga',
  p3: 'Receipts',
  'priority:high': 'Taxes',
  'priority:medium': 'Yoga',
  'priority:low': 'Receipts',
  'priority:none': 'Crème',
  today: 'Crème',
  overdue: 'Taxes',
  'due:friday': 'Yoga',
  'due:none': 'Receipts',
  'due:any': 'Taxes Crème Yoga',
  'start:tomorrow': 'Receipts',
  'start:none': 'Taxes Crème Yoga',
  'done:today': 'Letter',
  'done:yesterday': '',
  'before:2031-06-11': 'Taxes',
  'after:"in 1 day"': 'Yoga',
  'is:pending': 'Taxes Receipts Crème Yoga',
  'is:done': 'Letter',
  'is:completed': 'Letter',
  'is:discarded': 'Mistake',
  'is:repeating': 'Yoga',
  'is:subtask': 'Receipts',
  'is:tagged': 'Taxes Crème',
  [`parent:${uuid(2)}`]: 'Receipts',
  'saved:urgent': 'Taxes Yoga',
  'due:any not p1': 'Crème Yoga',
  'p2 or p1 and overdue': 'Taxes Yoga',
  '(p2 or p1) and overdue': 'Taxes',
};

const SORTED = {
  createdAt: 'Taxes Receipts Crème Yoga Letter',
  updatedAt: 'Taxes Receipts Crème Letter Yoga',
  completedAt: 'Letter Taxes Receipts Crème Yoga',
  dueDate: 'Letter Taxes Crème Yoga Receipts',
  priority: 'Crème Letter Receipts Yoga Taxes',
  title: 'Crème Letter Receipts Taxes Yoga',
};

describe.each(VERSIONS)('%s', (version) => {
  test('every word of a filter, and every sort', async () => {
    const server = await program(version).serve();
    await addTodos(server);
    for (const [filter, titles] of Object.entries(FOUND))
      expect.soft((await server.titles({ filter })).join(' '), filter).toBe(titles);
    for (const [sort, titles] of Object.entries(SORTED)) {
      expect.soft(await server.titles({ sort, status: 'all' }), sort).toEqual(titles.split(' '));
      expect
        .soft(await server.titles({ sort: `-${sort}`, status: 'all' }), `-${sort}`)
        .toEqual(titles.split(' ').reverse());
    }
    // Manual order holds within a list.
    expect(await server.titles({ sort: 'order', list: 'Inbox' })).toEqual(['Yoga', 'Crème']);
    expect(await server.titles({ sort: '-order', list: 'Inbox' })).toEqual(['Crème', 'Yoga']);
  });
});
