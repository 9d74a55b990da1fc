import { zipSync } from 'fflate';
import { describe, expect, test, vi } from 'vitest';
import { TickoffError } from '../../src/domain/errors.ts';
import { LIMITS } from '../../src/domain/limits.ts';
import { IMPORT_LIMITS } from '../../src/domain/transfer.ts';
import { EXAMPLES } from './examples.ts';
import { imported, lines, transferAppUnderTest, uuid } from './support.ts';

const many = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const vtodo = (uid, more = '') => `BEGIN:VTODO\nUID:${uid}\nSUMMARY:${uid}\n${more}END:VTODO\n`;

test.each(Object.entries(EXAMPLES))(
  '%s: a dry run, twice, undo and again',
  async (_format, file) => {
    const { take, stored, command, query, setClock } = await transferAppUnderTest();
    const options = { fileName: 'Home.txt' };
    const foreseen = await take(file, { ...options, dryRun: true });
    expect(await stored()).toEqual([]);
    expect(await query('lists')).toHaveLength(1);

    const report = await take(file, options);
    const { commandNumber } = await query('next-undo');
    expect(report).toEqual({ ...foreseen, dryRun: false, commandNumber });
    expect(await stored()).toHaveLength(report.created);

    setClock('2027-03-01T00:00:00Z');
    const again = await take(file, { ...options, timeZone: 'Asia/Tokyo' });
    expect(again).toMatchObject({ created: 0, existing: report.created, lists: [] });
    expect([foreseen.commandNumber, again.commandNumber]).toEqual([null, null]);

    await command('undo', { commandNumber });
    expect(await stored()).toEqual([]);
    expect(await query('lists')).toHaveLength(1);
    expect((await take(file, options)).created).toBe(report.created);
  },
);

test('equal lines stay two todos, and a file that has grown adds only the rest', async () => {
  const { take, titles } = await transferAppUnderTest();
  await take('Milk\nMilk\n');
  expect(await take('Eggs\nMilk\nMilk\nMilk\n')).toMatchObject({ created: 2, existing: 2 });
  expect(await titles()).toEqual(['Milk', 'Milk', 'Eggs', 'Milk']);
});

test('what was edited, moved or discarded since is left as it is', async () => {
  const { take, stored, command } = await transferAppUnderTest();
  await take('A +Home\nB +Home\n');
  const [a, b] = await stored();
  await command('rename-list', { id: a.listId, name: 'House' });
  await command('rename-todo', { id: a.id, title: 'Changed' });
  await command('discard-todo', { id: b.id });
  expect(await take('A +Home\nB +Home\n')).toMatchObject({ created: 0, lists: [] });
  await command('discard-list', { id: a.listId });
  expect((await take('A +Home\nB +Home\n')).created).toBe(2);
});

test('two imports of one file at once add it once', async () => {
  const { take, stored } = await transferAppUnderTest();
  const file = many(1200, (index) => `Todo ${index} +Home`);
  const [first, second] = await Promise.all([take(file), take(file)]);
  expect(first.created + second.created).toBe(1200);
  expect(await stored()).toHaveLength(1200);
});

test('one undo takes back every chunk and every file of a group, and nothing before', async () => {
  const { take, note, command, titles } = await transferAppUnderTest();
  await note('Mine');
  const progress = [];
  await take(
    many(1100, (index) => `Todo ${index} +List${index % 3}`),
    { group: uuid(1) },
    ({ done }) => progress.push(done),
  );
  await take(EXAMPLES.markdown, { group: uuid(1) });
  expect(progress).toEqual([500, 1000, 1100]);
  await command('undo');
  expect(await titles({ status: 'all' })).toEqual(['Mine']);
});

describe('the undo of a very large import', () => {
  const count = LIMITS.undoneAtOnce + 100;
  const file = many(count, (index) => `Todo ${index} +Big`);

  test('takes it all back in small commits, and a retry goes no further', async () => {
    const { take, command, query, titles, store } = await transferAppUnderTest();
    await take(many(count, (index) => `Earlier ${index}`));
    const { commandNumber } = await take(file);
    expect(await query('next-undo')).toMatchObject({ commandNumber, changes: count + 1 });
    const append = vi.spyOn(store, 'append');
    const outcome = await command('undo', {}, { idempotencyKey: 'k' });
    expect(Math.max(...append.mock.calls.map(([{ entries }]) => entries.length))).toBe(500);
    expect(await command('undo', {}, { idempotencyKey: 'k' })).toEqual(outcome);
    expect(await titles({ filter: 'Todo' })).toEqual([]);
    expect(await query('list-counts')).toMatchObject([{ pending: count }]);
  });

  test('says how far it came when it fails, and the next undo does the rest', async () => {
    const { take, note, command, query, titles, store } = await transferAppUnderTest();
    await note('Mine');
    await take(file);
    const append = store.append.bind(store);
    vi.spyOn(store, 'append')
      .mockImplementationOnce(append)
      .mockRejectedValueOnce(new TickoffError('store_unavailable', 'The disk is full'));
    await expect(command('undo')).rejects.toThrow(
      `The disk is full. 100 of the ${count + 1} changes were undone`,
    );
    await command('undo');
    expect(await titles()).toEqual(['Mine']);
    expect(await query('lists')).toHaveLength(1);
  });
});

test('a chosen list takes everything, and several list names become tags', async () => {
  const { take, stored } = await transferAppUnderTest();
  await take('A +Home\nB +Work\nC\n', { list: 'All' });
  await take('D +Home\n', { list: 'all' });
  expect((await stored()).map(({ list, tags }) => [list, ...tags])).toEqual([
    ['All', 'Home'],
    ['All', 'Work'],
    ['All'],
    ['All'],
  ]);
});

describe('subtasks', () => {
  test('a cycle and too deep a chain are cut and reported', async () => {
    const cycle = await imported('A id:1 p:2\nB id:2 p:1\nC id:3 p:3\n');
    expect(cycle.byTitle).toMatchObject({
      A: { parent: 'B' },
      B: { parent: null, description: 'Subtask of: A' },
      C: { parent: null },
    });
    const chain = await imported(
      many(35, (index) => `${' '.repeat(index * 2)}- [ ] Level ${index}`),
    );
    expect(chain.warnings).toEqual([expect.stringMatching(/^34: .*more than 32 deep/)]);
    expect(chain.byTitle['Level 33']).toMatchObject({
      parent: null,
      description: 'Subtask of: Level 32',
    });
  });

  test.each([
    ['parent', 'child'],
    ['child', 'parent'],
  ])('in two files, the %s first', async (...order) => {
    const { take, stored, command } = await transferAppUnderTest();
    const files = { parent: vtodo('parent'), child: vtodo('child', 'RELATED-TO:parent\n') };
    for (const name of order) await take(files[name], { group: uuid(1) });
    expect((await stored()).find(({ title }) => title === 'child').parent).toBe('parent');
    await command('undo');
    expect(await stored()).toEqual([]);
  });
});

test('what does not fit a field is reported with its line and kept', async () => {
  const todos = [
    { title: '🙂'.repeat(1001) },
    {
      title: 'Tags',
      tags: ['x'.repeat(101), ...Array.from({ length: 101 }, (_, index) => `t${index}`)],
    },
    {
      title: 'Never',
      repeat: { rule: 'FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30' },
      priority: 'huge',
      timeZone: 'Mars',
    },
    { title: 'Long', description: `${'a'.repeat(100_000)}rest` },
    { title: ' \0', colour: 'red' },
  ];
  const { todos: stored, report } = await imported(
    todos.map((todo) => JSON.stringify(todo)).join('\n'),
  );
  expect(report.warnings.map(({ line }) => line)).toEqual([1, 2, 2, 3, 3, 3, 4, 5, 5, 5]);
  expect(stored).toMatchObject([
    { title: '🙂'.repeat(1000), description: todos[0].title },
    { description: `tags: t99, t100\ntag: ${'x'.repeat(101)}` },
    {
      repeat: null,
      description: `time zone: Mars\nrepeat: ${todos[2].repeat.rule}\npriority: huge`,
    },
    { extras: { foreign: { restOfDescription: 'rest' } } },
    { title: 'Untitled', description: 'colour: red' },
  ]);
});

test.each([
  '{"repeatTime":"99:00:00"}',
  '{"awaitedParentId":7}',
  '{"resourceName":"../x.ics"}',
  '{"foreign":{"a":{"__proto__":{"b":1}}}}',
  '{"foreign":{"a":"\\u0000"}}',
  '{"foreign":[]}',
  '{"admin":true}',
])('the extras %s are not stored', async (extras) => {
  const { todos, warnings } = await imported(`[{"title":"A","extras":${extras}}]`);
  expect(todos[0].extras).toEqual({});
  expect(warnings).toEqual([expect.stringContaining('extras')]);
});

describe('a file that cannot be read changes nothing', () => {
  const packed = () => Buffer.from(zipSync({ 'a.txt': Buffer.from(many(5000, () => 'Milk')) }));
  const understated = () => {
    const zip = packed();
    zip.writeUInt32LE(10, zip.indexOf('PK\x01\x02') + 24);
    return zip;
  };
  test.each([
    ['nothing', () => ' \n', /empty/],
    [
      'a picture',
      () => Buffer.from('89504e470d0a1a0a0000000d49484452000000010000000108060000', 'hex'),
      /not a text file/,
    ],
    ['a web page', () => '<!DOCTYPE html><p>Sign in', /HTML/],
    ['cut JSON', () => EXAMPLES.taskwarrior.slice(0, -30), /^Line 4: .*cut off/],
    ['other JSON', () => '{"name":"x"}', /no "title"/],
    [
      'a later version',
      () => '{"format":"tickoff","todos":[{"title":"A"}],"version":3}',
      /version "3"/,
    ],
    ['deep JSON', () => `[{"title":${'['.repeat(1e5)}`, /nested more than 64/],
    ['an open quote', () => lines('Title,Due', 'A,', '"B,', 'C,'), /^Line 3: .*quotation mark/],
    ['a table without titles', () => lines('a,b,c', '1,2,3'), /column of titles/],
    ['too many columns', () => lines('Title,Due', `A${','.repeat(5000)}`), /1000 columns/],
    ['too many lists', () => many(501, (index) => `A +list${index}`), /at most 500 lists/],
    ['too many todos', () => 'a\n'.repeat(IMPORT_LIMITS.todos + 1), /more than 250000 todos/],
    ['too many bytes', () => Buffer.alloc(IMPORT_LIMITS.bytes + 1), /larger than 100 MB/],
    ['a cut ZIP', () => packed().subarray(0, 60), /damaged/],
    [
      'a ZIP that unpacks to too much',
      () => zipSync({ 'a.txt': Buffer.alloc(IMPORT_LIMITS.bytes + 1) }, { level: 1 }),
      /unpacks to more than 100 MB/,
    ],
    ['a ZIP that understates its size', () => understated(), /damaged/],
    [
      'a workbook',
      () => zipSync({ '[Content_Types].xml': Buffer.from('<a/>') }),
      /Save the sheet as CSV/,
    ],
    [
      'one bad member',
      () => zipSync({ 'a.txt': Buffer.from('A'), 'b.json': Buffer.from('[{') }),
      /^b.json: Line 1/,
    ],
  ])('%s', async (_name, content, message) => {
    const { take, command } = await transferAppUnderTest();
    await expect(take(content())).rejects.toThrow(message);
    await expect(command('undo')).rejects.toMatchObject({ code: 'nothing_to_undo' });
  });
});
