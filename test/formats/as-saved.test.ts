import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { describe, expect, test } from 'vitest';
import { EXAMPLES } from './examples.ts';
import { imported, lines } from './support.ts';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const SAVINGS = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16': (text) => utf16(`\uFEFF${text}`),
  'big-endian UTF-16': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'CR alone': (text) => text.replaceAll('\n', '\r'),
  'no last line end': (text) => text.trimEnd(),
  'a code fence around it': (text) =>
    text.includes('```') ? text : `\`\`\`text\n${text}\n\`\`\`\n`,
  'empty lines around it': (text) => `\n\n${text}\n\n`,
};

const rewritten =
  (change, delimiter = ',') =>
  (text) =>
    stringify(change(parse(text, { relax_column_count: true })), { delimiter });
const header = (change) =>
  rewritten((rows) => {
    const first = rows.findIndex((row) => row.length > 1);
    return rows.with(first, rows[first].map(change));
  });
const TABLE_SAVINGS = {
  semicolons: rewritten((rows) => rows, ';'),
  tabs: rewritten((rows) => rows, '\t'),
  "Excel's sep= line": (text) => `sep=;\n${rewritten((rows) => rows, ';')(text)}`,
  'headers in upper case': header((name) => name.toUpperCase()),
  'spaces around headers': header((name) => ` ${name.toLowerCase()}\u00a0`),
  'empty rows': rewritten((rows) => rows.flatMap((row) => [row, ['', '', ''], ['']])),
  'a title above the header': rewritten((rows) => [['Tasks', '', ''], [''], ...rows]),
  'empty columns': rewritten((rows) => rows.map((row) => ['', ...row, ''])),
};

/** The clock moves on with each reading, and serials are random. */
async function resultOf(content, options = {}) {
  const { todos } = await imported(content, options);
  return todos.map(({ listId, sectionId, order, ...todo }) => todo);
}

describe.each(Object.entries(EXAMPLES))('%s', (format, clean) => {
  const isTable = ['csv', 'todoist', 'ticktick'].includes(format);
  test.each(Object.entries({ ...SAVINGS, ...(isTable && TABLE_SAVINGS) }))(
    'with %s',
    async (_name, save) => {
      expect(await resultOf(save(clean))).toEqual(await resultOf(clean));
    },
  );
});

test('Windows-1252 is read, and said to be', async () => {
  const saved = Buffer.from(EXAMPLES.csv.replace('€', '\x80'), 'latin1');
  expect(await resultOf(saved)).toEqual(await resultOf(EXAMPLES.csv));
  expect((await imported(saved)).warnings[0]).toMatch(/^2: .*Windows-1252.*--encoding/);
});

test('another code page can be named, and a file may mix lines of two', async () => {
  const cyrillic = Buffer.from([0xd7, 0xe0, 0xe9]);
  expect(await resultOf(cyrillic, { encoding: 'windows-1251' })).toMatchObject([{ title: 'Чай' }]);
  const stray = Buffer.concat([Buffer.from('Zoë in K'), Buffer.from('öln', 'latin1')]);
  expect(await resultOf(stray)).toMatchObject([{ title: 'Zoë in Köln' }]);
  const mixed = Buffer.concat([Buffer.from('Zoë\n'), Buffer.from('Café\n', 'latin1')]);
  expect(await resultOf(mixed)).toMatchObject([{ title: 'Zoë' }, { title: 'Café' }]);
});

test.each(['todotxt', 'markdown'])('no-break spaces in %s', async (format) => {
  const pasted = EXAMPLES[format].replace(/(?<=\S) /g, '\u00a0');
  expect(await resultOf(pasted)).toEqual(await resultOf(EXAMPLES[format]));
});

describe('dates', () => {
  const dueDates = async (dates, options = {}) =>
    (await resultOf(lines('Title;Due', ...dates.map((date) => `A;${date}`)), options)).map(
      ({ dueDate }) => dueDate,
    );

  test.each([
    '2031/3/25',
    '20310325',
    '25/03/2031',
    '3/25/31',
    '25.03.2031',
    '25-Mar-31',
    '25 March 2031',
    'Tuesday, March 25th, 2031',
    '2031年3月25日',
    '2031-03-25 00:00:00',
    '3/25/2031 12:00:00 AM',
    '47932',
  ])('%s is a day', async (date) => {
    expect(await dueDates([date])).toEqual(['2031-03-25']);
  });

  test.each([
    '2031-03-25 17:30',
    '2031-03-25T17:30:00.000',
    '3/25/2031 5:30:00 PM',
    'Mar 25, 2031 5:30 p.m.',
    '20310325T163000Z',
    '2031-03-25 18:30:00 +02:00',
    'Tue, 25 Mar 2031 16:30:00 GMT',
    'March 25, 2031 5:30 PM (GMT+1)',
    '1932222600',
    '47932.7291666667',
  ])('%s is a moment', async (date) => {
    expect(await dueDates([date])).toEqual(['2031-03-25T16:30:00.000Z']);
  });

  test.each([[['03/04/2031']], [['03-04-31']], [['03/04/2031', '25/03/2031', '03/25/2031']]])(
    'day and month are not guessed in %j',
    async (dates) => {
      await expect(dueDates(dates)).rejects.toThrow(/^Line 2: .*ambiguous.*--date-order/);
    },
  );

  test('the option settles them, and so does another date in the file', async () => {
    expect(await dueDates(['03/04/2031'], { dateOrder: 'dmy' })).toEqual(['2031-04-03']);
    expect(await dueDates(['03/04/2031'], { dateOrder: 'mdy' })).toEqual(['2031-03-04']);
    expect(await dueDates(['03/04/2031', '03/25/2031'])).toEqual(['2031-03-04', '2031-03-25']);
    expect(await dueDates(['03.04.2031', '04/04/2031'])).toEqual(['2031-04-03', '2031-04-04']);
  });

  test('a date in a note settles nothing', async () => {
    const file = lines('Title,Due,Notes', 'A,03/04/2031,"Asked, 25/03/2031 or so"');
    await expect(imported(file)).rejects.toThrow('ambiguous');
  });
});

test('line ends are read alike all through a long file', async () => {
  const titles = Array.from({ length: 200 }, (_, index) => `${index} ${'a'.repeat(400)}`);
  const { todos } = await imported(titles.join('\r\n'));
  expect(todos.map(({ title }) => title)).toEqual(titles);
});
