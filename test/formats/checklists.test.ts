import { expect, test } from 'vitest';
import { imported, lines, transferApp } from './support.ts';

test("the fields of Obsidian's plugins are read", async () => {
  const { todos, warnings } = await imported(
    lines(
      '- [ ] Pay [due:: 2031-03-25] [priority:: high] [mood:: fine] ⛔ a1,b2',
      '- [ ] Earn 🆔 a1 📅 2031-03-20',
      '- [-] Borrow [id:: b2] ❌ 2026-02-01',
    ),
  );
  expect(todos).toMatchObject([
    {
      title: 'Pay [mood:: fine]',
      dueDate: '2031-03-25',
      priority: 'high',
      blockers: ['Earn', 'Borrow'],
    },
    { title: 'Earn', dueDate: '2031-03-20' },
    { title: 'Borrow', discardedAt: '2026-01-31T23:00:00.000Z' },
  ]);
  expect(warnings).toEqual([]);
});

test('a heading below another is a section', async () => {
  const { todos } = await imported('# Work\n## Today\n- [ ] a\n# Home\n## Today\n- [ ] b');
  expect(todos).toMatchObject([
    { list: 'Work', section: 'Today' },
    { list: 'Home', section: 'Today' },
  ]);
});

test('boxes in a callout are todos, and those in front matter and comments are not', async () => {
  const file = lines(
    '---',
    'steps:',
    '- [ ] Front',
    '---',
    '<!--',
    '- [ ] Hidden',
    '-->',
    '> [!todo]',
    '> - [ ] Pay rent',
    '>   - [x] Earn',
  );
  expect((await imported(file)).todos).toMatchObject([
    { title: 'Pay rent' },
    { title: 'Earn', parent: 'Pay rent' },
  ]);
});

test.each([
  ['everyday', 'FREQ=DAILY'],
  ['"every 2, 15, 27"', 'FREQ=MONTHLY;BYMONTHDAY=2,15,27'],
  ['every day @ 9:00', 'FREQ=DAILY'],
])("Todoist's %s", async (date, rule) => {
  const { todos } = await imported(lines('TYPE,CONTENT,INDENT,DATE', `task,A,1,${date}`));
  expect(todos).toMatchObject([{ repeat: { rule } }]);
});

const LAST_IF_THERE = {
  dueDate: '2031-01-31',
  repeat: { rule: 'FREQ=MONTHLY;BYMONTHDAY=31', from: 'due' },
};

test.each([
  [
    'markdown',
    { title: 'Read due:2031-03-25 (due:: 1) 🆔 a', tags: ['2031', 'c#', '🏠', '📅', 'a.b'] },
  ],
  ['todotxt', { title: 'Read list:1.5', tags: ['1.5'] }],
  ['todotxt', { title: 'Rent', ...LAST_IF_THERE }],
  ['taskwarrior', { title: 'Rent', ...LAST_IF_THERE }],
  ['csv', { title: 'Read', tags: ['[a', 'b]'] }],
])('%s gives back %j', async (format, { title, ...fields }) => {
  const app = transferApp();
  await app.note(title, { ...fields, listId: await app.createList('1.5') });
  expect((await imported(await app.give(format))).todos).toMatchObject([
    { title, list: '1.5', ...fields },
  ]);
});
