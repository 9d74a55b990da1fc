import { zipSync } from 'fflate';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TickoffError } from '../../src/domain/errors.ts';
import { EXPORT_FILES, EXPORT_FORMATS } from '../../src/domain/transfer.ts';
import { EXAMPLES } from './examples.ts';
import { transferApp, workbook } from './support.ts';

const seed = 20_261_220;
const AWKWARD = [...'\\,;:"\'=@+#[]{}<> \t\né🙂\u2028\x1b\uFEFF', 'x ', 'due:', '\\n'];
const text = fc
  .string({
    unit: fc.oneof(
      fc.constantFrom(...AWKWARD),
      fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }),
    ),
    maxLength: 30,
  })
  .filter((value) => !value.includes('\0'));
const label = text.map((value) => value.trim() || 'a');
const instant = fc
  .date({ min: new Date('1990-01-01'), max: new Date('2090-01-01'), noInvalidDate: true })
  .map((date) => date.toISOString());
const when = fc.option(
  fc.oneof(
    instant,
    instant.map((value) => value.slice(0, 10)),
  ),
);
const rule = fc.constantFrom(
  'FREQ=DAILY;COUNT=4',
  'FREQ=WEEKLY;BYDAY=MO,TH',
  'FREQ=MONTHLY;INTERVAL=2',
  'FREQ=YEARLY',
);
const note = fc.record({
  title: label,
  description: text,
  priority: fc.constantFrom('none', 'low', 'medium', 'high'),
  dueDate: when,
  startDate: when,
  timeZone: fc.constantFrom(null, 'Asia/Tokyo', 'America/New_York'),
  repeat: fc.option(fc.record({ rule, from: fc.constantFrom('due', 'completion') }), { freq: 2 }),
  tags: fc.array(label, { maxLength: 3 }),
  completed: fc.boolean(),
});
const account = fc.record({
  names: fc.array(label, { maxLength: 3 }),
  steps: fc.array(
    fc.record({
      note,
      place: fc.nat(20),
      then: fc.constantFrom('stay', 'stay', 'nest', 'discard', 'reorder'),
    }),
    { maxLength: 8 },
  ),
});

async function furnish(app, { names, steps }) {
  const listIds = [undefined];
  for (const name of names) listIds.push(await app.createList(name));
  const kept = [];
  for (const {
    note: { title, ...fields },
    place,
    then,
  } of steps) {
    const other = kept[place % kept.length];
    const home =
      then === 'nest' && other ? { parentId: other } : { listId: listIds[place % listIds.length] };
    const id = await app.note(title, { ...fields, ...home });
    if (then === 'reorder' && other) await app.command('reorder-todo', { id, before: other });
    if (then === 'discard') await app.command('discard-todo', { id });
    else kept.push(id);
  }
  return listIds.slice(1);
}

test('JSON: export, import and export again gives the same bytes', async () => {
  const property = fc.asyncProperty(account, async (wanted) => {
    const [source, target] = [
      transferApp(),
      transferApp({ timeZone: 'Pacific/Auckland', now: '2030-01-01T00:00:00Z' }),
    ];
    const [first, second] = await furnish(source, wanted);
    await source.take(EXAMPLES.taskwarrior);
    await source.command('save-filter', { name: 'Urgent', filter: 'p1 or overdue' });
    const [inbox] = await source.query('lists');
    await source.command('recolor-list', { id: inbox.id, color: '#654321' });
    if (first) await source.command('recolor-list', { id: first, color: '#123456' });
    if (second) await source.command('discard-list', { id: second });
    const file = await source.give('json');
    expect((await target.take(file)).warnings).toEqual([]);
    expect(await target.give('json')).toBe(file);
    for (const app of [source, target])
      expect(await app.take(file)).toMatchObject({ created: 0, lists: [], savedFilters: 0 });
  });
  await fc.assert(property, { seed, numRuns: 60 });
});

test.each([
  ['ical', ['extras']],
  ['csv', ['extras', 'order', 'updatedAt']],
])('%s: export then import gives the same todos', async (format, unwritten) => {
  const property = fc.asyncProperty(account, async ({ names, steps }) => {
    const [source, target] = [transferApp(), transferApp({ timeZone: 'Pacific/Auckland' })];
    // These formats know a list by its name alone.
    await furnish(source, {
      names: names.map((name, index) => `${index} ${name}`),
      steps,
    });
    const shown = async (app) =>
      (await app.stored())
        .filter(({ discardedAt }) => discardedAt === null)
        .map((todo) =>
          Object.fromEntries(
            Object.entries(todo).filter(([key]) => !['listId', ...unwritten].includes(key)),
          ),
        )
        .sort((a, b) => a.id.localeCompare(b.id));
    await target.take(await source.give(format));
    expect(await shown(target)).toEqual(await shown(source));
  });
  await fc.assert(property, { seed, numRuns: 60 });
});

const MISLEADING = [
  '- [ ] a',
  'TODO',
  '* DONE b',
  'Title,Due',
  'name, text, notes',
  '@done',
  'c:',
  '{"a":1}',
  '<!--',
  '```',
  '> q',
  'BEGIN:VTODO',
  '"idList":',
  '%%',
  '(due:: 1)',
];
const misleading = fc
  .array(fc.oneof(fc.constantFrom(...MISLEADING), label), { minLength: 1, maxLength: 3 })
  .map((words) => words.join(' '));

test.each(EXPORT_FORMATS)('%s: any export is detected, and gives as many todos', async (format) => {
  const todos = fc.array(
    fc.record({
      title: misleading,
      description: fc.oneof(fc.constant(''), misleading),
      tags: fc.array(label, { maxLength: 2 }),
    }),
    { minLength: 1, maxLength: 4 },
  );
  const property = fc.asyncProperty(
    todos,
    misleading,
    fc.boolean(),
    async (notes, name, isNamed) => {
      const app = transferApp();
      const listId = await app.createList(name);
      for (const { title, ...fields } of notes) await app.note(title, { ...fields, listId });
      const fileName = isNamed ? EXPORT_FILES[format].fileName : undefined;
      const report = await app.take(await app.give(format), { fileName, dryRun: true });
      expect([report.format, report.created + report.existing]).toEqual([format, notes.length]);
    },
  );
  await fc.assert(property, { seed, numRuns: 30 });
});

const insertion = fc.oneof(
  fc.uint8Array({ maxLength: 3 }),
  fc
    .constantFrom(
      ...AWKWARD,
      'null',
      '[]',
      '{}',
      '9999',
      '0000',
      '99999999999',
      '"__proto__":1,',
      '\\ud800',
      '\r',
    )
    .map((piece) => Buffer.from(piece)),
);
const edits = fc.array(fc.record({ at: fc.nat(5000), removed: fc.nat(12), inserted: insertion }), {
  minLength: 1,
  maxLength: 4,
});

test.each(
  Object.entries({
    ...EXAMPLES,
    workbook: workbook({
      Tasks: [
        ['Task', 'Due'],
        ['Pay', { date: 47_932 }],
      ],
    }),
    zip: zipSync({ 'Home.csv': Buffer.from(EXAMPLES.todoist) }, { mtime: '2026-01-01' }),
  }),
)(
  'mangled %s is imported or refused, and what is imported can be exported',
  async (_format, example) => {
    const { take, give, command } = transferApp();
    const property = fc.asyncProperty(edits, async (changes) => {
      let bytes = Buffer.from(example);
      for (const { at, removed, inserted } of changes) {
        const index = at % (bytes.length + 1);
        bytes = Buffer.concat([
          bytes.subarray(0, index),
          inserted,
          bytes.subarray(index + removed),
        ]);
      }
      const report = await take(bytes).catch((error) => {
        expect(error).toBeInstanceOf(TickoffError);
        expect([400, 413]).toContain(error.status);
      });
      if (!report?.created) return;
      for (const format of EXPORT_FORMATS) await give(format);
      await command('undo');
    });
    await fc.assert(property, { seed, numRuns: 60 });
  },
);

// A pattern that backtracks would take minutes over these, and so run into the test's time limit.
test.each([
  ' ',
  '"',
  '\\',
  '[',
  '[ ',
  '(',
  '#',
  '@',
  '1',
  '1/',
  ':',
  ';TT_',
  'a=;',
  '\r',
  '\t',
  "'",
  '\n',
  '\n ',
])('a long run of %j hangs no reader', async (piece) => {
  const { take } = transferApp();
  const run = piece.repeat(150_000);
  for (const example of Object.values(EXAMPLES)) {
    for (const file of [
      example.replace('for', run),
      example.replace(/2031|FREQ|every/g, `${run}x`),
    ]) {
      const outcome = await take(file, { dryRun: true }).then(
        () => 400,
        (error) => error.status,
      );
      expect(outcome).toBe(400);
    }
  }
});
