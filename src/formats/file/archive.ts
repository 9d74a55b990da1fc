// Reads a ZIP by its directory. Unpacking it as a stream goes astray in a member that is a ZIP itself.
import { isUtf8 } from 'node:buffer';
import { promisify } from 'node:util';
import { inflateRaw } from 'node:zlib';
import { TickoffError } from '../../domain/errors.ts';
import { IMPORT_LIMITS } from '../../domain/transfer.ts';
import { tooLarge, unreadable } from '../unreadable.ts';

export interface Entry {
  /** Unpacked. */
  size: number;
  packedSize: number;
  /** Of its own header. */
  offset: number;
  isDeflated: boolean;
  hasPassword: boolean;
}

const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\.)/;
/** Stands for a number that is in the ZIP64 part. */
const ELSEWHERE = 0xffffffff;

const damaged = (): TickoffError => unreadable('The ZIP archive is damaged or has a password');

/** Reading past the end throws, which is how most damage shows. */
function* entriesOf(zip: Buffer): Generator<[string, Entry]> {
  const end = zip.lastIndexOf('PK\x05\x06');
  if (end === -1) throw damaged();
  let at = zip.readUInt32LE(end + 16);
  if (at === ELSEWHERE)
    at = Number(zip.readBigUInt64LE(Number(zip.readBigUInt64LE(end - 12)) + 48));
  while (zip.toString('latin1', at, at + 4) === 'PK\x01\x02') {
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extrasEnd = nameEnd + zip.readUInt16LE(at + 30);
    let wide = nameEnd;
    while (wide < extrasEnd && zip.readUInt16LE(wide) !== 1) wide += 4 + zip.readUInt16LE(wide + 2);
    wide -= 4;
    const [size = 0, packedSize = 0, offset = 0] = [24, 20, 42].map((place) => {
      const number = zip.readUInt32LE(at + place);
      return number === ELSEWHERE ? Number(zip.readBigUInt64LE((wide += 8))) : number;
    });
    const name = zip.subarray(at + 46, nameEnd);
    const [isDeflated, hasPassword] = [
      zip.readUInt16LE(at + 10) !== 0,
      zip.readUInt8(at + 8) % 2 === 1,
    ];
    // Many programs write names in UTF-8 without saying so.
    yield [
      name.toString(isUtf8(name) ? 'utf8' : 'latin1'),
      { size, packedSize, offset, isDeflated, hasPassword },
    ];
    at = extrasEnd + zip.readUInt16LE(at + 32);
  }
  if (!zip.toString('latin1', at, at + 2).startsWith('PK')) throw damaged();
}

/** It stops as soon as the content outgrows the size that the directory gave for it. */
async function contentOf(zip: Buffer, entry: Entry): Promise<Buffer> {
  const { size, packedSize, offset } = entry;
  const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28);
  const packed = zip.subarray(start, start + packedSize);
  const content = entry.isDeflated
    ? await promisify(inflateRaw)(packed, { maxOutputLength: size + 1 })
    : packed;
  if (content.length !== size || entry.hasPassword) throw damaged();
  return content;
}

/** Opens the archives of one import, workbooks too, which all count towards the same limits. */
export class Unpacker {
  /** How much more text the cells of workbooks may come to. */
  textRoom: number = IMPORT_LIMITS.bytes;
  private members = 0;
  private bytes = 0;

  /** What the archive says it holds, by name. Nothing is unpacked. */
  directoryOf(zip: Buffer): Map<string, Entry> {
    const entries = new Map<string, Entry>();
    try {
      for (const [name, entry] of entriesOf(zip)) {
        if (++this.members > IMPORT_LIMITS.archiveMembers)
          throw unreadable(`The ZIP archive holds more than ${IMPORT_LIMITS.archiveMembers} files`);
        if (entries.has(name)) throw damaged();
        if (!CLUTTER.test(name)) entries.set(name, entry);
      }
    } catch (error) {
      throw error instanceof TickoffError ? error : damaged();
    }
    return entries;
  }

  async unpack(zip: Buffer, entries: [string, Entry][]): Promise<Map<string, Buffer>> {
    // Entries may overlap, so what is read counts too, if it is more.
    for (const [, { size, packedSize }] of entries) this.bytes += Math.max(size, packedSize);
    if (this.bytes > IMPORT_LIMITS.bytes) throw tooLarge('The ZIP archive unpacks to more than');
    const contents = new Map<string, Buffer>();
    try {
      for (const [name, entry] of entries) contents.set(name, await contentOf(zip, entry));
    } catch {
      throw damaged();
    }
    return contents;
  }
}
