import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { describeEntry } from '../../src/domain/history.ts';
import { NOW, parsedByPeer, unfolded, vcalendar, vtodo } from '../ical/support.ts';
import { davServer, task, WORK } from './support.ts';

const RICH = task(
  'Order/17@example.org',
  'SUMMARY:Order <seeds> & bulbs',
  'DESCRIPTION:Folded where the client',
  '  chose to',
  'PRIORITY:3',
  'CATEGORIES:garden',
  'CATEGORIES:spring\\, early',
  'DUE:20310610T090001',
  'STATUS:IN-PROCESS',
  'PERCENT-COMPLETE:40',
  'RELATED-TO;RELTYPE=SIBLING:18',
  'X-APPLE-SORT-ORDER:-4',
  ...['BEGIN:VALARM', 'TRIGGER;RELATED=END:-PT15M', 'ACTION:DISPLAY', 'END:VALARM'],
);

describe('nothing is lost', () => {
  test('an upload comes back byte for byte, under its name and with the ETag of the PUT', async () => {
    const { dav, todos } = await davServer();
    const put = await dav.put('my%20task%252F1.ics', RICH, { 'if-none-match': '*' });
    expect([put.status, put.etag]).toEqual([201, expect.stringMatching(/^"[\w-]+"$/)]);
    expect(await dav.get('my%20task%252F1.ics')).toMatchObject({ text: RICH, etag: put.etag });
    expect((await dav.get('my%20task%2F1.ics')).text).toBe(RICH);
    expect(await dav.names()).toEqual(['my%20task%252F1.ics']);
    const [{ found }] = (await dav.multiget([`${WORK}my%20task%252F1.ics`])).responses;
    expect(found['c:calendar-data'].text).toBe(RICH);
    expect(await todos()).toMatchObject([
      { title: 'Order <seeds> & bulbs', priority: 'high', tags: ['garden', 'spring, early'] },
    ]);
  });

  test('a rename through the API changes the title and the stamps, and nothing else', async () => {
    const { dav, todos, command } = await davServer();
    const { etag } = await dav.put('a.ics', RICH);
    await command('rename-todo', { id: (await todos())[0].id, title: 'Order bulbs' });
    const isOurs = (line) => /^(SUMMARY|DTSTAMP|LAST-MODIFIED|X-TICKOFF-VERSION):/.test(line);
    const lines = await dav.lines('a.ics');
    expect(lines.filter((line) => !isOurs(line))).toEqual(
      unfolded(RICH).filter((line) => !isOurs(line)),
    );
    expect(lines).toContain('SUMMARY:Order bulbs');
    expect((await dav.get('a.ics')).etag).not.toBe(etag);
  });

  test('an upload changes only the fields that the client changed', async () => {
    const { dav, note, todo, listId } = await davServer();
    const id = await note('Bell \u0007', {
      listId,
      startDate: '2031-06-01',
      dueDate: '2031-06-10T07:00:00.250Z',
      timeZone: 'Europe/Berlin',
      repeat: { rule: 'FREQ=DAILY;UNTIL=20320101', from: 'completion' },
    });
    const before = await todo(id);
    const { text } = await dav.get(`${id}.ics`);
    const edited = text.replace('STATUS:', 'PRIORITY:5\r\nSTATUS:').replace(/X-TICKOFF.*\r\n/, '');
    expect((await dav.put(`${id}.ics`, edited)).status).toBe(204);
    expect(await todo(id)).toEqual({
      ...before,
      priority: 'medium',
      updatedAt: expect.any(String),
    });
  });

  test.each([
    [
      'a rule below daily',
      ['SUMMARY:Pills', 'DUE:20310610T090000Z', 'RRULE:FREQ=HOURLY;INTERVAL=8'],
    ],
    [
      'a rule that never matches',
      ['SUMMARY:Never', 'DUE;VALUE=DATE:20310610', 'RRULE:FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30'],
    ],
    ['a title past the limit', [`SUMMARY:${'long '.repeat(400)}`]],
    ['no title', []],
  ])('%s is kept through an edit', async (_, lines) => {
    const { dav, todos, command } = await davServer();
    await dav.put('a.ics', task('a', ...lines));
    const [{ id, repeat, title }] = await todos();
    expect([repeat, title.length > 0 && title.length <= 1000]).toEqual([null, true]);
    await command('tag-todo', { id, tags: ['x'] });
    expect(await dav.lines('a.ics')).toEqual(expect.arrayContaining([...lines, 'CATEGORIES:x']));
  });

  test('an upload that had to be altered gets no ETag', async () => {
    const { dav } = await davServer();
    const put = await dav.put('a.ics', vcalendar('METHOD:PUBLISH', vtodo('UID:a')));
    expect([put.status, put.etag]).toEqual([201, null]);
    expect((await dav.get('a.ics')).text).not.toContain('METHOD');
  });

  test.each([
    ['Latin-1', Buffer.from(task('a', 'SUMMARY:Grüße'), 'latin1')],
    [
      'a fold within a character',
      Buffer.from(task('a', 'SUMMARY:Gr\xc3\r\n \xbc\xc3\x9fe'), 'latin1'),
    ],
  ])('%s is read', async (_, body) => {
    const { dav, titles } = await davServer();
    await dav.put('a.ics', body);
    expect(await titles()).toEqual(['Grüße']);
  });
});

describe('dates', () => {
  test('a day without a time is a date-only DUE', async () => {
    const { dav, note, listId } = await davServer();
    const id = await note('Pay rent', { listId, dueDate: '2031-06-10' });
    expect(await dav.lines(`${id}.ics`)).toContain('DUE;VALUE=DATE:20310610');
  });

  test('09:00 in Berlin stays 09:00 in Berlin, and gets its VTIMEZONE', async () => {
    const { dav, todos } = await davServer();
    await dav.put('a.ics', task('a', 'DUE;TZID=Europe/Berlin:20310610T090000'));
    expect(await todos()).toMatchObject([
      { dueDate: '2031-06-10T07:00:00.000Z', timeZone: 'Europe/Berlin' },
    ]);
    const served = parsedByPeer((await dav.get('a.ics')).text).getFirstSubcomponent('vtodo');
    expect(served.getFirstPropertyValue('due').toJSDate().toISOString()).toBe(
      '2031-06-10T07:00:00.000Z',
    );
  });

  test('a floating time is read in the zone of its first sender', async () => {
    const { dav, todos } = await davServer();
    await dav.put('a.ics', task('a', 'DUE:20310610T090000'), { 'time-zone': 'Asia/Tokyo' });
    await dav.put('a.ics', task('a', 'DUE:20310610T100000'), { 'time-zone': 'Europe/Paris' });
    expect(await todos()).toMatchObject([{ dueDate: '2031-06-10T01:00:00.000Z' }]);
    expect(await dav.lines('a.ics')).toContain('DUE:20310610T100000');
  });
});

describe('preconditions', () => {
  test('of two edits of one version, one is refused', async () => {
    const { dav } = await davServer();
    const { etag } = await dav.put('a.ics', task('a', 'SUMMARY:Old'));
    const edits = await Promise.all(
      ['One', 'Two'].map((title) =>
        dav.put('a.ics', task('a', `SUMMARY:${title}`), { 'if-match': etag }),
      ),
    );
    expect(edits.map(({ status }) => status).sort()).toEqual([204, 412]);
    expect((await dav.send('DELETE', `${WORK}a.ics`, undefined, { 'if-match': etag })).status).toBe(
      412,
    );
    expect((await dav.put('a.ics', task('a'), { 'if-none-match': '*' })).status).toBe(412);
    expect((await dav.put('b.ics', task('b'), { 'if-match': etag })).status).toBe(412);
    const current = edits.find(({ status }) => status === 204).etag;
    expect(
      (await dav.send('GET', `${WORK}a.ics`, undefined, { 'if-none-match': current })).status,
    ).toBe(304);
  });

  test('a UID and a name belong together', async () => {
    const { dav, note, listId } = await davServer();
    const id = randomUUID();
    await dav.put('a.ics', task(id));
    const noted = await note('From the web', { listId });
    for (const [name, uid] of [
      ['b.ics', id],
      ['a.ics', 'b'],
      [`${id}.ics`, 'b'],
      ['b.ics', noted],
    ]) {
      expect(await dav.put(name, task(uid))).toMatchObject({
        status: 409,
        condition: 'c:no-uid-conflict',
      });
    }
    expect((await dav.put('b.ics', task(id))).text).toContain(`<d:href>${WORK}a.ics</d:href>`);
  });

  test.each([
    ['Buy milk', 403, 'c:valid-calendar-data'],
    [vtodo('UID:a').join('\r\n'), 403, 'c:valid-calendar-data'],
    [task('a').replace('END:VTODO\r\n', ''), 403, 'c:valid-calendar-data'],
    [task('a', 'DUE:tomorrow'), 403, 'c:valid-calendar-data'],
    [task('a', 'RRULE:every day'), 403, 'c:valid-calendar-data'],
    [vcalendar('BEGIN:VEVENT', 'UID:a', 'END:VEVENT'), 403, 'c:supported-calendar-component'],
    [vcalendar(), 403, 'c:valid-calendar-object-resource'],
    [vcalendar(vtodo('SUMMARY:No UID')), 403, 'c:valid-calendar-object-resource'],
    [vcalendar(vtodo('UID:a'), vtodo('UID:b')), 403, 'c:valid-calendar-object-resource'],
    [
      task('a', ...Array.from({ length: 11 }, (_, zone) => `EXDATE;TZID=Z${zone}:20310610T090000`)),
      403,
      'c:valid-calendar-object-resource',
    ],
    [task('a', `X-BIG:${'x'.repeat(2 ** 20)}`), 413, 'c:max-resource-size'],
    [task('a', ...Array(20_000).fill('A:b')), 413, 'c:max-resource-size'],
  ])('bad upload %# stores nothing', async (body, status, condition) => {
    const { dav, todos } = await davServer();
    expect(await dav.put('a.ics', body)).toMatchObject({ status, condition });
    expect(await todos()).toEqual([]);
  });
});

test('what a client does is in the history, and can be undone step by step', async () => {
  const { dav, todos, query, command } = await davServer();
  const versions = [
    task('a', 'CREATED:20200101T000000Z', 'SUMMARY:Draft'),
    task('a', 'SUMMARY:Report'),
    task('a', 'SUMMARY:Report', 'STATUS:COMPLETED', 'COMPLETED:20261219T080000Z'),
  ];
  for (const version of versions) await dav.put('a.ics', version);
  const [{ id, completedAt }] = await todos();
  expect(completedAt).toBe('2026-12-19T08:00:00.000Z');
  await dav.send('DELETE', `${WORK}a.ics`);

  const history = await query('todo-history', { id });
  expect(
    history.map((entry) => describeEntry(entry, { now: NOW, timeZone: 'UTC' }, 'Work')),
  ).toEqual(['noted in Work', 'renamed from "Draft" to "Report"', 'ticked off', 'discarded']);
  for (const version of versions.toReversed()) {
    await command('undo');
    expect((await dav.get('a.ics')).text).toBe(version);
  }
  await command('undo');
  expect((await dav.get('a.ics')).status).toBe(404);
});

test('an upload reaches those who listen for changes', async () => {
  const { dav, client } = await davServer();
  const events = client.events({ onAlive: () => void dav.put('a.ics', task('a', 'SUMMARY:Live')) });
  for await (const { todos } of events) {
    if (todos.length > 0) return expect(todos).toMatchObject([{ title: 'Live' }]);
  }
  expect.unreachable();
});
