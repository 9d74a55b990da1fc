import { describe, expect, test } from 'vitest';
import { imported, lines, transferApp, zip } from './support.ts';

const open = (title, fields = {}) => ({ title, completed: false, ...fields });
const done = (title, fields = {}) => ({ title, completed: true, ...fields });
const SLIDES = 'Check the slides: fonts, text, notes';

test.each([
  [`- [ ] Pay rent\n- [ ] ${SLIDES}`, 'markdown', [open('Pay rent'), open(SLIDES)]],
  [`Pay rent\n${SLIDES}`, 'todotxt', [open('Pay rent'), open(SLIDES)]],
  [`2026-01-05 Print it: fonts,text,notes\n2026-01-05 Buy a,b,c`, 'todotxt', [{}, {}]],
  [
    '** TODO [#A] Pay rent :money:\n   DEADLINE: <2031-03-25 Tue +1m>\n** DONE Call the bank',
    'org',
    [
      open('Pay rent', {
        list: 'Inbox',
        priority: 'high',
        tags: ['money'],
        dueDate: '2031-03-25',
        repeat: { rule: 'FREQ=MONTHLY', from: 'due' },
      }),
      done('Call the bank'),
    ],
  ],
  [
    '- TODO [#A] Pay rent\n- DONE Call the bank\n- A plain note',
    'logseq',
    [open('Pay rent', { priority: 'high' }), done('Call the bank')],
  ],
  [
    'House:\n\t- Call the bank @done(2031-03-20)',
    'taskpaper',
    [done('Call the bank', { list: 'House' })],
  ],
  ['- Milk\n- Eggs', 'todotxt', [open('Milk'), open('Eggs')]],
  [
    '\x1b[0;37mx Done thing\x1b[0m\n\x1b[1m(A) Next\x1b[0m',
    'todotxt',
    [done('Done thing'), open('Next', { priority: 'high' })],
  ],
  ['[{"content":"Pay rent","description":""}]', 'todoist-api', [open('Pay rent')]],
  [
    '[{"id":1,"title":"House","tasks":[{"id":1,"title":"Pay rent"}]}]',
    'vikunja',
    [open('Pay rent', { list: 'House' })],
  ],
  ['[{"title":"Pay rent","status":"completed"}]', 'microsoft-todo', [done('Pay rent')]],
  ['{"id":"a","name":"One card","idList":"l"}', 'trello', [open('One card')]],
])('%j is %s', async (file, format, expected) => {
  const { report, todos } = await imported(file);
  expect(report.format).toBe(format);
  expect(todos).toMatchObject(expected);
});

test.each([
  ['[{"type":"to-do","attributes":{"title":"Pay rent"}}]', '', /looks like JSON for Things/],
  ['[{"title":"House","items":[{"title":"Pay rent"}]}]', '', /its todos are nested/],
  ['[{"title":"House","tasks":[{"title":"Pay","completed":true}]}]', '', /its todos are nested/],
  ['[{"content":"Pay rent","status":"done"}]', '', /does not know/],
  ['{"lists":[{"title":"A"}],"cards":[{"title":"Pay","listId":1}]}', '', /does not know/],
  ['{"data":{"tasks":[],"caldavCalendars":[]}}', '', /read as Tasks.org, and has no todos/],
  ['[{"name":"Pay rent","description":""}]', '', /does not know: it has "name", "description"/],
  ['todos:\n  - title: Pay rent', 'list.yaml', /looks like a \.yaml file.*--format todotxt/],
  ['| Task | Due |\n| --- | --- |\n| Pay | |', 'a.md', /Markdown table/],
  ['- [ ] Pay rent\n(A) Call the bank', '', /could be Markdown or todo\.txt.*--format/],
  ['Title,Due\n', '', /no rows below its header/],
  ['* Notes\nNothing to do', 'a.org', /No headline has a keyword/],
  [
    'BEGIN:VCALENDAR\nBEGIN:VEVENT\nUID:a\nEND:VEVENT\nEND:VCALENDAR\n',
    '',
    /has no todos.*1 VEVENT/,
  ],
])('%j is refused, with what it looks like', async (file, fileName, message) => {
  await expect(imported(file, { fileName })).rejects.toThrow(message);
});

test('the name settles what the content leaves open', async () => {
  const file = 'Shopping:\n- Milk\n';
  expect((await imported(file, { fileName: 'a.md' })).report.format).toBe('markdown');
  expect((await imported(file, { fileName: 'a.txt' })).report.format).toBe('taskpaper');
});

test.each(['json', 'ical', 'csv', 'taskwarrior'])(
  'an export of nothing as %s is no error',
  async (format) => {
    const { take, give } = transferApp();
    expect(await take(await give(format))).toMatchObject({ created: 0 });
  },
);

describe('an archive', () => {
  const table = lines('Name,Status', 'Pay rent,Done');
  const leftOut = ({ report }) => report.warnings.map(({ file }) => file);

  test("Notion's has an archive in it, and each table twice", async () => {
    const result = await imported(
      zip({ 'Part-1.zip': zip({ 'T.csv': table, 'T_all.csv': table }) }),
    );
    expect(result.todos).toMatchObject([done('Pay rent')]);
    expect(leftOut(result)).toEqual(['Part-1.zip/T.csv']);
  });

  test('what holds no todos is passed over with a note', async () => {
    const vault = {
      'a.md': '- [ ] Pay rent',
      'diary.md': 'A fine day.\n\n- sun\n- wind',
      'b.json': '{"theme":"dark"}',
    };
    const result = await imported(zip(vault));
    expect(result.todos).toMatchObject([open('Pay rent')]);
    expect(leftOut(result)).toEqual(['b.json', 'diary.md']);
    await expect(imported(zip({ 'diary.md': 'A fine day.' }))).rejects.toThrow(
      /^diary.md: .*no checklist/,
    );
  });

  test('is searched one level deep, within the limits for the whole', async () => {
    const deep = zip({ 'a.csv': table, 'b.zip': zip({ 'c.zip': zip({ 'd.csv': table }) }) });
    expect(leftOut(await imported(deep))).toEqual(['b.zip/c.zip']);
    const many = zip(Object.fromEntries(Array.from({ length: 1001 }, (_, name) => [name, ''])));
    await expect(imported(zip({ 'a.zip': many, 'b.zip': many }))).rejects.toThrow(
      'more than 2000 files',
    );
    const large = Buffer.from(zip({ 'a.txt': 'Milk' }));
    large.writeUInt32LE(100_000_000, large.indexOf('PK\x01\x02') + 24);
    await expect(imported(zip({ 'a.zip': large }))).rejects.toThrow('more than 100 MB');
  });
});

test.each([
  ['a.org', 'todotxt', '* House\n** TODO Pay rent\n'],
  ['a.md', 'markdown', '- A note\n  - TODO Pay rent\n'],
  ['a.taskpaper', 'todotxt', 'House:\n\t- Pay rent\n'],
])('%s, which release 1 read as %s, adds nothing after that', async (fileName, format, file) => {
  const { take } = transferApp();
  await take(file, { format });
  expect(await take(file, { fileName })).toMatchObject({ created: 0, existing: 1 });
});
