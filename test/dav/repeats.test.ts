import { expect, test } from 'vitest';
import { vcalendar, vtodo } from '../ical/support.ts';
import { davClient, davServer, task } from './support.ts';

const at = (name, day) => `${name};TZID=Europe/Berlin:202701${day}T090000`;
const series = (day, count = 5) => [
  'SUMMARY:Bins',
  at('DTSTART', day),
  at('DUE', day),
  `RRULE:FREQ=WEEKLY;COUNT=${count}`,
];
const DONE = ['STATUS:COMPLETED', 'COMPLETED:20261220T110000Z'];
const withOverrides = (...overrides) =>
  vcalendar(
    vtodo('UID:a', ...series('04')),
    ...overrides.map(([day, ...lines]) => vtodo('UID:a', at('RECURRENCE-ID', day), ...lines)),
  );
const copy = task('copy', 'SUMMARY:Bins', at('DUE', '04'), ...DONE);

async function withSeries() {
  const server = await davServer();
  await server.dav.put('a.ics', task('a', ...series('04')));
  const [{ id }] = await server.todos();
  const ticks = async () =>
    (await server.query('todo-history', { id })).filter(({ completion }) => completion).length;
  return { ...server, id, ticks };
}

test.each([
  ['Tasks.org advances it itself', 1, { 'a.ics': task('a', ...series('11', 4)) }],
  [
    'Tasks.org or python-caldav completes it with its rule',
    1,
    { 'a.ics': task('a', ...series('04'), ...DONE) },
  ],
  [
    'OpenTasks or Apple adds a completed copy',
    1,
    { 'a.ics': task('a', ...series('11', 4)), 'copy.ics': copy },
  ],
  [
    'the copy keeps the rule',
    1,
    { 'copy.ics': task('copy', ...series('04'), ...DONE), 'a.ics': task('a', ...series('11', 4)) },
  ],
  ['Thunderbird adds a completed override', 1, { 'a.ics': withOverrides(['04', ...DONE]) }],
])('a repeat advances once when %s, even if that is sent twice', async (_, recorded, uploads) => {
  const { dav, query, ticks } = await withSeries();
  for (const [name, body] of [...Object.entries(uploads), ...Object.entries(uploads)]) {
    expect((await dav.put(name, body)).status).toBeLessThan(300);
  }
  expect((await query('todos')).todos).toMatchObject([
    {
      dueDate: '2027-01-11T08:00:00.000Z',
      startDate: null,
      repeat: { rule: 'FREQ=WEEKLY;COUNT=4' },
    },
  ]);
  expect(await ticks()).toBe(recorded);
  const lines = await dav.lines('a.ics');
  expect(lines).toEqual(expect.arrayContaining(series('11', 4)));
  expect(lines.filter((line) => /^(BEGIN:VTODO|COMPLETED|STATUS:COMPLETED)/.test(line))).toEqual([
    'BEGIN:VTODO',
  ]);
});

test('the web and a phone tick off the same occurrence, and it advances once', async () => {
  const { dav, command, id, todo, ticks } = await withSeries();
  await command('tick-off-todo', { id });
  await dav.put('a.ics', task('a', ...series('04'), ...DONE, 'PRIORITY:1'));
  expect(await todo(id)).toMatchObject({
    dueDate: '2027-01-11T08:00:00.000Z',
    completed: false,
    priority: 'high',
  });
  expect(await ticks()).toBe(1);
});

test('Thunderbird completes a second occurrence before it has fetched the first', async () => {
  const { dav, id, todo } = await withSeries();
  await dav.put('a.ics', withOverrides(['04', ...DONE]));
  await dav.put('a.ics', withOverrides(['04', ...DONE], ['11', ...DONE]));
  expect(await todo(id)).toMatchObject({
    dueDate: '2027-01-18T08:00:00.000Z',
    repeat: { rule: 'FREQ=WEEKLY;COUNT=3' },
  });
});

test('one undo takes a tick from a client back', async () => {
  const { dav, command } = await withSeries();
  const before = (await dav.get('a.ics')).text;
  await dav.put('a.ics', withOverrides(['04', ...DONE]));
  await command('undo');
  expect((await dav.get('a.ics')).text).toBe(before);
});

test.each([
  ['is the last occurrence', [...series('04', 1), ...DONE]],
  ['loses its rule', ['SUMMARY:Bins', at('DUE', '04'), ...DONE]],
  ['is cancelled', [...series('04'), 'STATUS:CANCELLED']],
])('a repeat ends when it %s', async (_, lines) => {
  const { dav, id, todo } = await withSeries();
  await dav.put('a.ics', task('a', ...lines, 'X-MINE:1'));
  expect(await todo(id)).toMatchObject({ completed: true, dueDate: '2027-01-04T08:00:00.000Z' });
  expect(await dav.lines('a.ics')).toEqual(expect.arrayContaining([...lines, 'X-MINE:1']));
});

test("a client's repeat that is ticked off on the web goes on, and its alarm with it", async () => {
  const { dav, command, id } = await withSeries();
  const alarm = (day) => [
    'BEGIN:VALARM',
    `TRIGGER;VALUE=DATE-TIME:202701${day}T080000Z`,
    'END:VALARM',
  ];
  await dav.put('a.ics', task('a', ...series('04'), ...alarm('04')));
  await command('tick-off-todo', { id });
  expect(await dav.lines('a.ics')).toEqual(
    expect.arrayContaining([...series('11', 4), ...alarm('11')]),
  );
});

test.each([
  ['an earlier one in a repeat', series('04'), '20270104T070000Z', '20270705T060000Z'],
  ['a relative one', series('04'), '-PT15M', '-PT15M'],
  ["Apple's stand-in for a place", series('04'), '19760401T005545Z', '19760401T005545Z'],
  ['one at the due time', [at('DUE', '04')], '20270104T080000Z', '20270705T070000Z'],
  ['an earlier one without a repeat', [at('DUE', '04')], '20270104T070000Z', '20270104T070000Z'],
])('when the due date moves to a day in summer, %s', async (_alarm, dates, before, after) => {
  const { dav, command, id } = await withSeries();
  await dav.put('a.ics', task('a', ...dates, 'BEGIN:VALARM', `TRIGGER:${before}`, 'END:VALARM'));
  await command('reschedule-todo', { id, dueDate: '2027-07-05' });
  expect(await dav.lines('a.ics')).toContain(`TRIGGER:${after}`);
});

test('a start after the due date is not served, and survives an upload', async () => {
  const { dav, command, todo, id } = await withSeries();
  await dav.put('a.ics', task('a', 'SUMMARY:Once'));
  const dates = { startDate: '2027-01-03', dueDate: '2027-01-01' };
  await command('reschedule-todo', { id, ...dates });
  expect((await dav.lines('a.ics')).filter((line) => /^(DTSTART|DUE);/.test(line))).toEqual([
    'DUE;VALUE=DATE:20270101',
  ]);
  await dav.put('a.ics', task('a', 'SUMMARY:Renamed', 'DUE;VALUE=DATE:20270101'));
  expect(await todo(id)).toMatchObject({ title: 'Renamed', ...dates });
});

test('a changed occurrence is served until it has passed, but never to Tasks.org', async () => {
  const server = await withSeries();
  const { dav, command, id } = server;
  await dav.put('a.ics', withOverrides(['04', at('DUE', '05')]));
  expect(await dav.lines('a.ics')).toContain(at('DUE', '05'));
  const tasksOrg = davClient(server, undefined, {
    'user-agent': 'org.tasks/14.0 (okhttp3) Android/15',
  });
  expect((await tasksOrg.lines('a.ics')).filter((line) => line.startsWith('DUE'))).toEqual([
    at('DUE', '05'),
  ]);
  await command('tick-off-todo', { id });
  expect(await dav.lines('a.ics')).not.toContain(at('DUE', '05'));
});
