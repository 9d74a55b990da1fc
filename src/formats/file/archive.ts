import { isUtf8 } from 'node:buffer';
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { TickoffError } from '../../domain/errors.ts';
import { IMPORT_LIMITS } from '../../domain/transfer.ts';
import { tooLarge, unreadable } from '../unreadable.ts';
import type { TimeSlicer } from '../time-slicer.ts';

const READABLE = /\.(csv|tsv|json|ics|txt|md)$/i;
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\.)/;
/** Deflate packs a thousand to one at best, so a slice cannot unpack to more than 16 MB. */
const SLICE = 16_384;

const damaged = (): TickoffError => unreadable('The ZIP archive is damaged or has a password');

/** What the archive says it holds, by name and unpacked size. Nothing is unpacked. */
function directoryOf(bytes: Buffer): Map<string, number> {
  const sizes = new Map<string, number>();
  let [members, total] = [0, 0];
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (name === '[Content_Types].xml' || name === 'mimetype')
        throw unreadable('This is an office document. Save the sheet as CSV, and import that');
      if (++members > IMPORT_LIMITS.archiveMembers)
        throw unreadable(`The ZIP archive holds more than ${IMPORT_LIMITS.archiveMembers} files`);
      if (CLUTTER.test(name)) return false;
      if (READABLE.test(name) && (total += originalSize) > IMPORT_LIMITS.bytes)
        throw tooLarge('The ZIP archive unpacks to more than');
      sizes.set(name, originalSize);
      return false;
    },
  });
  return sizes;
}

/** Stops as soon as a member outgrows the size that the directory gave for it. */
async function inflate(
  bytes: Buffer,
  sizes: ReadonlyMap<string, number>,
  slicer: TimeSlicer,
): Promise<Map<string, Buffer>> {
  const contents = new Map<string, Buffer>();
  const unzip = new Unzip((file) => {
    let left = sizes.get(file.name);
    if (left === undefined || !READABLE.test(file.name)) return;
    if (contents.has(file.name)) throw damaged();
    const pieces: Uint8Array[] = [];
    file.ondata = (error, piece, isLast) => {
      if (error || (left = (left ?? 0) - piece.length) < 0) throw damaged();
      pieces.push(piece);
      if (isLast) contents.set(file.name, Buffer.concat(pieces));
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += SLICE) {
    unzip.push(bytes.subarray(start, start + SLICE), start + SLICE >= bytes.length);
    if (slicer.isDue()) await slicer.rest();
  }
  return contents;
}

/** Many programs write names in UTF-8 without saying so. */
function nameOf(stored: string): string {
  const bytes = Buffer.from(stored, 'latin1');
  return bytes.toString('latin1') === stored && isUtf8(bytes) ? bytes.toString() : stored;
}

/** `content` is null for a member that cannot hold todos. */
export async function unpack(
  bytes: Buffer,
  slicer: TimeSlicer,
): Promise<{ name: string; content: Buffer | null }[]> {
  try {
    const sizes = directoryOf(bytes);
    const contents = await inflate(bytes, sizes, slicer);
    return [...sizes].map(([name, size]) => {
      const content = contents.get(name) ?? null;
      if (READABLE.test(name) && content?.length !== size) throw damaged();
      return { name: nameOf(name), content: size === 0 ? null : content };
    });
  } catch (error) {
    throw error instanceof TickoffError ? error : damaged();
  }
}
