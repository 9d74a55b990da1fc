import { isAscii, isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import type { ReadContext } from '../format.ts';
import { NoTodos, quoted, unreadable } from '../unreadable.ts';
import type { TimeSlicer } from '../time-slicer.ts';

/** Takes the bytes of a file slice by slice. */
type Decoder = (slice: Buffer, isLast: boolean) => string;

const SNIFFED = 4096;
const SLICE = 262_144;
// eslint-disable-next-line no-control-regex -- they are what tells a binary file from text
const CONTROLS = /[\0-\x08\x0e\x0f\x11-\x19\x1c-\x1f]/g;
/** Windows' numbers for the code pages that go by another name. */
const CODE_PAGES: ReadonlyMap<string, string> = new Map([
  ['932', 'shift_jis'],
  ['936', 'gb18030'],
  ['949', 'euc-kr'],
  ['950', 'big5'],
  ['866', 'ibm866'],
  ['65001', 'utf-8'],
]);

export function isZip(bytes: Buffer): boolean {
  return ['PK\x03\x04', 'PK\x05\x06'].includes(bytes.toString('latin1', 0, 4));
}

function decoderOf(encoding: string, fatal = false): Decoder {
  const number = /^(?:cp|ms|windows)?-?(\d+)$/i.exec(encoding)?.[1];
  const label = number ? (CODE_PAGES.get(number) ?? `windows-${number}`) : encoding;
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(label.replace(/^mac[-_]?roman$/i, 'macintosh'), { fatal });
  } catch {
    const cause = `${quoted(encoding)} is no known encoding. Name one such as windows-1251`;
    throw unreadable(cause, undefined, 'encoding');
  }
  return (slice, isLast) => {
    try {
      // Unless it streams, Node 20 reads Windows-1252 as Latin-1, which has no euro sign.
      return decoder.decode(slice, { stream: true }) + (isLast ? decoder.decode() : '');
    } catch {
      const cause = `The file is not all in ${encoding}. Save it as UTF-8, or name its encoding with --encoding (encoding in the API)`;
      throw unreadable(cause, undefined, 'encoding');
    }
  };
}

/** By the byte-order mark, or else by where the zero bytes of ASCII characters stand. */
function markedEncodingOf(bytes: Buffer): string | null {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff')
    throw unreadable('The file is in UTF-32. Save it as UTF-8');
  if (start.startsWith('efbbbf') && isUtf8(bytes)) return 'utf-8';
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  const head = bytes.subarray(0, SNIFFED);
  const zerosAt = (side: number): number =>
    head.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) <= Math.max(head.length / 20, Math.min(even, odd) * 10)) return null;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Some calendar programs fold a line in the middle of a character. */
function withFoldsMended(bytes: Buffer): Buffer {
  if (isUtf8(bytes) || !/BEGIN:V/i.test(bytes.toString('latin1', 0, SNIFFED))) return bytes;
  const raw = bytes.toString('latin1').replace(/(\r?\n[ \t])([\x80-\xbf]{1,3})/g, '$2$1');
  const mended = Buffer.from(raw, 'latin1');
  return isUtf8(mended) ? mended : bytes;
}

async function decoderFor(
  bytes: Buffer,
  named: string | undefined,
  slicer: TimeSlicer,
  warn: ReadContext['warn'],
): Promise<Decoder> {
  const marked = markedEncodingOf(bytes);
  if (marked !== null) return decoderOf(marked);
  requireText(bytes.toString('latin1', 0, SNIFFED));
  if (named !== undefined) {
    if (!/utf-?8|65001/i.test(named) && !isAscii(bytes) && isUtf8(bytes))
      warn(1, `This was read as ${named}, as you asked, but it could well be UTF-8`);
    return decoderOf(named, true);
  }
  if (isUtf8(bytes)) return decoderOf('utf-8');
  const legacy = await (await import('./legacy.ts')).legacyDecoding(bytes, slicer, warn);
  return typeof legacy === 'string' ? decoderOf(legacy, true) : legacy;
}

/** A long text that is made from a buffer stays outside the heap. */
async function textOf(bytes: Buffer, decoder: Decoder, slicer: TimeSlicer): Promise<string> {
  const pieces: { bytes: Buffer; isWide: boolean }[] = [];
  let lineEnd: RegExp | undefined;
  let held = '';
  for (let start = 0; start < bytes.length;) {
    // Ends with a line, unless that is very long.
    const end = start + SLICE + bytes.subarray(start + SLICE, start + SLICE * 2).indexOf('\n') + 1;
    const isLast = end >= bytes.length;
    const whole = held + decoder(bytes.subarray(start, end), isLast);
    held = isLast ? '' : (/\r{0,2}$/.exec(whole.slice(-2))?.[0] ?? '');
    // A lone CR ends lines only in a file whose first line ends so. Elsewhere it is part of a cell.
    lineEnd ??= /^[^\r\n]*\r(?!\r?\n)/.test(whole) ? /\r\n?/g : /\r\r?\n/g;
    let text = whole
      .slice(0, whole.length - held.length)
      .replace(lineEnd, '\n')
      .replace(/\uFEFF(?=BEGIN:VCALENDAR\n)/g, '');
    if (start === 0) text = text.replace(/^\uFEFF/, '');
    if (isLast) text = text.replace(/\cZ\n?$/, '');
    const isWide = /[\u0100-\uffff]/.test(text);
    pieces.push({ bytes: Buffer.from(text, isWide ? 'utf16le' : 'latin1'), isWide });
    start = end;
    if (slicer.isDue()) await slicer.rest();
  }
  const isWide = pieces.some((piece) => piece.isWide);
  for (const piece of pieces.filter((each) => each.isWide !== isWide)) {
    piece.bytes = Buffer.from(piece.bytes.toString('latin1'), 'utf16le');
    if (slicer.isDue()) await slicer.rest();
  }
  // Each copy of a large file holds up other requests, so they get a turn between any two.
  const joined = Buffer.allocUnsafe(pieces.reduce((sum, piece) => sum + piece.bytes.length, 0));
  let length = 0;
  for (const piece of pieces) {
    length += piece.bytes.copy(joined, length);
    if (slicer.isDue()) await slicer.rest();
  }
  const text = joined.toString(isWide ? 'utf16le' : 'latin1');
  if (slicer.isDue()) await slicer.rest();
  return text;
}

/** Text with no byte-order mark, whose lines end in `\n`. Only such a mark overrules `encoding`. */
export async function decode(
  given: Buffer,
  encoding: string | undefined,
  slicer: TimeSlicer,
  warn: ReadContext['warn'],
): Promise<string> {
  const bytes = withFoldsMended(given);
  const text = await textOf(bytes, await decoderFor(bytes, encoding, slicer, warn), slicer);
  requireText(text.slice(0, SNIFFED));
  return unfenced(text);
}

/** Text copied out of a chat or a web page may be one Markdown code block. Lines keep their numbers. */
function unfenced(text: string): string {
  const opening = /^```\w*(?=\n)/.exec(text)?.[0];
  if (opening === undefined) return text;
  const end = text.indexOf('\n```');
  return end !== -1 && text.slice(end).trim() === '```' ? text.slice(opening.length, end) : text;
}

function requireText(head: string): void {
  if (head.startsWith('\xd0\xcf\x11\xe0'))
    throw new NoTodos('This is an old or locked Office file. Save the sheet as CSV or .xlsx');
  if (head.startsWith('SQLite format 3'))
    throw new NoTodos('This is a database. Export the todos from the program that made it');
  const controls = head.match(CONTROLS)?.length ?? 0;
  if (controls > Math.max(2, head.length / 50) || head.startsWith('%PDF-'))
    throw new NoTodos('This is not a text file. Export the todos as CSV, JSON, iCalendar or text');
}
