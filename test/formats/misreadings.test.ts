// Files that could be read as something that they do not say.
import { expect, test } from 'vitest';
import { EXAMPLES } from './examples.ts';
import { imported, lines, zip } from './support.ts';

const ended = ({ todos }) =>
  Object.fromEntries(
    todos.map((todo) => [
      todo.title,
      todo.discardedAt ? 'discarded' : todo.completed ? 'done' : 'open',
    ]),
  );

test('rows of units and totals are left out, and said', async () => {
  const result = await imported(
    lines('Task,Cost,Priority', '(text),[EUR],', 'Paint,2,', 'Total,,1', 'Sum,,', 'Total:,2 €,'),
  );
  expect(result.todos.map(({ title }) => title)).toEqual(['Paint', 'Total', 'Sum']);
  expect(result.warnings.filter((warning) => warning.includes('left out'))).toEqual([
    '2: "(text), [EUR]" looks like a row of units, and was left out',
    '6: "Total:, 2 €" looks like a row of totals, and was left out',
  ]);
});

test("OmniFocus's actions end with their project", async () => {
  const file = lines(
    'Task ID,Type,Name,Status,Project,Completion Date,Flagged',
    '1,Project,Boat,dropped,,,0',
    '1.1,Action,Sail,,Boat,,0',
    '1.2,Action,Buy,,Boat,2026-01-02 12:00:00 +0000,0',
    '2,Project,Move,done,,2026-02-01 12:00:00 +0000,0',
    '2.1,Action,Pack,,Move,,0',
    '3,Project,House,active,,,0',
    '3.1,Action,Paint,,House,,0',
  );
  expect(ended(await imported(file))).toEqual({
    Sail: 'discarded',
    Buy: 'done',
    Pack: 'done',
    Paint: 'open',
  });
});

test("the tags of TaskPaper's projects are not lost", async () => {
  const result = await imported(
    lines('Move: @done', '\t- Pack', 'House: @home @due(2031-03-25)', '\t- Paint @diy'),
  );
  expect(ended(result)).toEqual({ Pack: 'done', Paint: 'open' });
  expect(result.byTitle.Paint).toMatchObject({ tags: ['diy', 'home'], dueDate: null });
  expect(result.byTitle.Paint.description).toContain('@due(2031-03-25)');
});

test("Org's tasks inherit tags, and archived ones are not open", async () => {
  const result = await imported(
    lines(
      '#+FILETAGS: :private:',
      '* House :home:',
      '** TODO Paint :diy:',
      '* Boat :ARCHIVE:',
      '** TODO Sail',
      '** DONE Buy',
    ),
  );
  expect(ended(result)).toEqual({ Paint: 'open', Sail: 'discarded', Buy: 'done' });
  expect(result.byTitle.Paint.tags).toEqual(['diy', 'home', 'private']);
});

test("Linear's apostrophe before a quotation is taken off", async () => {
  const file = lines('ID,Team,Title,Description,Status', "A-1,App,'< 5 ms,'> Slow,Todo");
  expect((await imported(file)).todos).toMatchObject([{ title: '< 5 ms', description: '> Slow' }]);
});

test("Tasks.org's attachments and places are named", async () => {
  const data = {
    tasks: [
      {
        task: { title: 'Pay' },
        attachments: [{ attachmentUid: '1' }],
        geofences: [{ place: '2' }],
      },
    ],
    taskAttachments: [{ remoteId: '1', name: 'bill.pdf' }],
    places: [{ uid: '2', name: 'Bank' }],
  };
  expect((await imported(JSON.stringify({ data }))).todos).toMatchObject([
    { description: 'attachment: bill.pdf\nplace: Bank' },
  ]);
});

test("Super Productivity's notes are not left out in silence", async () => {
  const backup = {
    task: { entities: { a: { title: 'Pay' } } },
    note: { entities: { b: { content: 'An idea' } } },
  };
  expect((await imported(JSON.stringify(backup))).warnings).toEqual([
    '1: Only tasks are imported: left out 1 note',
  ]);
});

test('a log is refused, and running text gets a warning', async () => {
  await expect(imported('2031-01-01 10:00:00 started\n', { fileName: 'a.log' })).rejects.toThrow(
    'looks like a .log file',
  );
  const prose = lines(
    'The house stood at the end of a long lane. Nobody had been there',
    'since the winter in which the river rose over the lower fields and',
    'took the footbridge away.',
  );
  expect((await imported(prose)).warnings.join()).toContain('looks like running text');
  expect((await imported(lines('buy milk', 'call Dr. Lee', 'pay rent'))).warnings).toEqual([]);
});

test('only an alarm that is no reminder is said to have no place', async () => {
  const task = (trigger) =>
    lines(
      'BEGIN:VTODO',
      'UID:a',
      'SUMMARY:Pay',
      'DUE:20310325T100000Z',
      'BEGIN:VALARM',
      `TRIGGER;RELATED=END:${trigger}`,
      'END:VALARM',
      'END:VTODO',
    );
  expect(await imported(task('-PT30M'))).toMatchObject({
    todos: [{ reminders: [{ minutesBefore: 30 }] }],
    warnings: [],
  });
  expect((await imported(task('PT30M'))).warnings.join()).toContain('no place for VALARM');
});

// The todos of a small file stay in the heap, and those of an archive are packed.
test.each(Object.keys(EXAMPLES))('%s gives the same todos from an archive', async (format) => {
  const todosOf = async (content) =>
    (await imported(content, { format, fileName: 'a.txt' })).todos.map(
      ({ listId, sectionId, order, ...todo }) => todo,
    );
  expect(await todosOf(zip({ 'a.txt': EXAMPLES[format] }))).toEqual(
    await todosOf(EXAMPLES[format]),
  );
});
