import { expect, test } from 'vitest';
import {
  inDueOrder,
  inPressingOrder,
  isInToday,
  splitByStart,
  startsLater,
  upcomingDate,
} from '../../src/domain/agenda.ts';
import { comingOccurrences } from '../../src/domain/coming-occurrences.ts';

/** A Wednesday. */
const clock = { now: '2027-01-13T10:00:00.000Z', timeZone: 'UTC' };
const todo = (id, fields = {}) => ({
  ...{ id, listId: 'list', parentId: null, priority: 'none', order: id, serial: id },
  ...{ dueDate: null, startDate: null, timeZone: null, repeat: null, series: null, extras: {} },
  ...fields,
});
const ids = (todos) => todos.map(({ id }) => id);

test.each([
  // Start, due, hidden, in Today, its date in Upcoming.
  ['2027-06-01', null, true, false, '2027-06-01'],
  ['2027-06-01', '2027-06-30', true, false, '2027-06-01'],
  ['2027-01-13', '2027-01-30', false, true, '2027-01-30'],
  ['2027-01-13', null, false, true, null],
  ['2027-01-02', null, false, true, null],
  ['2027-01-13T19:00:00.000Z', null, false, true, null],
  ['2027-06-01', '2027-01-12', false, true, null],
  ['2027-06-01', '2027-01-20', true, false, '2027-01-20'],
  [null, null, false, false, null],
])('starting %s and due %s', (startDate, dueDate, ...expected) => {
  const rules = [startsLater, isInToday, upcomingDate];
  expect(rules.map((rule) => rule({ startDate, dueDate }, clock))).toEqual(expected);
});

test('subtasks wait with their parent, unless they are due', () => {
  const { current, later } = splitByStart(
    [
      todo('parent', { startDate: '2027-06-01' }),
      todo('child', { parentId: 'parent' }),
      todo('due', { parentId: 'parent', dueDate: '2027-01-13' }),
    ],
    clock,
  );
  expect([ids(current), ids(later)]).toEqual([['due'], ['parent', 'child']]);
});

test('later occurrences come under the days that they start', () => {
  const repeat = { rule: 'FREQ=WEEKLY', from: 'due' };
  const coming = (fields) =>
    comingOccurrences(todo('a', { repeat, ...fields }), clock, '2027-01-27').map((later) =>
      upcomingDate(later, clock),
    );
  expect(coming({ startDate: '2027-01-13' })).toEqual(['2027-01-20', '2027-01-27']);
  expect(coming({ startDate: '2027-01-13', dueDate: '2027-01-15' })).toEqual([
    '2027-01-20',
    '2027-01-27',
  ]);
  expect(
    coming({ dueDate: '2027-01-14', repeat: { ...repeat, rule: 'FREQ=DAILY;COUNT=2' } }),
  ).toEqual(['2027-01-15']);
  expect(coming({ dueDate: '2027-01-14', repeat: { ...repeat, from: 'completion' } })).toEqual([]);
});

test('the most pressing come first', () => {
  const todos = [
    todo('overdue', { dueDate: '2027-01-12' }),
    todo('tomorrow', { dueDate: '2027-01-14' }),
    todo('high', { priority: 'high' }),
    todo('monday', { dueDate: '2027-01-18' }),
    todo('low', { priority: 'low' }),
    todo('june', { dueDate: '2027-06-01' }),
    todo('plain'),
  ];
  expect(inPressingOrder(todos.toReversed(), clock)).toEqual(todos);
});

test('in Los Angeles, Thursday evening comes before Friday', () => {
  const todos = [
    todo('friday', { dueDate: '2027-01-15' }),
    todo('thursday', { dueDate: '2027-01-15T02:00:00.000Z' }),
  ];
  expect(ids(inDueOrder(todos, { ...clock, timeZone: 'America/Los_Angeles' }))).toEqual([
    'thursday',
    'friday',
  ]);
});
