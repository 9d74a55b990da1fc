import { expect, test } from 'vitest';
import { appUnderTest } from '../support/app-under-test.ts';

/** A Sunday, 16:00 in Berlin. */
const CLOCK = { now: '2027-03-21T15:00:00.000Z', timeZone: 'Europe/Berlin' };

test.each([
  ['Lunch 1pm', '2027-03-24', { dueDate: '2027-03-24T12:00:00.000Z' }],
  ['Lunch 1pm', '2027-03-24T08:00:00Z', { dueDate: '2027-03-24T12:00:00.000Z' }],
  // After the clocks have changed.
  ['Lunch at 13:00', '2027-03-31', { dueDate: '2027-03-31T11:00:00.000Z' }],
  ['Lunch 1pm !9am', '2027-03-24', { reminders: [{ at: '2027-03-24T08:00:00.000Z' }] }],
  ['Lunch tomorrow !9am', null, { reminders: [{ at: '2027-03-22T08:00:00.000Z' }] }],
  ['Lunch !9am', '2027-03-24', { reminders: [{ at: '2027-03-24T08:00:00.000Z' }] }],
  ['Lunch tomorrow 1pm', '2027-03-24', { dueDate: '2027-03-22T12:00:00.000Z' }],
  ['Call tonight', '2027-03-24', { dueDate: '2027-03-21T19:00:00.000Z' }],
  ['Call in 2 hours', '2027-03-24', { dueDate: '2027-03-21T17:00:00.000Z' }],
  ['Run 7am', '2027-03-21', { dueDate: '2027-03-22T06:00:00.000Z' }],
])('"%s", added on %s, gets %j', async (text, dueDate, expected) => {
  const { command, todo } = await appUnderTest(CLOCK);
  const { todoId } = await command('quick-add-todo', { text, dueDate });
  expect(await todo(todoId)).toMatchObject(expected);
});
