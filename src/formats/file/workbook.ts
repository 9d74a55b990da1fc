// Turns the sheets of an .xlsx file into CSV. The libraries for this build a whole sheet at once,
// with every empty cell: here a sheet is read slice by slice, and within the import's limits.
import { IMPORT_LIMITS } from '../../domain/transfer.ts';
import type { TimeSlicer } from '../time-slicer.ts';
import { tooLarge, tooManyTodos, unreadable } from '../unreadable.ts';
import type { Entry, Unpacker } from './archive.ts';
import type { Member } from './member.ts';
import { damagedWorkbook, readXml } from './xml.ts';

type Look = 'date' | 'percent' | 'plain';

interface Book {
  strings: string[];
  /** By the number of a cell's style. */
  looks: Look[];
  dayZero: number;
  /** How many more bytes of CSV there may be. One long text can stand in many cells. */
  room: number;
}

const PARTS =
  /^xl\/(workbook\.xml|_rels\/workbook\.xml\.rels|styles\.xml|sharedStrings\.xml|worksheets\/[^/]+\.xml)$/i;
const BUILT_IN_DATES = /^(1[4-9]|2[0-27-9]|3[0-6]|4[57]|5[0-8])$/;
const MOST_STRING_ELEMENTS = 4_000_000;
const LAST_DAY = 2_900_000;

function lookOf(id: string, code = ''): Look {
  const signs = code.slice(0, 255).replace(/"[^"]*"|\\.|\[[^\]]*\]|general/gi, '');
  if (id === '9' || id === '10' || signs.includes('%')) return 'percent';
  return BUILT_IN_DATES.test(id) || /[ymdh]/i.test(signs) ? 'date' : 'plain';
}

/** A character that XML cannot hold is written `_x000D_`. */
const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_all, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );

/** A cell as a person sees it, with dates in ISO form. */
function shown(value: string, type: string, style: number, book: Book): string {
  if (type === 's') return book.strings[Number(value)] ?? '';
  if (type === 'b') return String(value === '1');
  const number = Number(value);
  if (type !== 'n' || value === '' || !Number.isFinite(number)) return unescaped(value);
  const look = book.looks[style];
  if (look === 'percent') return `${Math.round(number * 1e4) / 100}%`;
  if (look !== 'date' || number < 0 || number > LAST_DAY)
    return String(Number(number.toPrecision(15)));
  const iso = new Date(book.dayZero + Math.round(number * 86_400) * 1000).toISOString();
  const [day, time] = [iso.slice(0, 10), iso.slice(11, 19).replace(/:00$/, '')];
  return number < 1 ? time : time === '00:00' ? day : `${day} ${time}`;
}

/** A is 0, and AA 26. */
function placeOf(reference: string): number {
  const letters = /^[A-Z]{0,3}/.exec(reference)?.[0] ?? '';
  return Array.from(letters).reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

async function csvOf(xml: Buffer, book: Book, slicer: TimeSlicer): Promise<Omit<Member, 'name'>> {
  const rows: string[] = [];
  const rowNumbers: number[] = [];
  let cells: (string | undefined)[] = [];
  let [row, place, type, style, value] = [0, -1, 'n', 0, ''];
  await readXml(
    xml,
    slicer,
    {
      open(name, { r = '', t = 'n', s = '0' }) {
        if (name === 'row') [row, place, cells] = [Number(r) || row + 1, -1, []];
        if (name === 'c')
          [place, type, style, value] = [r ? placeOf(r) : place + 1, t, Number(s), ''];
      },
      close(name, text, parent) {
        if (name === 'v' || (name === 't' && parent !== 'rPh')) value += text;
        const cell = name === 'c' ? shown(value, type, style, book) : '';
        if ((book.room -= cell.length) < 0) throw tooLarge('The workbook unpacks to more than');
        if (cell.trim() !== '') {
          if (place >= IMPORT_LIMITS.columns)
            throw unreadable(`This row has more than ${IMPORT_LIMITS.columns} columns`, row);
          cells[Math.max(place, 0)] = `"${cell.replaceAll('"', '""')}"`;
        }
        if (name !== 'row' || cells.length === 0) return;
        book.room -= cells.length;
        rows.push(cells.join(','));
        if (rowNumbers.push(Math.trunc(row)) > IMPORT_LIMITS.todos * 2) throw tooManyTodos();
      },
    },
    Infinity,
  );
  return { content: Buffer.from(rows.join('\n')), rowNumbers };
}

export async function sheetsOf(
  bytes: Buffer,
  entries: ReadonlyMap<string, Entry>,
  unpacker: Unpacker,
  slicer: TimeSlicer,
): Promise<Member[]> {
  const unpacked = await unpacker.unpack(
    bytes,
    [...entries].filter(([name]) => PARTS.test(name)),
  );
  const parts = new Map([...unpacked].map(([name, part]) => [name.toLowerCase(), part]));
  const book: Book = {
    strings: [],
    looks: [],
    dayZero: Date.UTC(1899, 11, 30),
    room: unpacker.textRoom,
  };
  const sheets: { name: string; id: string; isHidden: boolean }[] = [];
  const targets = new Map<string, string>();
  const codes = new Map<string, string>();
  let string = '';

  await readXml(parts.get('xl/workbook.xml'), slicer, {
    open(name, attributes) {
      if (/^(1|true)$/.test(attributes.date1904 ?? '')) book.dayZero = Date.UTC(1904, 0, 1);
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '';
      const isHidden = /hidden/i.test(attributes.state ?? '');
      if (sheets.push({ name: attributes.name ?? '', id, isHidden }) > entries.size)
        throw damagedWorkbook();
    },
  });
  await readXml(parts.get('xl/_rels/workbook.xml.rels'), slicer, {
    open: (_name, { Id = '', Target = '' }) => targets.set(Id, Target.replace(/^(\/xl\/)?/, 'xl/')),
  });
  await readXml(parts.get('xl/styles.xml'), slicer, {
    open(name, { numFmtId = '', formatCode = '' }, parent) {
      if (name === 'numFmt' && parent === 'numFmts') codes.set(numFmtId, formatCode);
      if (name === 'xf' && parent === 'cellXfs')
        book.looks.push(lookOf(numFmtId, codes.get(numFmtId)));
    },
  });
  await readXml(
    parts.get('xl/sharedstrings.xml'),
    slicer,
    {
      close(name, text, parent) {
        // Japanese text comes with its pronunciation.
        if (name === 't' && parent !== 'rPh') string += text;
        if (name !== 'si') return;
        book.strings.push(unescaped(string));
        string = '';
      },
    },
    MOST_STRING_ELEMENTS,
  );

  const members: Member[] = [];
  for (const { name, id, isHidden } of sheets) {
    const target = targets.get(id)?.toLowerCase() ?? '';
    const xml = parts.get(target);
    // A part that two sheets name is read once.
    parts.delete(target);
    if (isHidden) members.push({ name, note: 'This sheet is hidden, and was left out' });
    else if (xml !== undefined) members.push({ name, ...(await csvOf(xml, book, slicer)) });
  }
  unpacker.textRoom = book.room;
  return members.filter(({ rowNumbers }) => rowNumbers?.length !== 0);
}
