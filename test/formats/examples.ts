import { lines, uuid } from './support.ts';

const task = (number, description, fields = {}) =>
  JSON.stringify({
    uuid: uuid(number),
    status: 'pending',
    entry: '20260105T090000Z',
    description,
    ...fields,
  });

const json = (value) => JSON.stringify(value, null, 1);
const entities = (byId) => ({ ids: Object.keys(byId), entities: byId });
const ms = Date.parse;

/** One small file of each format, written for these tests. Each has the todo "Café for 5 €". */
export const EXAMPLES = {
  todotxt: lines(
    '(A) 2026-01-05 Café for 5 € +Home @town due:2031-03-25 t:2031-03-20 rec:+1m id:7',
    'x 2026-02-01 2026-01-06 Book a table +Home p:7 pri:B',
    '',
    '(F) Mail a@b.example at 10:30 about 2+2 https://example.org/x +Work +Later rec:w',
  ),
  taskwarrior: lines(
    '[',
    `${task(1, 'Café for 5 €', { due: '20310324T230000Z', project: 'Home', priority: 'H', tags: ['town'], estimate: 30, annotations: [{ entry: '20260106T090000Z', description: 'Ask Zoë' }] })},`,
    `${task(2, 'Book a table', { status: 'completed', end: '20260201T120000Z' })},`,
    task(3, 'Old idea', { status: 'deleted', end: '20260202T120000Z', wait: '20310101T083000Z' }),
    ']',
  ),
  todoist: lines(
    'TYPE,CONTENT,DESCRIPTION,PRIORITY,INDENT,AUTHOR,RESPONSIBLE,DATE,DATE_LANG,TIMEZONE',
    'meta,view_style=list,,,,,,,,',
    'task,Café for 5 € @town,"With cake, if any",1,1,Ann (1),,25 Mar 2031,en,Europe/Berlin',
    'note,"Menu [[file {""file_name"":""menu.pdf"",""file_url"":""https://example.org/m""}]]",,,,Ann (1),,,,',
    'task,Book a table,,4,2,Ann (1),Bob (2),2031-03-20 18:00,en,America/New_York',
    ',,,,,,,,,',
    'section,Chores,,,,,,,,',
    'task,* Water plants,,,2,Ann (1),,every! 3 days,en,Europe/Berlin',
  ),
  ticktick: lines(
    '"Date: 2026-08-15+0000"',
    '"Version: 7.2"',
    '"Status: \n0 Normal\n-1 Abandoned\n2 Completed"',
    '"List Name","Title","Tags","Content","Is Check list","Start Date","Due Date","Reminder","Repeat","Priority","Status","Created Time","Completed Time","Timezone","Is All Day","taskId","parentId"',
    '"Home","Book a table","","","N","","2031-03-20T17:00:00+0000","-PT30M","","3","2","2026-01-06T09:00:00+0000","2026-02-01T12:00:00+0000","Asia/Tokyo","false","2","1"',
    '"Home","Café for 5 €","town, fun","Bring:\n▫Cash\n▪Hat","Y","2031-03-24T15:00:00+0000","2031-03-24T15:00:00+0000","","RRULE:FREQ=MONTHLY;INTERVAL=1","5","0","2026-01-05T09:00:00+0000","2026-01-07T09:00:00+0000","Asia/Tokyo","true","1",""',
    '"Inbox","Old idea","","","N","","","","","0","-1","2026-01-08T09:00:00+0000","","Asia/Tokyo","","3",""',
  ),
  'google-tasks': JSON.stringify(
    {
      kind: 'tasks#taskLists',
      items: [
        {
          kind: 'tasks#tasks',
          items: [
            {
              id: 'b',
              title: 'Book a table',
              parent: 'a',
              status: 'completed',
              completed: '2026-02-01T12:00:00.123456Z',
            },
            {
              id: 'a',
              title: 'Café for 5 €',
              notes: 'Ask Zoë',
              starred: true,
              status: 'needsAction',
              due: '2031-03-24T23:00:00Z',
            },
          ],
          title: 'Home',
        },
        { kind: 'tasks#tasks', title: 'Empty' },
      ],
    },
    null,
    1,
  ),
  markdown: lines(
    '# Home',
    '',
    '- [ ] Café for 5 € #town ⏫ 🔁 every month 📅 2031-03-25',
    '  Ask Zoë',
    '',
    '  And Bob',
    '  * [X] Book a table ✅ 2026-02-01',
    '```',
    '- [ ] Only an example',
    '```',
    '## Work',
    '1. [ ] Fix issue #12',
  ),
  csv: lines(
    'Task,Notes,Project,Due Date,Priority,Labels,Done,Owner',
    'Café for 5 €,"Two\nlines, and a comma",Home,2031-03-25,High,"town, fun",no,',
    'Book a table,,Home,2031-03-20 18:00,p3,,yes,Bob',
  ),
  json: JSON.stringify(
    [{ id: uuid(1), timestamp: 1_700_000_000_000, title: 'Café for 5 €' }],
    null,
    1,
  ),
  ical: lines(
    'BEGIN:VCALENDAR',
    'BEGIN:VTODO',
    'UID:cafe@example.org',
    'SUMMARY:Café for 5 €',
    'DUE;VALUE=DATE:20310325',
    'RRULE:FREQ=MONTHLY',
    'END:VTODO',
    'END:VCALENDAR',
  ),
  vikunja: json([
    {
      id: 4,
      title: 'Home',
      hex_color: '00AA11',
      tasks: [
        {
          id: 1,
          title: 'Café for 5 €',
          description:
            '<p>Ask Zoë &amp; <a href="https://example.org/b">Bob</a></p><ul><li><p>Cake</p></li><li><p>Tea</p></li></ul>',
          done_at: '0001-01-01T00:00:00Z',
          due_date: '2031-03-25T12:00:00+01:00',
          priority: 3,
          repeat_after: 1_209_600,
          repeat_mode: 2,
          labels: [{ title: 'town' }],
          reminders: [
            { reminder: '2031-03-25T10:00:00Z', relative_period: -3600, relative_to: 'due_date' },
          ],
          comments: [
            { comment: '<p>Soon</p>', author: { name: 'Ann' }, created: '2026-01-06T09:00:00Z' },
          ],
          related_tasks: { subtask: [{ id: 2 }], blocked: [{ id: 3 }] },
        },
        {
          id: 2,
          title: 'Book a table',
          done: true,
          labels: null,
          related_tasks: { parenttask: [{ id: 1 }] },
        },
        { id: 3, title: 'Get cash', due_date: '0001-01-01T00:00:00Z', bucket_id: 8 },
      ],
      buckets: [
        { id: 9, title: 'Doing', position: 2 },
        { id: 8, title: 'Later', position: 1 },
      ],
      task_buckets: [{ task_id: 1, bucket_id: 9 }],
    },
    { id: 5, title: 'Empty', tasks: null },
  ]),
  trello: json({
    name: 'Home',
    actions: ['Second', 'First'].map((text, index) => ({
      type: 'commentCard',
      date: `2026-01-0${5 - index}T09:00:00.000Z`,
      data: { text, card: { id: 'a' } },
      memberCreator: { fullName: 'Ann' },
    })),
    cards: [
      {
        id: 'a',
        name: 'Café for 5 €',
        idList: 'l',
        due: '2031-03-25T11:00:00.000Z',
        dueReminder: 60,
        email: 'secret@boards.example',
        labels: [{ name: 'town' }, { name: '', color: 'red' }],
        attachments: [{ name: 'Menu', url: 'https://example.org/m' }],
      },
      { id: 'b', name: 'Paid', idList: 'l', dueComplete: true, closed: true },
      { id: 'c', name: 'Old idea', idList: 'old' },
    ],
    lists: [
      { id: 'l', name: 'Doing', pos: 2 },
      { id: 'm', name: 'Later', pos: 1 },
      { id: 'old', name: 'Old', closed: true },
    ],
    checklists: [{ idCard: 'a', checkItems: [{ name: 'Book a table', state: 'complete' }] }],
  }),
  'microsoft-todo': json([
    {
      displayName: 'Home',
      tasks: [
        {
          id: 'AQ1',
          title: 'Café for 5 €',
          status: 'notStarted',
          importance: 'high',
          categories: ['town'],
          body: { content: 'Ask Zoë\r\n', contentType: 'text' },
          dueDateTime: { dateTime: '2031-03-24T15:00:00.0000000', timeZone: 'UTC' },
          isReminderOn: true,
          reminderDateTime: { dateTime: '2031-03-25T00:00:00.0000000', timeZone: 'UTC' },
          recurrence: {
            pattern: {
              type: 'relativeMonthly',
              interval: 1,
              dayOfMonth: 0,
              daysOfWeek: ['tuesday'],
              index: 'last',
            },
          },
          checklistItems: [{ displayName: 'Book a table', isChecked: true }],
        },
      ],
    },
  ]),
  'tasks-org': json({
    version: 140_000,
    data: {
      tasks: [
        {
          task: {
            title: 'Book a table',
            remoteId: '2',
            dueDate: ms('2031-03-20T17:00:01Z'),
            completionDate: ms('2026-02-01T12:00:00Z'),
          },
          caldavTasks: [{ calendar: 'h', remoteId: 'y', remoteParent: 'x' }],
        },
        {
          task: {
            title: 'Café for 5 €',
            remoteId: '1',
            priority: 0,
            dueDate: ms('2031-03-25T11:00:00Z'),
            recurrence: 'FREQ=WEEKLY',
            repeatFrom: 1,
          },
          alarms: [
            { type: 2, time: -900_000 },
            { type: 2, time: 86_400_000, repeat: 6 },
          ],
          tags: [{ name: 'town' }],
          comments: [{ message: 'Soon', created: ms('2026-01-06T09:00:00Z') }],
          caldavTasks: [{ calendar: 'h', remoteId: 'x' }],
        },
        { task: { title: 'Old idea', remoteId: '3', deletionDate: ms('2026-02-02T12:00:00Z') } },
      ],
      caldavAccounts: [{ password: 'secret' }],
      caldavCalendars: [{ uuid: 'h', name: 'Home' }],
    },
  }),
  'todoist-api': json({
    items: [
      {
        id: 'a',
        content: 'Café for 5 €',
        priority: 4,
        project_id: 'p',
        section_id: 's',
        labels: ['town'],
        due: { date: '2031-03-25', string: 'every month', is_recurring: true },
      },
      {
        id: 'b',
        content: 'Book a table',
        priority: 1,
        project_id: 'p',
        parent_id: 'a',
        checked: true,
        due: { date: '2031-03-20T18:00:00' },
      },
    ],
    projects: [{ id: 'p', name: 'Home' }],
    sections: [{ id: 's', name: 'Doing' }],
    notes: [{ item_id: 'a', content: 'Soon', posted_at: '2026-01-06T09:00:00Z' }],
    reminders: [{ item_id: 'b', type: 'relative', minute_offset: 30 }],
  }),
  'super-productivity': json({
    data: {
      task: entities({
        a: {
          title: 'Café for 5 €',
          projectId: 'p',
          tagIds: ['t', 'TODAY'],
          dueDay: '2031-03-25',
          repeatCfgId: 'r',
          timeEstimate: 1_800_000,
        },
      }),
      archiveYoung: {
        task: entities({
          b: {
            title: 'Book a table',
            projectId: 'p',
            parentId: 'a',
            isDone: true,
            doneOn: ms('2026-02-01T12:00:00Z'),
          },
        }),
      },
      project: entities({ p: { title: 'Home' } }),
      tag: entities({ t: { title: 'town' }, TODAY: { title: 'Today' } }),
      taskRepeatCfg: entities({
        r: { repeatCycle: 'WEEKLY', repeatEvery: 2, tuesday: true, friday: true },
      }),
    },
  }),
  org: lines(
    '#+TODO: TODO ASK(a) | PAID(p@)',
    '* Home',
    '** Doing',
    '*** TODO [#A] Café for 5 € [1/2]   :town:fun:',
    '    DEADLINE: <2031-03-25 Di 12:00 .+1w -2d> SCHEDULED: <2031-03-20 Do>',
    '    :PROPERTIES:',
    '    :EFFORT: 1:00',
    '    :END:',
    '    Ask [[https://example.org/z][Zoë]]',
    '    - [ ] Get cash',
    '**** PAID Book a table',
    '     CLOSED: [2026-02-01 Sun 13:00]',
    '* CANCELLED Old idea',
  ),
  logseq: lines(
    '- A plain note',
    '\t- LATER [#B] Café for 5 € #town',
    '\t  SCHEDULED: <2031-03-25 Tue 7:00 ++1d>',
    '\t  id:: 60af74c1',
    '\t\t- Ask Zoë',
    '\t\t- DONE Book a [[table]]',
  ),
  taskpaper: lines(
    'Home:',
    '\tDoing:',
    '\t\t- Café for 5 € @town @due(2031-03-25 12:00) @defer(2031-03-20) @flagged @estimate(30m)',
    '\t\t\tAsk Zoë:',
    '\t\t\t- Book a table @done(2026-02-01)',
    '\t- Get cash',
    'Work:',
    '- Not indented',
  ),
};
