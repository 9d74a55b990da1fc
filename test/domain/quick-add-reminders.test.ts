import { expect, test } from 'vitest';
import { parseQuickAdd } from '../../src/domain/quick-add/parse.ts';

const clock = { now: '2031-06-09T12:00:00.000Z', timeZone: 'UTC' };
const FIVE = '2031-06-10T17:00:00.000Z';
const before = (...all) => all.map((minutesBefore) => ({ minutesBefore }));

test.each([
  ['Call Sam tomorrow 5pm !30m', FIVE, before(30)],
  ['Call Sam !1h before !1d tomorrow 5pm +work', FIVE, before(60, 1440)],
  ['Call Sam tomorrow 5pm !none', FIVE, []],
  ['Call Sam tomorrow 5pm !4pm', FIVE, [{ at: '2031-06-10T16:00:00.000Z' }]],
  ['Call Sam tomorrow 5pm remind me 2 hours before', FIVE, before(120)],
  ['Call Sam tomorrow 5pm remind me at 9am', FIVE, [{ at: '2031-06-10T09:00:00.000Z' }]],
  ['Call Sam, remind me tomorrow 5pm', null, [{ at: FIVE }]],
])('%s', (text, dueDate, reminders) => {
  expect(parseQuickAdd(text, clock)).toMatchObject({ title: 'Call Sam', dueDate, reminders });
});

test.each([
  'Remind me to call Sam',
  'Ask Sam to remind me of it',
  'Review MR !42',
  'Fix !important',
  'Explain "!30m" to Sam',
  '!30m',
])('%s is all title', (title) => {
  const parsed = parseQuickAdd(title, clock);
  expect([parsed.title, parsed.reminders]).toEqual([title, undefined]);
});

test('a reminder that is given back stays text', () => {
  const parsed = parseQuickAdd('Call Sam remind me friday', clock, ['remind me friday']);
  expect(parsed).toMatchObject({ title: 'Call Sam remind me friday', dueDate: null, parts: [] });
});
