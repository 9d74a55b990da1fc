import { isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import type { ReadContext } from '../format.ts';
import type { TimeSlicer } from '../time-slicer.ts';
import { unreadable } from '../unreadable.ts';
import { guessEncoding, WESTERN } from './encodings.ts';

const SAMPLE = { lines: 300, line: 400 };
const HIGH_BYTE = /[\x80-\xff]/g;
const UTF8_LETTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const UTF8_OR_BYTE = new RegExp(`${UTF8_LETTER.source}|${HIGH_BYTE.source}`, 'g');

/** Where two programs have written to a file, some of it is UTF-8 all the same. */
function westernOrUtf8(bytes: Buffer): string {
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1, which has no euro sign.
  const legacy = new TextDecoder(WESTERN).decode(bytes, { stream: true }).split('\n');
  // Each byte is one character of that, so the two can be read side by side.
  const lines = bytes.toString('latin1').split('\n');
  return lines
    .map((line, index) => {
      const others = line.replace(UTF8_LETTER, '').match(HIGH_BYTE)?.length ?? 0;
      const western = legacy[index] ?? '';
      if (others > (line.match(UTF8_LETTER)?.length ?? 0)) return western;
      return line.replace(UTF8_OR_BYTE, (found, at: number) =>
        found.length > 1 ? Buffer.from(found, 'latin1').toString() : western.charAt(at),
      );
    })
    .join('\n');
}

/** The first lines that are not UTF-8, each from the word that shows it. */
async function sampleOf(
  bytes: Buffer,
  slicer: TimeSlicer,
): Promise<{ line: number; sample: Buffer }> {
  const pieces: Buffer[] = [];
  let first: number | undefined;
  for (let [start, line] = [0, 1]; start < bytes.length && pieces.length < SAMPLE.lines; line++) {
    const content = bytes.subarray(start, (start = bytes.indexOf('\n', start) + 1 || bytes.length));
    if (line % 1000 === 0 && slicer.isDue()) await slicer.rest();
    if (isUtf8(content)) continue;
    first ??= line;
    const from = Math.max(0, content.findIndex((byte) => byte > 127) - 10);
    // A blank is part of no character, so a long line is cut at one.
    const end = content.indexOf(' ', from + SAMPLE.line) + 1 || content.length;
    pieces.push(content.subarray(from, Math.min(end, from + SAMPLE.line * 10)));
  }
  return { line: first ?? 1, sample: Buffer.concat(pieces) };
}

/** The name of the code page, or a way to decode whole lines. It refuses rather than garble. */
export async function legacyDecoding(
  bytes: Buffer,
  slicer: TimeSlicer,
  warn: ReadContext['warn'],
): Promise<string | ((lines: Buffer) => string)> {
  const { line, sample } = await sampleOf(bytes, slicer);
  const { encoding, candidates } = guessEncoding(sample, westernOrUtf8(sample));
  const advice = 'name the encoding with --encoding (encoding in the API)';
  if (encoding === null) {
    const likely = candidates.length === 0 ? '' : ` It may be ${candidates.join(' or ')}.`;
    const cause = `This is not UTF-8, and its encoding is not certain.${likely} Save it as UTF-8, or ${advice}`;
    throw unreadable(cause, line, 'encoding');
  }
  const name = encoding.replace('windows', 'Windows');
  warn(
    line,
    `This is not UTF-8, and was read as ${name}. If letters look wrong, take the import back and ${advice}`,
  );
  return encoding === WESTERN ? westernOrUtf8 : encoding;
}
