import { expect, test } from 'vitest';
import { EXAMPLES } from './examples.ts';
import { imported } from './support.ts';

const CAFE = 'Café for 5 €';
const NOON = '2031-03-25T11:00:00.000Z';
const soon = { text: 'Soon', createdAt: '2026-01-06T09:00:00.000Z' };
const booked = { parent: CAFE, completed: true };
const discarded = { discardedAt: expect.any(String) };

const EXPECTED = {
  vikunja: {
    [CAFE]: {
      list: 'Home',
      section: 'Doing',
      description: 'Ask Zoë & [Bob](<https://example.org/b>)\n\n- Cake\n- Tea',
      priority: 'high',
      dueDate: NOON,
      repeat: { rule: 'FREQ=WEEKLY;INTERVAL=2', from: 'completion' },
      reminders: [{ minutesBefore: 60 }],
      tags: ['town'],
      comments: [{ ...soon, author: 'Ann' }],
      blockers: ['Get cash'],
    },
    'Book a table': booked,
    'Get cash': { dueDate: null, section: 'Later' },
  },
  trello: {
    [CAFE]: {
      list: 'Home',
      section: 'Doing',
      description: '[Menu](<https://example.org/m>)',
      dueDate: NOON,
      reminders: [{ minutesBefore: 60 }],
      tags: ['town', 'red'],
      comments: [{ text: 'First' }, { text: 'Second' }],
    },
    'Book a table': booked,
    Paid: { completed: true, discardedAt: null },
    'Old idea': { ...discarded, section: null },
  },
  'microsoft-todo': {
    [CAFE]: {
      list: 'Home',
      description: 'Ask Zoë',
      priority: 'high',
      dueDate: '2031-03-25',
      repeat: { rule: 'FREQ=MONTHLY;BYDAY=-1TU' },
      reminders: [{ at: '2031-03-25T00:00:00.000Z' }],
      tags: ['town'],
    },
    'Book a table': booked,
  },
  'tasks-org': {
    [CAFE]: {
      list: 'Home',
      priority: 'high',
      dueDate: '2031-03-25',
      repeat: { rule: 'FREQ=WEEKLY', from: 'completion' },
      reminders: [{ minutesBefore: 15 }],
      tags: ['town'],
      comments: [soon],
    },
    'Book a table': { ...booked, priority: 'none', dueDate: '2031-03-20T17:00:00.000Z' },
    'Old idea': discarded,
  },
  'todoist-api': {
    [CAFE]: {
      list: 'Home',
      section: 'Doing',
      priority: 'high',
      dueDate: '2031-03-25',
      repeat: { rule: 'FREQ=MONTHLY' },
      comments: [soon],
    },
    'Book a table': {
      ...booked,
      priority: 'none',
      dueDate: '2031-03-20T17:00:00.000Z',
      reminders: [{ minutesBefore: 30 }],
    },
  },
  'super-productivity': {
    [CAFE]: {
      list: 'Home',
      tags: ['town'],
      dueDate: '2031-03-25',
      repeat: { rule: 'FREQ=WEEKLY;INTERVAL=2;BYDAY=TU,FR' },
      description: 'estimate: 30 minutes',
    },
    'Book a table': { ...booked, completedAt: '2026-02-01T12:00:00.000Z' },
  },
  org: {
    [CAFE]: {
      list: 'Home',
      section: 'Doing',
      priority: 'high',
      tags: ['town', 'fun'],
      dueDate: NOON,
      startDate: '2031-03-20',
      repeat: { rule: 'FREQ=WEEKLY', from: 'completion' },
      description: 'Ask [Zoë](<https://example.org/z>)',
    },
    'Get cash': { parent: CAFE, completed: false },
    'Book a table': { ...booked, completedAt: '2026-02-01T12:00:00.000Z' },
    'Old idea': { ...discarded, list: 'Inbox' },
  },
  logseq: {
    [CAFE]: {
      priority: 'medium',
      tags: ['town'],
      startDate: '2031-03-25T06:00:00.000Z',
      repeat: { rule: 'FREQ=DAILY', from: 'due' },
      description: '- Ask Zoë',
    },
    'Book a table': booked,
  },
  taskpaper: {
    [CAFE]: {
      list: 'Home',
      section: 'Doing',
      priority: 'high',
      tags: ['town'],
      dueDate: NOON,
      startDate: '2031-03-20',
      description: 'Ask Zoë:\n\nestimate: 30m',
    },
    'Book a table': booked,
    'Get cash': { list: 'Home', section: null, parent: null },
    'Not indented': { list: 'Work' },
  },
};

test.each(Object.entries(EXPECTED))('%s', async (format, expected) => {
  const { byTitle, todos } = await imported(EXAMPLES[format]);
  expect(byTitle).toMatchObject(expected);
  expect(todos).toHaveLength(Object.keys(expected).length);
  expect(JSON.stringify(todos)).not.toContain('secret');
});

test.each([
  [
    { type: 'daily', interval: 3, month: 0, dayOfMonth: 0, index: 'first' },
    {},
    'FREQ=DAILY;INTERVAL=3',
  ],
  [
    { type: 'absoluteYearly', month: 3, dayOfMonth: 25 },
    { type: 'endDate', endDate: '2040-01-01' },
    'FREQ=YEARLY;BYMONTH=3;BYMONTHDAY=25;UNTIL=20400101',
  ],
  [
    { type: 'weekly', daysOfWeek: ['tuesday', 'friday'] },
    { type: 'noEnd', endDate: '0001-01-01' },
    'FREQ=WEEKLY;BYDAY=TU,FR',
  ],
])("Microsoft's repeat %j", async (pattern, range, rule) => {
  const dueDateTime = { dateTime: '2031-03-25T07:00:00.0000000', timeZone: 'UTC' };
  const value = [{ title: 'A', status: 'notStarted', dueDateTime, recurrence: { pattern, range } }];
  expect((await imported(JSON.stringify({ value }))).todos).toMatchObject([
    { dueDate: '2031-03-25', repeat: { rule } },
  ]);
});
