import { expect, test } from 'vitest';
import { davServer, task } from './support.ts';

const DUE = '2027-01-04T09:00:00.000Z';
const alarm = (...lines) => ['BEGIN:VALARM', 'ACTION:DISPLAY', ...lines, 'END:VALARM'];
const withoutAlarms = (text) => text.replace(/BEGIN:VALARM[^]*END:VALARM\r\n/, '');

async function setting() {
  const server = await davServer();
  const { dav, listId } = server;
  return {
    ...server,
    add: (fields) => server.note('Call', { listId, dueDate: DUE, ...fields }),
    triggers: async (name) =>
      (await dav.lines(`${name}.ics`)).filter((line) => line.startsWith('TRIGGER')),
  };
}

test.each([
  [{}, ['TRIGGER;RELATED=END:PT0S']],
  [{ reminders: [] }, []],
  [{ completed: true }, []],
  [{ dueDate: '2027-01-04' }, []],
  [{ dueDate: '2027-01-04', reminders: [{ minutesBefore: 60 }] }, ['TRIGGER;RELATED=END:PT480M']],
  [{ dueDate: null, startDate: DUE, reminders: [{ minutesBefore: 5 }] }, ['TRIGGER:-PT5M']],
  [
    { reminders: [{ minutesBefore: 15 }, { at: '2027-01-03T18:00:00.123Z' }] },
    ['TRIGGER;RELATED=END:-PT15M', 'TRIGGER;VALUE=DATE-TIME:20270103T180000Z'],
  ],
])(
  '%j is served with these alarms, and an edit by a client changes none',
  async (fields, expected) => {
    const { add, triggers, dav, todo } = await setting();
    const id = await add(fields);
    expect(await triggers(id)).toEqual(expected);
    await dav.edit(`${id}.ics`, 'SUMMARY:Renamed');
    expect(await triggers(id)).toEqual(expected);
    expect((await todo(id)).reminders).toEqual(fields.reminders ?? null);
  },
);

test.each([
  [['TRIGGER;RELATED=END:-PT15M'], [{ minutesBefore: 15 }]],
  [['TRIGGER;RELATED=END:-P1D'], [{ minutesBefore: 1440 }]],
  [['TRIGGER:-PT1H'], [{ at: '2027-01-02T08:00:00.000Z' }]],
  [['TRIGGER;VALUE=DATE-TIME:20270104T090000Z'], [{ minutesBefore: 0 }]],
  [['TRIGGER;VALUE=DATE-TIME:20270103T180000Z'], [{ at: '2027-01-03T18:00:00.000Z' }]],
  [['TRIGGER;VALUE=DATE-TIME:19760401T005545Z', 'X-APPLE-PROXIMITY:ARRIVE'], null],
  [['TRIGGER;RELATED=END:PT1H'], null],
  [['TRIGGER:soon'], null],
])("a client's alarm %j shows as %j, and is served as it came", async (lines, reminders) => {
  const { dav, titled } = await setting();
  const text = task(
    'a',
    'SUMMARY:A',
    'DTSTART:20270102T090000Z',
    'DUE:20270104T090000Z',
    ...alarm(...lines),
  );
  await dav.put('a.ics', text);
  expect((await titled('A')).reminders).toEqual(reminders);
  expect((await dav.get('a.ics')).text).toBe(text);
});

test('an alarm that a client removed stays removed, until undo', async () => {
  const { add, triggers, dav, todo, command } = await setting();
  const id = await add();
  await dav.put(`${id}.ics`, withoutAlarms((await dav.get(`${id}.ics`)).text));
  await command('reschedule-todo', { id, dueDay: '2027-02-01' });
  expect([await triggers(id), (await todo(id)).reminders]).toEqual([[], []]);
  for (let count = 0; count < 2; count++) await command('undo');
  expect([await triggers(id), (await todo(id)).reminders]).toEqual([
    ['TRIGGER;RELATED=END:PT0S'],
    null,
  ]);
});

test("new reminders replace a client's alarms, but not one by place; and a time given here rings", async () => {
  const { dav, triggers, titled, command } = await setting();
  const place = alarm('TRIGGER;VALUE=DATE-TIME:19760401T005545Z', 'PROXIMITY:ARRIVE');
  await dav.put(
    'a.ics',
    task(
      'a',
      'SUMMARY:A',
      'DUE:20270104T090000Z',
      ...place,
      ...alarm('TRIGGER;RELATED=END:-PT15M'),
    ),
  );
  await command('edit-todo', { id: (await titled('A')).id, reminders: [{ minutesBefore: 30 }] });
  expect(await triggers('a')).toEqual([place[2], 'TRIGGER;RELATED=END:-PT30M']);
  await dav.put('b.ics', task('b', 'SUMMARY:B'));
  await command('edit-todo', { id: (await titled('B')).id, dueDate: DUE });
  expect(await triggers('b')).toEqual(['TRIGGER;RELATED=END:PT0S']);
});

test('clients learn of new settings, and with ringIn channels lose no reminder by an edit', async () => {
  const { add, triggers, dav, command, todo } = await setting();
  const [usual, own] = [await add(), await add({ reminders: [{ minutesBefore: 5 }] })];
  await add({ dueDate: null });
  const { token, responses: before } = await dav.sync();
  await command('set-reminder-settings', { minutesBefore: [10] });
  expect(await triggers(usual)).toEqual(['TRIGGER;RELATED=END:-PT10M']);
  await command('set-reminder-settings', { ringIn: 'channels' });
  const after = await dav.sync(token);
  const etagOf = ({ found }) => found['d:getetag'].text;
  expect(
    after.responses.map(etagOf).filter((etag) => !before.map(etagOf).includes(etag)),
  ).toHaveLength(2);
  expect((await dav.sync(after.token)).responses).toEqual([]);
  expect([await triggers(usual), await triggers(own)]).toEqual([[], []]);
  for (const id of [usual, own]) await dav.edit(`${id}.ics`, 'SUMMARY:Renamed');
  await command('set-reminder-settings', { ringIn: 'everywhere' });
  expect((await todo(own)).reminders).toEqual([{ minutesBefore: 5 }]);
  expect([await triggers(usual), await triggers(own)]).toEqual([
    ['TRIGGER;RELATED=END:-PT10M'],
    ['TRIGGER;RELATED=END:-PT5M'],
  ]);
});

test("a token in release 1's form brings the new alarms, and none for a time that has passed", async () => {
  const { add, triggers, dav, app } = await setting();
  const past = { dueDate: '2026-12-20T11:00:00Z' };
  const ids = [
    await add(),
    await add(past),
    await add({ ...past, repeat: { rule: 'FREQ=DAILY' } }),
  ];
  const { epoch } = await app.store.listsOf([]);
  const released = (await dav.sync()).token.replace(/(?<=sync:)\w+/, epoch);
  expect((await dav.sync(released)).responses.map(({ href }) => href).join()).toContain(ids[0]);
  expect(await triggers(ids[1])).toEqual([]);
  expect((await dav.get(`${ids[2]}.ics`)).text).toMatch(
    /X-MOZ-LASTACK:20261220T12[^]*ACKNOWLEDGED:20261220T12/,
  );
});
