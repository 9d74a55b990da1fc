import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { EXAMPLES } from './examples.ts';
import { imported, lines, transferApp, uuid } from './support.ts';

const CAFE = 'Café for 5 €';

test.each(Object.entries(EXAMPLES))('%s is told from its content', async (format, content) => {
  const { report, byTitle } = await imported(content, { fileName: 'export.txt' });
  expect(report.format).toBe(format);
  expect(byTitle).toHaveProperty([CAFE]);
});

describe('todo.txt', () => {
  test('carries over marks, dates, repeats and subtasks, and leaves other text alone', async () => {
    expect((await imported(EXAMPLES.todotxt)).todos).toMatchObject([
      {
        title: CAFE,
        list: 'Home',
        tags: ['town'],
        priority: 'high',
        dueDate: '2031-03-25',
        startDate: '2031-03-20',
        repeat: { rule: 'FREQ=MONTHLY', from: 'due' },
        createdAt: '2026-01-04T23:00:00.000Z',
      },
      {
        title: 'Book a table',
        parent: CAFE,
        priority: 'medium',
        completedAt: '2026-01-31T23:00:00.000Z',
      },
      {
        title: 'Mail a@b.example at 10:30 about 2+2 https://example.org/x',
        list: 'Work',
        tags: ['Later'],
        priority: 'low',
        dueDate: null,
        repeat: { rule: 'FREQ=WEEKLY', from: 'completion' },
      },
    ]);
  });

  test.each([
    ['x (C) 2026-07-03 2026-01-02 Done', { title: 'Done', completed: true, priority: 'low' }],
    ['x Done', { title: 'Done', completed: true }],
    ['X marks (A) the spot', { title: 'X marks (A) the spot', completed: false, priority: 'none' }],
    ['Call +49-30-1234 @ home', { title: 'Call +49-30-1234 @ home', list: 'Inbox', tags: [] }],
    ['Rent due:2031-01-31 rec:+m', { repeat: { rule: 'FREQ=MONTHLY;BYMONTHDAY=-1' } }],
    ['Mail rec:+1b', { repeat: { rule: 'FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR' } }],
    ['Odd rec:3b due:2031-02-30', { repeat: null, description: 'due date: 2031-02-30\nrec:3b' }],
  ])('%s', async (line, expected) => {
    expect((await imported(line)).todos).toMatchObject([expected]);
  });
});

describe('Todoist', () => {
  test('the file names the list, and has sections and comments', async () => {
    const { todos, warnings } = await imported(EXAMPLES.todoist, { fileName: 'Home [2181].csv' });
    expect(todos).toMatchObject([
      {
        title: CAFE,
        list: 'Home',
        tags: ['town'],
        priority: 'high',
        dueDate: '2031-03-25',
        description: 'With cake, if any',
        comments: [{ text: 'Menu [menu.pdf](<https://example.org/m>)', author: 'Ann' }],
      },
      {
        parent: CAFE,
        priority: 'none',
        dueDate: '2031-03-20T22:00:00.000Z',
        description: 'assignee: Bob',
      },
      {
        title: 'Water plants',
        parent: null,
        section: 'Chores',
        dueDate: '2026-12-20',
        repeat: { rule: 'FREQ=DAILY;INTERVAL=3', from: 'completion' },
      },
    ]);
    expect(warnings).toEqual([
      expect.stringMatching(/^5: .*Bob/),
      expect.stringMatching(/^8: .*counted from today/),
    ]);
  });

  test.each([
    ['tomorrow', 'en', { dueDate: '2026-12-21' }],
    ['14 Dec', 'en', { dueDate: '2026-12-14', description: 'date: 14 Dec' }],
    ['4 Jan', 'en', { dueDate: '2027-01-04' }],
    ['3. März 2031 um 10:00', 'de', { dueDate: '2031-03-03T09:00:00.000Z' }],
    ['20 de out 2031', 'pt', { dueDate: '2031-10-20' }],
    [
      'every mon at 9am',
      'en',
      { dueDate: '2026-12-21T08:00:00.000Z', repeat: { rule: 'FREQ=WEEKLY;BYDAY=MO' } },
    ],
    [
      'every week starting 2031-03-04',
      'en',
      { dueDate: '2031-03-04', repeat: { rule: 'FREQ=WEEKLY' } },
    ],
    ['jährlich', 'de', { dueDate: null, repeat: null, description: 'date: jährlich' }],
  ])('the date "%s"', async (date, language, expected) => {
    const file = lines('TYPE,CONTENT,INDENT,DATE,DATE_LANG', `task,A,1,${date},${language}`);
    expect((await imported(file)).todos).toMatchObject([expected]);
  });

  test('a backup is a ZIP of projects', async () => {
    const backup = zipSync({
      'Küche [1].csv': Buffer.from(EXAMPLES.todoist),
      'Work [2].csv': Buffer.from(EXAMPLES.todoist),
      'Empty [3].csv': Buffer.from('TYPE,CONTENT,PRIORITY,INDENT\n'),
      '__MACOSX/._Work [2].csv': Buffer.from([0, 5, 22, 7]),
    });
    const { report } = await imported(backup);
    expect(report.lists.map(({ name, created }) => [name, created])).toEqual([
      ['Küche', 3],
      ['Work', 3],
      ['Empty', 0],
    ]);
    expect(report.warnings[0]).toMatchObject({ file: 'Küche [1].csv', line: 5 });
  });
});

test.each([
  ['a day in the east, with no zone', '', '2031-03-24T15:00', '', null, '2031-03-25'],
  ['a day in the west, with no zone', '', '2031-03-25T07:00', '', null, '2031-03-25'],
  ['a span', '2031-03-24T15:00', '2031-03-27T15:00', 'Asia/Tokyo', '2031-03-25', '2031-03-27'],
])('TickTick: %s', async (_, start, due, zone, startDate, dueDate) => {
  const stamps = [start, due].map((time) => time && `${time}:00+0000`);
  const file = lines(
    'List Name,Title,Start Date,Due Date,Timezone,Is All Day',
    `Home,Trip,${stamps.join()},${zone},true`,
  );
  expect((await imported(file, { format: 'ticktick' })).todos).toMatchObject([
    { startDate, dueDate },
  ]);
});

test('TickTick: days in the zone of the row, checklists, and a child before its parent', async () => {
  const { byTitle, warnings } = await imported(EXAMPLES.ticktick);
  expect(byTitle).toMatchObject({
    [CAFE]: {
      list: 'Home',
      dueDate: '2031-03-25',
      startDate: null,
      priority: 'high',
      tags: ['town', 'fun'],
      description: 'Bring:',
      completed: false,
      repeat: { rule: 'FREQ=MONTHLY;INTERVAL=1' },
    },
    Cash: { parent: CAFE, completed: false },
    Hat: { parent: CAFE, completed: true },
    'Book a table': {
      parent: CAFE,
      dueDate: '2031-03-20T17:00:00.000Z',
      completedAt: '2026-02-01T12:00:00.000Z',
      reminders: [{ minutesBefore: 30 }],
    },
    'Old idea': { list: 'Inbox', discardedAt: expect.any(String) },
  });
  expect(warnings).toEqual([]);
});

describe('Google Tasks', () => {
  test('lists, subtasks, stars and whole days', async () => {
    const { todos, report } = await imported(EXAMPLES['google-tasks']);
    expect(todos).toMatchObject([
      {
        title: CAFE,
        list: 'Home',
        dueDate: '2031-03-25',
        priority: 'high',
        description: 'Ask Zoë',
      },
      { parent: CAFE, completedAt: '2026-02-01T12:00:00.123Z' },
    ]);
    expect(report.lists.map(({ name }) => name)).toEqual(['Home', 'Empty']);
  });

  test('the open occurrences of a repeat are one todo', async () => {
    const items = ['10', '03'].map((day) => ({
      id: day,
      title: 'Bins',
      status: 'needsAction',
      task_recurrence_id: 'r',
      scheduled_time: [{ start: `2031-03-${day}T07:00:00Z` }],
    }));
    const interval = { interval_multiplier: 2, weekly: { day_of_week: ['MONDAY', 'WEDNESDAY'] } };
    const list = { title: 'Home', items, recurrences: [{ id: 'r', schedule: { interval } }] };
    const { todos } = await imported(JSON.stringify({ kind: 'tasks#taskLists', items: [list] }));
    expect(todos).toMatchObject([
      {
        list: 'Home',
        dueDate: '2031-03-03T07:00:00.000Z',
        repeat: { rule: 'FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,WE' },
      },
    ]);
  });
});

test('Markdown: headings are lists and sections, and text that is no item is kept', async () => {
  const { todos, warnings } = await imported(EXAMPLES.markdown);
  expect(todos).toMatchObject([
    {
      title: CAFE,
      list: 'Home',
      tags: ['town'],
      priority: 'high',
      dueDate: '2031-03-25',
      repeat: { rule: 'FREQ=MONTHLY' },
      description: 'Ask Zoë\n\nAnd Bob',
    },
    {
      title: 'Book a table',
      parent: CAFE,
      completed: true,
      description: '```\n- [ ] Only an example\n```',
    },
    { title: 'Fix issue #12', list: 'Home', section: 'Work', tags: [] },
  ]);
  expect(warnings).toEqual([expect.stringContaining('from line 8')]);
});

test('a spreadsheet: columns by name, and the others in the description', async () => {
  const { todos, warnings } = await imported(EXAMPLES.csv);
  expect(todos).toMatchObject([
    {
      title: CAFE,
      list: 'Home',
      description: 'Two\nlines, and a comma',
      dueDate: '2031-03-25',
      priority: 'high',
      tags: ['town', 'fun'],
      completed: false,
    },
    {
      dueDate: '2031-03-20T17:00:00.000Z',
      priority: 'low',
      completed: true,
      description: 'owner: Bob',
    },
  ]);
  expect(warnings).toEqual([expect.stringMatching(/^4: .*"Owner"/)]);
});

test('the array of /pending-todos keeps its ids and times', async () => {
  expect((await imported(EXAMPLES.json)).todos).toMatchObject([
    { id: uuid(1), createdAt: '2023-11-14T22:13:20.000Z' },
  ]);
});

test.each([
  [lines('Subject,% Complete,Status', 'Open,0.050,In Progress', 'Paid,1.000,Completed')],
  [lines('Subject,% Complete', 'Open,0.050', 'Paid,1.000')],
  [lines('Subject,% Complete', 'Open,5', 'Paid,100')],
])('a spreadsheet with a percentage tells what is done: %j', async (file) => {
  expect((await imported(file)).byTitle).toMatchObject({
    Open: { completed: false },
    Paid: { completed: true },
  });
});

test('a spreadsheet with ids may name a parent by its id, or else by its title', async () => {
  const file = lines('Task ID,Name,Parent task', '1,Move,', '2,1,', '3,Pack,Move', '4,Sweep,1');
  expect((await imported(file)).byTitle).toMatchObject({
    Pack: { parent: 'Move' },
    Sweep: { parent: 'Move' },
  });
});

test.each([
  ['2027-01-05,09:00-10:00', '2027-01-05T08:00:00.000Z', /is a range/],
  ['2027-01-05 9:30 – 14:00,', '2027-01-05T08:30:00.000Z', /is a range/],
  ['2027-01-05,14:00-05:00', '2027-01-05T19:00:00.000Z', /^$/],
  ['2027-01-05T09:00-10:00,', '2027-01-05T19:00:00.000Z', /^$/],
  ['2027-01-05,All day', '2027-01-05', /time "All day" was not understood/],
  ['48019,09:30', '2031-06-20T07:30:00.000Z', /^$/],
  ['7-Jan,', '2027-01-07', /counted from today/],
])('the date and time %s in a spreadsheet are %s', async (cells, dueDate, warning) => {
  const { todos, warnings } = await imported(`Task,Date,Time\nWorkshop,${cells}\n`);
  expect(todos).toMatchObject([{ dueDate }]);
  expect(warnings.join()).toMatch(warning);
});

test('a quotation mark that is left open cannot swallow rows', async () => {
  const rows = ['Task,Due', 'Buy 5" nails,', '"Two ""real""\nlines",'];
  expect((await imported(rows.join('\n'))).todos).toHaveLength(2);
  await expect(imported([...rows, '"Open,', 'Third,', 'Fourth "x",'].join('\n'))).rejects.toThrow(
    /quotation mark.*not closed/,
  );
});

test('checklist items in two files that differ only in their text below are two todos', async () => {
  const { take, stored } = transferApp();
  for (const name of ['Ann', 'Bob', 'Bob'])
    await take(`- [ ] Send minutes\n  - [ ] Write them\n  to ${name}\n`);
  expect((await stored()).map(({ description }) => description)).toEqual([
    'to Ann',
    '',
    'to Bob',
    '',
  ]);
});
