import { isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import type { ReadContext } from '../format.ts';
import { quoted, unreadable } from '../unreadable.ts';
import type { TimeSlicer } from '../time-slicer.ts';

const DEFAULT_CODE_PAGE = 'windows-1252';
const SNIFFED = 4096;
const SLICE = 65_536;
// eslint-disable-next-line no-control-regex -- they are what tells a binary file from text
const CONTROLS = /[\0-\x08\x0e\x0f\x11-\x19\x1c-\x1f]/g;
const HIGH_BYTE = /[\x80-\xff]/g;
const UTF8_LETTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const UTF8_OR_BYTE = new RegExp(`${UTF8_LETTER.source}|${HIGH_BYTE.source}`, 'g');

function decodeAs(encoding: string, bytes: Buffer): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    const cause = `${quoted(encoding)} is no known encoding. Name one such as windows-1251`;
    throw unreadable(cause, undefined, 'encoding');
  }
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1, which has no euro sign.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** By the byte-order mark, or else by where the zero bytes of ASCII characters stand. */
function wideEncodingOf(bytes: Buffer): string | null {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff')
    throw unreadable('The file is in UTF-32. Save it as UTF-8');
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  const head = bytes.subarray(0, SNIFFED);
  const zerosAt = (side: number): number =>
    head.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) <= Math.max(head.length / 20, Math.min(even, odd) * 10)) return null;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeLegacy(bytes: Buffer, warn: ReadContext['warn']): string {
  requireText(bytes.toString('latin1', 0, SNIFFED));
  const raw = bytes.toString('latin1');
  // Some calendar programs fold a line in the middle of a character.
  const mended = Buffer.from(raw.replace(/(\r?\n[ \t])([\x80-\xbf]{1,3})/g, '$2$1'), 'latin1');
  if (isUtf8(mended)) return mended.toString();

  // Each byte is one character of this, so the two can be read side by side.
  const legacy = decodeAs(DEFAULT_CODE_PAGE, bytes).split('\n');
  let first: number | undefined;
  const lines = raw.split('\n').map((line, index) => {
    const others = line.replace(UTF8_LETTER, '').match(HIGH_BYTE)?.length ?? 0;
    if (others > 0) first ??= index + 1;
    const western = legacy[index] ?? '';
    // Where two programs have written to a file, some of it is UTF-8 all the same.
    if (others > (line.match(UTF8_LETTER)?.length ?? 0)) return western;
    return line.replace(UTF8_OR_BYTE, (found, at: number) =>
      found.length > 1 ? Buffer.from(found, 'latin1').toString() : western.charAt(at),
    );
  });
  warn(
    first ?? 1,
    'This is not UTF-8, and was read as Windows-1252. If letters look wrong, name the encoding with --encoding (encoding in the API)',
  );
  return lines.join('\n');
}

async function withLineFeeds(text: string, lineEnd: RegExp, slicer: TimeSlicer): Promise<string> {
  if (!text.includes('\r')) return text;
  const slices: string[] = [];
  for (let start = 0; start < text.length;) {
    const end = text.indexOf('\n', start + SLICE) + 1 || text.length;
    slices.push(text.slice(start, end).replace(lineEnd, '\n'));
    start = end;
    if (slicer.isDue()) await slicer.rest();
  }
  return slices.join('');
}

/** Text with no byte-order mark, whose lines end in `\n`. */
export async function decode(
  bytes: Buffer,
  codePage: string | undefined,
  slicer: TimeSlicer,
  warn: ReadContext['warn'],
): Promise<string> {
  const wide = wideEncodingOf(bytes);
  let text: string;
  if (wide !== null) text = decodeAs(wide, bytes);
  else if (isUtf8(bytes)) text = bytes.toString();
  else if (codePage !== undefined) text = decodeAs(codePage, bytes);
  else text = decodeLegacy(bytes, warn);
  requireText(text.slice(0, SNIFFED));
  // A lone CR ends lines only in a file whose first line ends so. Elsewhere it is part of a cell.
  const lineEnd = /^[^\r\n]*\r(?!\r?\n)/.test(text) ? /\r\n?/g : /\r\r?\n/g;
  const plain = (await withLineFeeds(text, lineEnd, slicer))
    .replace(/^\uFEFF|\uFEFF(?=BEGIN:VCALENDAR\n)/g, '')
    .replace(/\cZ\n?$/, '');
  return unfenced(plain);
}

/** Text copied out of a chat or a web page may be one Markdown code block. Lines keep their numbers. */
function unfenced(text: string): string {
  const opening = /^```\w*(?=\n)/.exec(text)?.[0];
  if (opening === undefined) return text;
  const end = text.indexOf('\n```');
  return end !== -1 && text.slice(end).trim() === '```' ? text.slice(opening.length, end) : text;
}

function requireText(head: string): void {
  const controls = head.match(CONTROLS)?.length ?? 0;
  if (controls > Math.max(2, head.length / 50) || head.startsWith('%PDF-'))
    throw unreadable('This is not a text file. Export the todos as CSV, JSON, iCalendar or text');
}
