import fc from 'fast-check';
import ICAL from 'ical.js';
import { describe, expect, test } from 'vitest';
import { wallTimeOf } from '../../src/domain/dates/zone.ts';
import { TickoffError } from '../../src/domain/errors.ts';
import { uniqueTags } from '../../src/domain/tags.ts';
import { LIST, parsedByPeer, read, todoOf, unfolded, vcalendar, vtodo, write } from './support.ts';

const unit = fc.oneof(
  fc.constantFrom(...',;:\\"\n\r\tn \u0007\u007f\uffff\u2028'),
  fc.string({ unit: 'binary', maxLength: 2 }),
);
const text = fc.string({ unit, maxLength: 40 }).map((each) => each.replaceAll('\0', ''));
const label = text.map((each) => each.trim()).filter(Boolean);
const instant = fc
  .date({ min: new Date('1950-01-01'), max: new Date('2200-01-01'), noInvalidDate: true })
  .map((date) => date.toISOString());
const when = fc.option(
  fc.oneof(
    instant,
    instant.map((each) => each.slice(0, 10)),
  ),
);
const rule = fc.constantFrom(
  'FREQ=DAILY',
  'FREQ=WEEKLY;BYDAY=MO,TH;UNTIL=20400101',
  'FREQ=MONTHLY;UNTIL=20400101T120000Z',
);
const anyTodo = fc
  .record({
    id: fc.uuid(),
    parentId: fc.option(fc.uuid()),
    title: label,
    description: text,
    priority: fc.constantFrom('none', 'low', 'medium', 'high'),
    tags: fc.array(label, { maxLength: 3 }).map(uniqueTags),
    dueDate: when,
    startDate: when,
    timeZone: fc.constantFrom(null, 'UTC', 'Europe/Berlin'),
    repeat: fc.option(fc.record({ rule, from: fc.constantFrom('due', 'completion') }), { freq: 2 }),
    completedAt: fc.option(instant, { freq: 2 }),
    discardedAt: fc.option(instant, { freq: 2 }),
    createdAt: instant,
    updatedAt: instant,
    order: fc.constantFrom('i', '0k3x'),
  })
  .map((fields) => todoOf({ ...fields, completed: fields.completedAt !== null }));

const FOREIGN = vcalendar(
  vtodo(
    'UID:4711',
    'SUMMARY;LANGUAGE=de:Gießen',
    'PRIORITY:3',
    'DTSTART:20310609T080000',
    'DUE:20310610T090001',
    'RRULE:FREQ=WEEKLY;UNTIL=20320101',
    'STATUS:IN-PROCESS',
    'X-SORT;X-BY="a:b":12',
    ...['BEGIN:VALARM', 'TRIGGER:-PT5M', 'END:VALARM'],
  ),
);

test('writing and reading gives the same todos, in a file that another library reads', () => {
  const list = { ...LIST, name: 'Home, garden; shed' };
  const todos = fc.uniqueArray(anyTodo, { selector: ({ id }) => id, minLength: 1, maxLength: 8 });
  const byId = (a, b) => a.id.localeCompare(b.id);
  fc.assert(
    fc.property(todos, (given) => {
      const file = write(given, list);
      const back = read(file, 'America/Chicago');
      expect(back.map(todoOf).sort(byId)).toEqual(given.toSorted(byId));
      expect(back.every((todo) => todo.list === list.name)).toBe(true);
      expect(parsedByPeer(file).getAllSubcomponents('vtodo')).toHaveLength(given.length);
      expect(file.split('\r\n').filter((line) => Buffer.byteLength(line) > 75)).toEqual([]);
    }),
    { seed: 8, numRuns: 150 },
  );
});

test('a mangled file is read or refused, and what is read can be written', () => {
  const file =
    FOREIGN + write([todoOf({ dueDate: '2031-06-10T07:00:00.000Z', timeZone: 'Europe/Berlin' })]);
  const edit = fc.tuple(
    fc.nat(file.length),
    fc.nat(6),
    fc.constantFrom('', '9', '0000', ':', ';', '"', '\n', '\n ', '\\', 'END:VTODO\n'),
  );
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const mangled = edits.reduce(
        (all, [at, gone, added]) => all.slice(0, at) + added + all.slice(at + gone),
        file,
      );
      let todos = [];
      try {
        todos = read(mangled);
      } catch (error) {
        expect(error).toBeInstanceOf(TickoffError);
      }
      expect(read(write(todos.map(todoOf)))).toHaveLength(todos.length);
    }),
    { seed: 8, numRuns: 300 },
  );
});

describe('what we write', () => {
  const timed = { dueDate: '2031-06-10T07:00:00.000Z', timeZone: 'Europe/Berlin' };
  const until = (end) => ({ rule: `FREQ=DAILY;UNTIL=${end}`, from: 'due' });

  test.each([
    [{ dueDate: '2031-06-10', timeZone: 'Asia/Tokyo' }, 'DUE;VALUE=DATE:20310610'],
    [timed, 'DUE;TZID=Europe/Berlin:20310610T090000'],
    [{ ...timed, dueDate: '2031-10-26T01:30:00.000Z' }, 'DUE:20311026T013000Z'],
    [{ ...timed, startDate: '2031-06-01' }, 'DTSTART;TZID=Europe/Berlin:20310601T000000'],
    [{ ...timed, repeat: until('20310701') }, 'RRULE:FREQ=DAILY;UNTIL=20310701T215959Z'],
    [{ ...timed, repeat: until('20310701') }, 'DTSTART;TZID=Europe/Berlin:20310610T090000'],
    [
      { dueDate: '2031-06-10', repeat: until('20310701T235959Z') },
      'RRULE:FREQ=DAILY;UNTIL=20310701',
    ],
  ])('%j has %s', (fields, line) => {
    expect(unfolded(write([todoOf(fields)]))).toContain(line);
  });

  test.each([
    'Europe/Berlin',
    'America/New_York',
    'Australia/Lord_Howe',
    'Asia/Jerusalem',
    'America/Santiago',
    'Africa/Casablanca',
    'Asia/Kolkata',
  ])('the VTIMEZONE of %s gives the right offsets', (timeZone) => {
    const file = write([todoOf({ dueDate: '2005-01-01T12:00:00.000Z', timeZone })]);
    const zone = new ICAL.Timezone(parsedByPeer(file).getFirstSubcomponent('vtimezone'));
    // The latest first, so that the library expands the rules once.
    for (let time = Date.UTC(2044, 0, 1, 12); time > Date.UTC(2005, 0); time -= 11 * 86_400_000) {
      const { day, time: clock } = wallTimeOf(new Date(time).toISOString(), timeZone);
      if (clock < '04' || clock > '22') continue;
      const offset = zone.utcOffset(ICAL.Time.fromDateTimeString(`${day}T${clock}`));
      expect([day, offset * 1000]).toEqual([day, Date.parse(`${day}T${clock}Z`) - time]);
    }
  });
});

describe('what came from elsewhere', () => {
  const todo = todoOf(read(FOREIGN, 'Asia/Tokyo')[0]);
  const sent = unfolded(FOREIGN).slice(3, -2);

  test('is written back as it came, and survives another round', () => {
    expect(unfolded(write([todo]))).toEqual(expect.arrayContaining(sent));
    expect(write(read(write([todo]), 'UTC').map(todoOf))).toBe(write([todo]));
  });

  test('is not reported again when our export of it is read', () => {
    const [hourly] = read(
      vcalendar(vtodo('UID:a', 'RRULE:FREQ=HOURLY', `SUMMARY:${'x'.repeat(1001)}`)),
    );
    const stored = todoOf({ ...hourly, title: 'x'.repeat(1000) });
    expect(read(write([stored]))).toMatchObject([{ title: stored.title, warnings: [] }]);
  });

  test('gives way only where the todo has changed', () => {
    const lines = unfolded(write([{ ...todo, priority: 'low' }]));
    expect(sent.filter((line) => !lines.includes(line))).toEqual(['PRIORITY:3']);
    expect(lines).toContain('PRIORITY:9');
  });

  test('an edit in another program wins over the exact details', () => {
    const file = write([todoOf({ dueDate: '2031-06-10' })]).replace(
      'DATE:20310610',
      'DATE:20310611',
    );
    expect(read(file)[0].dueDate).toBe('2031-06-11');
  });

  test.each([
    7,
    null,
    { text: ['x'] },
    { text: 'END:VTODO\r\nBEGIN:VEVENT' },
    { text: vcalendar(vtodo('UID:a'), vtodo('UID:b')) },
    { text: vcalendar(vtodo('UID:a', ...vtodo('UID:b'))) },
    { text: vcalendar(vtodo('UID:other', 'SUMMARY:Lie', 'DUE:20310101T000000')), zone: 'Nowhere' },
  ])('cannot make the file say something else: %j', (ical) => {
    const honest = todoOf({ extras: { foreign: { ical } } });
    const [only, ...others] = parsedByPeer(write([honest])).getAllSubcomponents();
    expect([others, only.getAllSubcomponents()]).toEqual([[], []]);
    const values = ['uid', 'summary', 'due'].map((name) => only.getFirstPropertyValue(name));
    expect(values).toEqual([honest.id, honest.title, null]);
  });
});
