import { describe, expect, test } from 'vitest';
import { imported, lines, transferApp, workbook, zip } from './support.ts';

describe('columns', () => {
  const file = lines('What,Kind,State', 'Pay rent,Todo,Done', 'Call the bank,Todo,Open');

  test('a row of values is no header, and the person is asked for the titles', async () => {
    const error = await imported(file).catch((refusal) => refusal);
    expect(error.message).toMatch(/"What", "Kind", "State".*--column title=NAME/);
    expect(error.issues.slice(1).map(({ cause }) => cause)).toEqual(['What', 'Kind', 'State']);
    const { todos, report } = await imported(file, { columns: 'title=what,ignore=2' });
    expect(todos).toMatchObject([
      { title: 'Pay rent', completed: true, description: '' },
      { title: 'Call the bank', completed: false },
    ]);
    expect(report.columns).toEqual([
      { name: 'What', field: 'title' },
      { name: 'Kind', field: 'ignore' },
      { name: 'State', field: 'completed' },
    ]);
  });

  test.each([
    ['Задача;Срок', undefined],
    ['任务,截止日期', undefined],
    ['Resumen,Fecha', undefined],
    ['Tehtävä;Määräaika', 'title=Tehtävä\ndue=Määräaika'],
  ])('%s', async (header, columns) => {
    const row = ['Pay', '2031-03-25'].join(/[,;]/.exec(header)[0]);
    expect((await imported(lines(header, row), { columns })).todos).toMatchObject([
      { title: 'Pay', dueDate: '2031-03-25' },
    ]);
  });

  test('a table without a header has numbered columns', async () => {
    const { todos } = await imported(lines('Pay,2031-03-25', 'Call,2031-03-26'), {
      columns: 'title=1,due=2',
    });
    expect(todos.map(({ title }) => title)).toEqual(['Pay', 'Call']);
  });

  test.each([
    ['title=Nope', /There is no column "Nope"/],
    ['colour=What', /cannot serve as "colour"/],
    ['What', /as field=column/],
  ])('the choice %s is refused', async (columns, message) => {
    await expect(imported(file, { columns })).rejects.toThrow(message);
  });

  test('other choices for the same file add nothing', async () => {
    const { take } = transferApp();
    await take(file, { columns: 'title=What' });
    expect(await take(file, { columns: 'title=What,list=Kind' })).toMatchObject({ created: 0 });
  });

  test('what stands above the header is reported', async () => {
    const { warnings } = await imported(lines('Owner,Ann', 'Task,Due', 'Pay,'));
    expect(warnings).toEqual([expect.stringMatching(/^1: "Owner, Ann" stands above the header/)]);
  });
});

test.each([
  ['Name,Completed At,Status', '2031-01-03,Not started', { completed: true }, /columns disagree/],
  ['Title,Status,Completed', 'Done,', { completed: true }, /^$/],
  ['Title,Status,Completed', 'Done,no', { completed: true }, /columns disagree/],
  ['Title,Status', '✅ Done', { completed: true }, /^$/],
  ['Title,Status', 'Terminé', { completed: true }, /^$/],
  ['Title,Status', 'Not done', { completed: false }, /^$/],
  ['Title,Status', 'In progress', { completed: false, description: 'status: In progress' }, /^$/],
  ['Title,Status', 'Nearly', { completed: false }, /"Nearly" was read as not completed/],
  ['Title,Status', 'Cancelled', { discardedAt: expect.any(String) }, /^$/],
  ['Title,Priority', '1.0', { priority: 'high' }, /^$/],
  ['Title,Priority', 'P0', { priority: 'high' }, /^$/],
  ['Title,Priority', '1 - High', { priority: 'high' }, /^$/],
  ['Title,Priority', '1 - Low', { priority: 'low' }, /^$/],
  ['Task Name,Tags', '"[blog,seo]"', { tags: ['blog', 'seo'] }, /^$/],
  ['Task Name,Tags', '[]', { tags: [] }, /^$/],
  ['Task,Reminder', '1 day before', { reminders: [{ minutesBefore: 1440 }] }, /^$/],
])('%s: %s', async (header, cells, expected, warning) => {
  const { todos, warnings } = await imported(lines(header, `Launch,${cells}`));
  expect(todos).toMatchObject([expected]);
  expect(warnings.join()).toMatch(warning);
});

test('warnings of one kind are one', async () => {
  const rows = Array.from({ length: 30 }, (_, index) => `A,soon ${index},x,y`);
  const { report } = await imported(lines('Title,Due,Size,Colour', ...rows));
  expect(report.warnings).toMatchObject([
    { message: expect.stringContaining('columns "Size", "Colour"'), count: 1 },
    {
      line: 2,
      message: expect.stringContaining('(29 more like it, on lines 3, 4, 5, 6, 7 …)'),
      count: 30,
    },
  ]);
});

describe("other programs' CSV", () => {
  const read = async (program, ...rows) => {
    const { report, byTitle } = await imported(lines(...rows));
    expect([report.program, report.warnings]).toEqual([program, []]);
    return byTitle;
  };
  const discarded = { completed: false, discardedAt: expect.any(String) };

  test('Linear', async () => {
    const day = 'Tue Mar 25 2031 00:00:00 GMT+0000 (GMT)';
    const moment = 'Sun Feb 01 2026 12:00:00 GMT+0000 (Coordinated Universal Time)';
    expect(
      await read(
        'Linear',
        'ID,Team,Title,Status,Priority,Project,Completed,Canceled,Archived,Due Date,Parent issue,Blocked by',
        `E-2,Eng,Child,Done,No priority,,${moment},,${moment},,E-1,`,
        `E-1,Eng,Ship,In Review,Urgent,,,,,${day},,E-3`,
        `E-3,Eng,Old,Duplicate,Low,Site,,${moment},,,,`,
      ),
    ).toMatchObject({
      Ship: {
        list: 'Eng',
        section: 'In Review',
        dueDate: '2031-03-25',
        priority: 'high',
        blockers: ['Old'],
      },
      Child: { parent: 'Ship', completedAt: '2026-02-01T12:00:00.000Z', discardedAt: null },
      Old: { list: 'Site', ...discarded },
    });
  });

  test('Jira', async () => {
    expect(
      await read(
        'Jira',
        'Summary,Issue key,Issue id,Status,Resolution,Project name,Project key,Priority,Labels,Labels,Due date,Parent,Comment,Comment,Attachment,Inward issue link (Blocks),Inward issue link (Blocks)',
        'Ship,S-1,101,QA,,Shop,S,Blocker,web,ui,25/Mar/31 12:00 AM,,06/Jan/26 10:00 AM;ann;One; two,Three,06/Jan/26 10:00 AM;ann;a.png;https://example.org/a,S-3,S-2',
        'Child,S-2,102,Live,Fixed,Shop,S,Major,,,,S-1,,,,,',
        "Old,S-3,103,Closed,Won't Do,Shop,S,Minor,,,,,,,,,",
      ),
    ).toMatchObject({
      Ship: {
        list: 'Shop',
        section: 'QA',
        priority: 'high',
        tags: ['web', 'ui'],
        dueDate: '2031-03-25',
        description: '[a.png](<https://example.org/a>)',
        comments: [
          { text: 'One; two', author: 'ann', createdAt: '2026-01-06T09:00:00.000Z' },
          { text: 'Three' },
        ],
        blockers: ['Old', 'Child'],
      },
      Child: { parent: 'Ship', priority: 'medium', completed: true },
      Old: { priority: 'low', ...discarded },
    });
  });

  test('OmniFocus', async () => {
    const todos = await read(
      'OmniFocus',
      'Task ID,Type,Name,Status,Project,Context,Due Date,Completion Date,Flagged,Notes,Tags',
      '1,Project,House,active,,,,,0,,',
      '1.1,Action,Paint,,House,Shed,2031-03-25 16:00:00 +0000,,1,,"Shed, DIY"',
      '1.1.1,Action,Sand,,House,,,2026-02-01 12:00:00 +0000,0,,',
    );
    expect(Object.keys(todos)).toEqual(['Paint', 'Sand']);
    expect(todos).toMatchObject({
      Paint: { list: 'House', parent: null, priority: 'high', tags: ['Shed', 'DIY'] },
      Sand: { parent: 'Paint', completed: true, priority: 'none' },
    });
  });

  test('ClickUp', async () => {
    expect(
      await read(
        'ClickUp',
        'Task ID,Task Name,Task Content,Status,Due Date,Due Date Text,Parent ID,Assignees,Tags,Priority,List Name,Space Name,Checklists,Comments',
        `a,Paint,Two\\ncoats,in progress,${Date.parse('2031-03-25T03:00:00Z')},soon,null,[],[diy],2,Shed,,"{""Steps"":[""Stir""]}","[{""text"":""Green"",""by"":""ann@example.org""}]"`,
        'b,Sand,null,complete,,,a,[],[],null,Shed,,{},[]',
      ),
    ).toMatchObject({
      Paint: {
        list: 'Shed',
        section: 'in progress',
        description: 'Two\ncoats',
        dueDate: '2031-03-25',
        priority: 'high',
        comments: [{ text: 'Green', author: 'ann@example.org' }],
      },
      Stir: { parent: 'Paint' },
      Sand: { parent: 'Paint', completed: true, description: '' },
    });
  });

  test('Trello', async () => {
    expect(
      await read(
        'Trello',
        'Card ID,Card Name,Labels,List Name,Board Name,Archived,Due Complete',
        'a,Paint,"DIY (green), (red)",Doing,House,false,true',
        'b,Old,,Doing,House,true,false',
      ),
    ).toMatchObject({
      Paint: { list: 'House', section: 'Doing', tags: ['DIY', 'red'], completed: true },
      Old: discarded,
    });
  });
});

describe('a workbook', () => {
  test('has gaps, typed cells and a sheet of pick lists', async () => {
    const inline = {
      xml: 't="inlineStr"><is><r><t>Ca</t></r><r><t>ll</t></r><rPh><t>x</t></rPh></is>',
    };
    const { todos, report } = await imported(
      workbook({
        Tasks: [
          ['Task', 'Notes', 'Due', 'Done'],
          ['Pay', 'Two\n"lines"', { date: 47_932 }, true],
          [],
          [inline, null, { date: 47_932.5 }],
          [2031, null, 'soon'],
        ],
        Choices: [
          ['Priority', 'Status'],
          ['High', 'Open'],
        ],
      }),
    );
    expect(todos).toMatchObject([
      { title: 'Pay', description: 'Two\n"lines"', dueDate: '2031-03-25', completed: true },
      { title: 'Call', dueDate: '2031-03-25T11:00:00.000Z' },
      { title: '2031' },
    ]);
    expect(report.warnings).toMatchObject([{ file: 'Choices' }, { file: 'Tasks', line: 5 }]);
  });

  test('may count days from 1904, and lie in an archive', async () => {
    const book = workbook(
      {
        A: [
          ['Task', 'Due'],
          ['Pay', { date: 46_470 }],
        ],
      },
      { settings: '<workbookPr date1904="1"/>' },
    );
    expect((await imported(zip({ 'a.xlsx': book }))).todos).toMatchObject([
      { dueDate: '2031-03-25' },
    ]);
  });

  test('cannot outgrow the limits', async () => {
    const rows = Array.from({ length: 101 }, () => [{ xml: 't="s"><v>0</v>' }]);
    await expect(imported(workbook({ A: rows }, { strings: ['a'.repeat(1e6)] }))).rejects.toThrow(
      'more than 100 MB',
    );
    const wide = { xml: '></c><c r="XFD1"><v>1</v>' };
    await expect(imported(workbook({ A: [[wide]] }))).rejects.toThrow('more than 1000 columns');
    await expect(imported(workbook({ A: [['&bomb;']] }))).rejects.toThrow('workbook is damaged');
  });
});
