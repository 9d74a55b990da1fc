import { parse } from 'csv-parse/sync';
import { expect, onTestFinished, test, vi } from 'vitest';
import { EXAMPLES } from './examples.ts';
import { imported, lines, transferApp } from './support.ts';

async function furnished() {
  const app = transferApp();
  const listId = await app.createList('Home Office');
  const repeat = { rule: 'FREQ=WEEKLY;BYDAY=MO,TH' };
  const parentId = await app.note('Tidy <b>up</b> @once due:soon 📅', {
    listId,
    priority: 'high',
    tags: ['a', 'b c'],
    dueDate: '2031-03-24',
    repeat,
    description: '- [ ] not a todo\n\n# Nor a list',
  });
  await app.note('x (A) Desk', { parentId, completed: true, priority: 'low' });
  await app.command('discard-todo', { id: await app.note('Gone') });
  return app;
}

test('todo.txt', async () => {
  expect(await (await furnished()).give('todotxt')).toBe(
    lines(
      '(A) 2026-12-20 Tidy <b>up</b> \\@once \\due:soon 📅 +Home-Office @a @b-c due:2031-03-24 rrule:+FREQ=WEEKLY;BYDAY=MO,TH id:1',
      'x 2026-12-20 2026-12-20 x (A) Desk +Home-Office pri:C p:1',
    ),
  );
});

test('Markdown', async () => {
  expect(await (await furnished()).give('markdown')).toBe(
    lines(
      '# Home Office',
      '',
      '- [ ] Tidy \\<b\\>up\\</b\\> @once due\\:soon &#128197; #a #b-c ⏫ 🔁 every week on Monday and Thursday 📅 2031-03-24',
      '  > - [ ] not a todo',
      '  >',
      '  > # Nor a list',
      '  - [x] x (A) Desk 🔽 ✅ 2026-12-20',
    ),
  );
});

test.each(['todotxt', 'markdown', 'csv', 'taskwarrior', 'ical'])(
  '%s comes back as it went',
  async (format) => {
    const app = await furnished();
    const essence = (todos) =>
      todos
        .filter(({ discardedAt }) => !discardedAt)
        .map(({ title, parent, priority, dueDate, repeat, completed }) => ({
          title,
          parent,
          priority,
          dueDate,
          repeat,
          completed,
        }));
    const { todos, warnings } = await imported(await app.give(format));
    expect(essence(todos)).toEqual(essence(await app.stored()));
    expect(warnings).toEqual([]);
  },
);

test('priorities past C, further projects and unknown Taskwarrior fields are written back', async () => {
  const { take, give } = transferApp();
  await take('(F) 2026-01-05 Mail +Work +Later @desk key:value\n');
  expect(await give('todotxt')).toBe('(F) 2026-01-05 Mail key:value +Work @desk +Later\n');
  await take(EXAMPLES.taskwarrior);
  expect(JSON.parse(await give('taskwarrior'))).toEqual(
    expect.arrayContaining(
      JSON.parse(EXAMPLES.taskwarrior).map((task) => expect.objectContaining(task)),
    ),
  );
});

test('in CSV a formula stays text, and comes back unchanged', async () => {
  const { note, give } = transferApp();
  const texts = ['=SUM(A1)', '+1', '-2', '@x', "'=quoted", "'plain", '＝1', 'a;=1'];
  for (const text of texts) await note(text, { description: `\t${text}`, tags: [text] });
  const file = await give('csv');
  expect(
    parse(file, { bom: true })
      .flat()
      .filter((cell) => /^\s*[=+\-@＝\t]/.test(cell)),
  ).toEqual([]);
  expect((await imported(file)).todos).toMatchObject(
    texts.map((text) => ({ title: text, description: `\t${text}`, tags: [text] })),
  );
});

test('a filter gives its matches, and neither other lists nor saved filters', async () => {
  const { take, give, command } = transferApp();
  await take('A +Home @x\nx B +Home @x\nC +Work\n');
  await command('save-filter', { name: 'Mine', filter: '@x' });
  expect(JSON.parse(await give('json', '@x'))).toMatchObject({
    lists: [{ name: 'Home' }],
    filters: [],
    todos: [{ title: 'A' }, { title: 'B' }],
  });
});

test.each(['json', 'ical', 'markdown'])(
  '%s: others get a turn between short lists',
  async (format) => {
    const { take, give } = transferApp();
    await take(lines(...Array.from({ length: 20 }, (_, index) => `Task +list${index}`)));
    await give(format);
    // On this clock every piece is slow, whatever the machine.
    let time = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (time += 1000));
    onTestFinished(() => clock.mockRestore());
    let turns = 0;
    let next = setImmediate(function count() {
      turns++;
      next = setImmediate(count);
    });
    await give(format);
    clearImmediate(next);
    expect(turns).toBeGreaterThanOrEqual(20);
  },
);

test('iCalendar gives back a list name with characters that it cannot write', async () => {
  const { note, createList, give } = transferApp();
  const list = 'Bell\u0007\r\nand back';
  await note('Ring', { listId: await createList(list) });
  expect((await imported(await give('ical'))).todos).toMatchObject([{ list }]);
});
