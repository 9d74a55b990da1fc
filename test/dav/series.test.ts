import ICAL from 'ical.js';
import { describe, expect, test } from 'vitest';
import { parsedByPeer, vcalendar, vtodo } from '../ical/support.ts';
import { clientsOf, davServer, edited, task } from './support.ts';

const day = (name, date) => `${name};VALUE=DATE:2027${date}`;
const weekly = (date, ...more) => [
  'SUMMARY:Bins',
  day('DTSTART', date),
  day('DUE', date),
  'RRULE:FREQ=WEEKLY',
  ...more,
];
const override = (date, ...lines) => vtodo('UID:a', day('RECURRENCE-ID', date), ...lines);

/** A todo that was made in Tickoff from fields, or uploaded as lines by one of the clients. */
async function withTodo(source, by = 'thunderbird') {
  const server = await davServer();
  const clients = clientsOf(server);
  const isUpload = Array.isArray(source);
  if (isUpload) await clients[by].put('a.ics', task('a', ...source));
  else await server.note('Made here', { listId: server.listId, ...source });
  const [{ id }] = await server.todos();
  const run = async (command, body = {}) => {
    await server.command(command, { id, ...body });
    return server.todo(id);
  };
  return {
    ...server,
    ...clients,
    name: isUpload ? 'a.ics' : `${id}.ics`,
    run,
    stored: () => server.todo(id),
    tick: () => run('tick-off-todo'),
    ticks: async () => (await server.query('completions')).length,
  };
}

/** The first due days, by the library that Thunderbird uses. `from` is what the client applies the rule to. */
function dueDaysIn(text, count, from = 'dtstart') {
  const todo = parsedByPeer(text).getFirstSubcomponent('vtodo');
  const [start, due, rule] = [from, 'due', 'rrule'].map((name) => todo.getFirstPropertyValue(name));
  const days = new ICAL.RecurIterator({ rule, dtstart: start });
  return Array.from({ length: count }, () => {
    const next = days.next().clone();
    next.addDuration(due.subtractDate(start));
    return next.toString();
  });
}

describe('a rule means the same days on both sides', () => {
  test.each([
    ['FREQ=WEEKLY;BYDAY=MO', '0104', '0108', '2027-01-11', '2027-01-15'],
    ['FREQ=MONTHLY;BYDAY=1MO', '0104', '0108', '2027-02-01', '2027-02-05'],
    ['FREQ=MONTHLY', '0128', '0202', '2027-02-28', '2027-03-05'],
    ['FREQ=WEEKLY;BYDAY=FR', '0104', '0108', '2027-01-11', '2027-01-15'],
  ])("a client's %s from %s to %s", async (rule, start, due, startDate, dueDate) => {
    const { tick, thunderbird } = await withTodo([
      day('DTSTART', start),
      day('DUE', due),
      `RRULE:${rule}`,
    ]);
    expect(await tick()).toMatchObject({ startDate, dueDate });
    expect(await thunderbird.lines('a.ics')).toContain(`RRULE:${rule}`);
  });

  test('Tasks.org means the due date where both dates fit', async () => {
    const { tick } = await withTodo(
      [day('DTSTART', '0104'), day('DUE', '0107'), 'RRULE:FREQ=WEEKLY;BYDAY=MO,TH'],
      'tasksOrg',
    );
    expect((await tick()).dueDate).toBe('2027-01-11');
  });

  test.each([
    ['FREQ=WEEKLY;BYDAY=FR', '2027-01-06', '2027-01-08'],
    ['FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,FR', '2027-01-06', '2027-01-08'],
    ['FREQ=MONTHLY;BYMONTHDAY=15', '2027-01-10', '2027-01-15'],
    ['FREQ=MONTHLY;BYMONTHDAY=1', '2027-01-29', '2027-02-01'],
    ['FREQ=MONTHLY;BYDAY=2FR', '2027-01-06', '2027-01-08'],
    ['FREQ=YEARLY;BYMONTH=6;BYMONTHDAY=10', '2027-06-01', '2027-06-10'],
  ])(
    "Tickoff's %s from %s to %s, also after an edit by the client",
    async (rule, startDate, dueDate) => {
      const { name, tick, thunderbird, tasksOrg, stored } = await withTodo({
        startDate,
        dueDate,
        repeat: { rule },
      });
      const [byStart, byDue] = [
        (await thunderbird.get(name)).text,
        (await tasksOrg.get(name)).text,
      ];
      await thunderbird.put(name, edited(byStart, 'SUMMARY:Renamed'));
      expect((await stored()).repeat.rule).toBe(rule);
      const ours = [dueDate];
      while (ours.length < 4) ours.push((await tick()).dueDate);
      expect(dueDaysIn(byStart, 4)).toEqual(ours);
      expect(dueDaysIn(byDue, 4, 'due')).toEqual(ours);
    },
  );

  test('the 30th is served without BYSETPOS, and February is not lost', async () => {
    const rule = 'FREQ=MONTHLY;BYMONTHDAY=28,29,30;BYSETPOS=-1';
    const { name, evolution, stored } = await withTodo({ dueDate: '2027-01-30', repeat: { rule } });
    expect(await evolution.lines(name)).toContain('RRULE:FREQ=MONTHLY;BYMONTHDAY=30');
    await evolution.edit(name, day('DTSTART', '0330'), day('DUE', '0330'));
    expect(await stored()).toMatchObject({ dueDate: '2027-02-28', repeat: { rule } });
  });

  test.each([
    ['a Windows name', 'W. Europe Standard Time', []],
    [
      'a zone of its own',
      'Custom',
      [
        'BEGIN:VTIMEZONE',
        'TZID:Custom',
        ...[
          ['STANDARD', 10, '+0200', '+0100'],
          ['DAYLIGHT', 3, '+0100', '+0200'],
        ].flatMap(([kind, month, from, to]) => [
          `BEGIN:${kind}`,
          'DTSTART:16010101T020000',
          `TZOFFSETFROM:${from}`,
          `TZOFFSETTO:${to}`,
          `RRULE:FREQ=YEARLY;BYDAY=-1SU;BYMONTH=${month}`,
          `END:${kind}`,
        ]),
        'END:VTIMEZONE',
      ],
    ],
  ])('09:00 stays 09:00 across the clock change with %s', async (_, tzid, zone) => {
    const { dav, tick } = await withTodo([]);
    await dav.put(
      'a.ics',
      vcalendar(zone, vtodo('UID:a', `DUE;TZID=${tzid}:20270322T090000`, 'RRULE:FREQ=WEEKLY')),
    );
    expect((await tick()).dueDate).toBe('2027-03-29T07:00:00.000Z');
  });

  test.each([
    ['BYDAY=MO;FREQ=WEEKLY', 'FREQ=WEEKLY;BYDAY=MO'],
    ['FREQ=DAILY;BYHOUR=9;BYMINUTE=0', 'FREQ=DAILY'],
  ])('%s is exported as %s', async (rule, written) => {
    const { request } = await withTodo({ dueDate: '2027-01-04', repeat: { rule } });
    expect((await request('GET', '/api/export?format=ical')).text).toContain(
      `\r\nRRULE:${written}\r\n`,
    );
  });
});

describe('exceptions', () => {
  test('deleting the present occurrence skips it', async () => {
    const { thunderbird, stored, ticks } = await withTodo(weekly('0104'));
    await thunderbird.edit('a.ics', day('EXDATE', '0104'));
    expect(await stored()).toMatchObject({ dueDate: '2027-01-11', series: null });
    expect(await ticks()).toBe(0);
  });

  test.each([
    [weekly('0104', day('EXDATE', '0111')), ['2027-01-18']],
    [weekly('0104', 'EXDATE:20270111T000000Z,20270118T000000Z'), ['2027-01-25']],
    [weekly('0104', day('RDATE', '0106')), ['2027-01-06', '2027-01-11']],
    [
      [
        day('DTSTART', '0104'),
        day('DUE', '0106'),
        'RRULE:FREQ=WEEKLY;COUNT=3',
        day('EXDATE', '0111'),
      ],
      ['2027-01-20', 'done'],
    ],
    [
      [day('DUE', '0104'), 'RDATE;VALUE=DATE:20270301,20270201'],
      ['2027-02-01', '2027-03-01', 'done'],
    ],
    [
      ['DUE:20270104T220000Z', 'RRULE:FREQ=HOURLY;INTERVAL=5;COUNT=3'],
      ['2027-01-05T03:00:00.000Z', '2027-01-05T08:00:00.000Z', 'done'],
    ],
  ])('ticking off %j gives %j', async (lines, expected) => {
    const { tick, thunderbird } = await withTodo(lines);
    for (const date of expected) {
      const { completed, dueDate } = await tick();
      expect(completed ? 'done' : dueDate).toBe(date);
      await thunderbird.edit('a.ics', `SUMMARY:${date}`);
    }
  });

  test('a postponed occurrence has its own date, now or later, and the series goes on', async () => {
    const { thunderbird, tasksOrg, stored, tick } = await withTodo(weekly('0104'));
    const moved = (from, to) => override(from, day('DTSTART', to), day('DUE', to));
    const text = vcalendar(
      vtodo('UID:a', ...weekly('0104')),
      moved('0104', '0106'),
      moved('0118', '0120'),
    );
    expect((await thunderbird.put('a.ics', text)).etag).not.toBeNull();
    expect((await stored()).dueDate).toBe('2027-01-06');
    expect(await tasksOrg.lines('a.ics')).toContain(day('DUE', '0106'));
    await tasksOrg.edit('a.ics', 'SUMMARY:Renamed');
    for (const dueDate of ['2027-01-11', '2027-01-20', '2027-01-25'])
      expect((await tick()).dueDate).toBe(dueDate);
  });

  test('one that is put off here is an override for Thunderbird, and the date for others', async () => {
    const { name, run, thunderbird, evolution, stored, ticks } = await withTodo({
      dueDate: '2027-01-15',
      repeat: { rule: 'FREQ=MONTHLY' },
    });
    await run('reschedule-todo', { dueDay: '2027-01-20', scope: 'occurrence' });
    const dates = async (client) =>
      (await client.lines(name)).filter((line) => /^(DUE|RECURRENCE-ID)/.test(line));
    expect((await dates(thunderbird)).sort()).toEqual([
      day('DUE', '0115'),
      day('DUE', '0120'),
      day('RECURRENCE-ID', '0115'),
    ]);
    await thunderbird.edit(name, 'SUMMARY:Renamed');
    expect(await dates(evolution)).toEqual([day('DUE', '0120')]);
    await evolution.edit(name, day('DTSTART', '0220'), day('DUE', '0220'));
    expect(await stored()).toMatchObject({ title: 'Renamed', dueDate: '2027-02-15', series: null });
    expect(await ticks()).toBe(1);
  });

  test.each(['json', 'ical'])('an export as %s keeps the series', async (format) => {
    const { run, request, stored } = await withTodo(
      weekly('0104', day('EXDATE', '0111'), day('RDATE', '0120')),
    );
    await run('reschedule-todo', { dueDay: '2027-01-06', scope: 'occurrence' });
    const { dueDate, series } = await stored();
    const { text } = await request('GET', `/api/export?format=${format}`);
    // Without the details, it is what another program would read.
    for (const file of new Set([text, text.replace('X-TICKOFF-DETAILS', 'X-OTHER')])) {
      const other = await davServer();
      await other.request('POST', `/api/import?format=${format}`, file, {
        'content-type': 'text/plain',
      });
      expect(await other.todos()).toMatchObject([{ dueDate, series }]);
    }
  });
});

describe("a client's next dates", () => {
  test('count as one tick, which keeps counting from completion', async () => {
    const { name, evolution, stored, ticks } = await withTodo({
      dueDate: '2026-12-10',
      repeat: { rule: 'FREQ=DAILY;INTERVAL=7', from: 'completion' },
    });
    const text = edited(
      (await evolution.get(name)).text,
      'DTSTART;VALUE=DATE:20261217',
      'DUE;VALUE=DATE:20261217',
    ).replace(/X-TICKOFF-REPEAT.*\r\n/, '');
    for (let times = 0; times < 2; times++) await evolution.put(name, text);
    expect(await stored()).toMatchObject({ dueDate: '2026-12-27', repeat: { from: 'completion' } });
    expect(await ticks()).toBe(1);
  });

  test.each([
    ['off the pattern', 'evolution', '0106'],
    ['several weeks on', 'evolution', '0125'],
    ['from Thunderbird, which ticks off in another way', 'thunderbird', '0111'],
  ])('are only a move if they are %s', async (_, by, date) => {
    const app = await withTodo(weekly('0104'), by);
    await app[by].edit('a.ics', day('DTSTART', date), day('DUE', date));
    expect((await app.stored()).dueDate).toBe(`2027-01-${date.slice(2)}`);
    expect(await app.ticks()).toBe(0);
  });

  test('and a completed copy are one completion', async () => {
    const { tasksOrg: dav, ticks, query } = await withTodo(weekly('0104'), 'tasksOrg');
    await dav.put('a.ics', task('a', ...weekly('0111')));
    await dav.put('copy.ics', task('copy', 'SUMMARY:Bins', day('DUE', '0104'), 'STATUS:COMPLETED'));
    expect(await ticks()).toBe(1);
    expect((await query('stats', { days: 1 })).completions[0].count).toBe(1);
  });
});

test('the next occurrence has no progress, and a new SEQUENCE', async () => {
  const { tick, dav } = await withTodo(
    weekly('0104', 'STATUS:IN-PROCESS', 'PERCENT-COMPLETE:60', 'SEQUENCE:3'),
  );
  await tick();
  expect(
    (await dav.lines('a.ics')).filter((line) => /^(STATUS|PERCENT|SEQUENCE)/.test(line)),
  ).toEqual(['STATUS:NEEDS-ACTION', 'SEQUENCE:4']);
});

test('a start that equals the due date moves with it', async () => {
  const { name, evolution, stored } = await withTodo({
    startDate: '2027-01-04',
    dueDate: '2027-01-04',
  });
  await evolution.edit(name, day('DTSTART', '0111'), day('DUE', '0111'));
  expect(await stored()).toMatchObject({ startDate: '2027-01-11', dueDate: '2027-01-11' });
});

test.each([false, true])(
  'exceptions that release 1 only kept stay, and count from the next upload (put off: %s)',
  async (isPutOff) => {
    const server = await davServer();
    const id = crypto.randomUUID();
    const extras = {
      foreign: { ical: { text: task(id, ...weekly('0104', day('EXDATE', '0111'))) } },
    };
    const todo = {
      id,
      list: 'work',
      title: 'Bins',
      dueDate: '2027-01-04',
      repeat: { rule: 'FREQ=WEEKLY', from: 'due' },
      extras,
    };
    await server.request('POST', '/api/import?format=json', JSON.stringify([todo]), {
      'content-type': 'text/plain',
    });
    if (isPutOff)
      await server.command('reschedule-todo', { id, dueDay: '2027-01-05', scope: 'occurrence' });
    await server.dav.edit(`${id}.ics`, 'SUMMARY:Renamed');
    expect(await server.dav.lines(`${id}.ics`)).toContain(day('EXDATE', '0111'));
    await server.command('tick-off-todo', { id });
    expect((await server.todo(id)).dueDate).toBe('2027-01-18');
  },
);
