import { expect, test } from 'vitest';
import { FIRST_USER_ID } from '../../src/app/caller.ts';
import { appUnderTest, refusal } from '../support/app-under-test.ts';

/** Adds the text at `now`, then ticks it off again and again without time passing. */
async function dueDates(text, { ticks, ...clock }, fields = {}) {
  const { command, todo } = await appUnderTest(clock);
  const { todoId: id } = await command('quick-add-todo', { text, ...fields });
  const dates = [(await todo(id)).dueDate];
  while (dates.length <= ticks) {
    await command('tick-off-todo', { id });
    dates.push((await todo(id)).dueDate);
  }
  return dates;
}

test.each([
  ['every month', { dueDate: '2027-01-31' }, ['2027-02-28', '2027-03-31']],
  ['every month for 5 times', { dueDay: '2027-01-30' }, ['2027-02-28', '2027-03-30']],
  ['every month', { dueDate: '2027-01-15' }, ['2027-02-15', '2027-03-15']],
  ['every year', { dueDate: '2028-02-29' }, ['2029-02-28', '2030-02-28']],
  ['every month on the 5th', { dueDate: '2027-01-31' }, ['2027-02-05', '2027-03-05']],
  [
    'every 2 months',
    { dueDate: '2027-01-31', repeat: { rule: 'FREQ=MONTHLY' } },
    ['2027-03-31', '2027-05-31'],
  ],
])('"%s", rescheduled to %j, goes on with %j', async (phrase, change, expected) => {
  const { command, todo } = await appUnderTest();
  const { todoId: id } = await command('quick-add-todo', { text: `Rent ${phrase}` });
  await command('reschedule-todo', { id, ...change });
  for (const dueDate of expected) {
    await command('tick-off-todo', { id });
    expect(await todo(id)).toMatchObject({ dueDate });
  }
});

test.each([
  ['Rent every month', '2027-01-31T12:00Z', 'UTC', ['2027-01-31', '2027-02-28', '2027-03-31']],
  [
    'Rent every month on the 30th',
    '2027-01-02T12:00Z',
    'UTC',
    ['2027-01-30', '2027-02-28', '2027-03-30'],
  ],
  [
    'Gym every monday',
    '2026-12-20T16:00Z',
    'Asia/Tokyo',
    ['2026-12-21', '2026-12-28', '2027-01-04'],
  ],
  [
    'Gym every monday at 7am',
    '2026-12-20T12:00Z',
    'Asia/Tokyo',
    ['2026-12-20T22:00:00.000Z', '2026-12-27T22:00:00.000Z'],
  ],
  [
    'Pill every day',
    '2026-09-25T20:00Z',
    'Pacific/Auckland',
    ['2026-09-26', '2026-09-27', '2026-09-28'],
  ],
  [
    'Water every 10 days starting 2026-12-28',
    '2026-12-20T12:00Z',
    'UTC',
    ['2026-12-28', '2027-01-07'],
  ],
])('%s, noted at %s in %s', async (text, now, timeZone, expected) => {
  expect(await dueDates(text, { now, timeZone, ticks: expected.length - 1 })).toEqual(expected);
});

test('a timed repeat keeps its wall-clock time across a clock change, whoever ticks it off', async () => {
  const { as, note, todo } = await appUnderTest({
    now: '2026-10-19T12:00Z',
    timeZone: 'Europe/Berlin',
  });
  const id = await note('Bins', {
    dueDate: '2026-10-20T00:00+02:00',
    repeat: { rule: 'FREQ=WEEKLY' },
  });
  await as(FIRST_USER_ID, 'Asia/Tokyo').command('tick-off-todo', { id });
  expect(await todo(id)).toMatchObject({
    timeZone: 'Europe/Berlin',
    dueDate: '2026-10-26T23:00:00.000Z',
  });
});

test('an overdue repeat goes to the next occurrence that is not past, and leaves no copies', async () => {
  const { note, command, query } = await appUnderTest();
  const id = await note('Pill', { dueDate: '2026-12-15', repeat: { rule: 'FREQ=DAILY' } });
  await command('tick-off-todo', { id });
  expect((await query('todos', { status: 'all' })).todos).toMatchObject([
    { id, dueDate: '2026-12-20', completed: false },
  ]);
});

test('a repeat from completion counts from the day that it was ticked off', async () => {
  const { note, command, todo } = await appUnderTest();
  const id = await note('Water', {
    dueDate: '2026-12-01',
    repeat: { rule: 'FREQ=DAILY;INTERVAL=3', from: 'completion' },
  });
  await command('tick-off-todo', { id });
  expect((await todo(id)).dueDate).toBe('2026-12-23');
});

test('each completion is kept, and one undo takes back the date and the completion', async () => {
  const { note, command, todo, query, setClock } = await appUnderTest();
  const id = await note('Pill', { dueDate: '2026-12-20', repeat: { rule: 'FREQ=DAILY' } });
  await command('tick-off-todo', { id });
  setClock('2026-12-21T08:00Z');
  await command('tick-off-todo', { id });
  await command('tick-off-todo', { id: await note('Once') });
  const perDay = async () =>
    (await query('stats', { days: 2 })).completions.map(({ count }) => count);
  expect(await perDay()).toEqual([1, 2]);
  expect((await query('completions')).map(({ todo }) => todo.title)).toEqual([
    'Once',
    'Pill',
    'Pill',
  ]);
  expect(
    (await query('todo-history', { id })).map(({ completion }) => completion?.dueDate),
  ).toEqual([undefined, '2026-12-20', '2026-12-21']);

  for (let step = 0; step < 3; step++) await command('undo');
  expect((await todo(id)).dueDate).toBe('2026-12-21');
  expect(await perDay()).toEqual([1, 0]);
});

test.each([
  ['2026-12-20', '2026-12-20', '2026-12-21'],
  ['2026-12-20T17:00Z', '2026-12-20T18:00:00+01:00', '2026-12-21T17:00:00.000Z'],
])(
  'two devices that tick off the occurrence %s advance it once',
  async (dueDate, occurrence, next) => {
    const { note, command, todo } = await appUnderTest();
    const id = await note('Pill', { dueDate, repeat: { rule: 'FREQ=DAILY' } });
    await Promise.all([1, 2].map(() => command('tick-off-todo', { id, occurrence })));
    await command('tick-off-todo', { id, occurrence });
    expect((await todo(id)).dueDate).toBe(next);
  },
);

test('the last occurrence completes the todo, and earlier ones start its subtasks afresh', async () => {
  const { note, command, titles } = await appUnderTest();
  const id = await note('Course', {
    dueDate: '2026-12-20',
    repeat: { rule: 'FREQ=WEEKLY;COUNT=2' },
  });
  await command('tick-off-todo', { id: await note('Read', { parentId: id }) });
  await command('tick-off-todo', { id });
  expect(await titles()).toEqual(['Course', 'Read']);
  await command('tick-off-todo', { id });
  expect(await titles()).toEqual([]);
});

test('a new day keeps the time of day, across a clock change too', async () => {
  const { note, command, todo } = await appUnderTest({ timeZone: 'Europe/Berlin' });
  const id = await note('Call', { dueDate: '2027-03-22T18:30+01:00' });
  await command('reschedule-todo', { id, dueDay: '2027-03-25' });
  expect((await todo(id)).dueDate).toBe('2027-03-25T17:30:00.000Z');
  await command('reschedule-todo', { id, dueDay: '2027-04-01' });
  expect((await todo(id)).dueDate).toBe('2027-04-01T16:30:00.000Z');
});

test.each([
  ['America/New_York', '2026-12-21T04:59:59Z', '2026-12-21T05:00:00Z'],
  ['Pacific/Auckland', '2026-12-20T10:59:59Z', '2026-12-20T11:00:00Z'],
])(
  'a day is today in %s until midnight there, and overdue from then',
  async (timeZone, lastSecond, midnight) => {
    const { note, titles, setClock } = await appUnderTest({ timeZone });
    await note('Due', { dueDate: '2026-12-20' });
    const found = async () => [
      await titles({ filter: 'today' }),
      await titles({ filter: 'overdue' }),
    ];
    setClock(lastSecond);
    expect(await found()).toEqual([['Due'], []]);
    setClock(midnight);
    expect(await found()).toEqual([[], ['Due']]);
  },
);

test.each(['FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30', 'FREQ=HOURLY', 'every day'])(
  'the rule %s is refused',
  async (rule) => {
    const { note, titles } = await appUnderTest();
    expect(
      (await refusal(note('Never', { dueDate: '2027-01-01', repeat: { rule } }))).issues,
    ).toMatchObject([{ field: 'repeat.rule' }]);
    expect(await titles()).toEqual([]);
  },
);

test('two devices advance a repeat once when it has only a start date', async () => {
  const { note, command, todo } = await appUnderTest();
  const id = await note('Water', { startDate: '2031-06-10', repeat: { rule: 'FREQ=DAILY' } });
  await command('tick-off-todo', { id, occurrence: '2031-06-10' });
  await command('tick-off-todo', { id, occurrence: '2031-06-10' });
  expect(await todo(id)).toMatchObject({ startDate: '2031-06-11', dueDate: null });
});
