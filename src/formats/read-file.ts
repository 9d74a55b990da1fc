import type { ImportOptions } from '../domain/catalogue/transfer.ts';
import type { Clock } from '../domain/dates/zone.ts';
import { TickoffError } from '../domain/errors.ts';
import type { Incoming, IncomingList } from '../domain/rules/import.ts';
import { IMPORT_LIMITS, type ImportFormat } from '../domain/transfer.ts';
import { Contents } from './incoming/contents.ts';
import { decode } from './file/decode.ts';
import { detect } from './file/detect.ts';
import { TimeSlicer } from './time-slicer.ts';
import { READERS } from './table.ts';
import { tooLarge, unreadable } from './unreadable.ts';

/** Reads and checks a whole file or archive, or refuses it. `list` is to take everything. */
export async function readFile(
  bytes: Buffer,
  options: ImportOptions,
  clock: Clock,
  list?: IncomingList,
): Promise<Incoming> {
  if (bytes.length > IMPORT_LIMITS.bytes) throw tooLarge();
  const slicer = new TimeSlicer();
  const contents = new Contents(clock, slicer);

  async function readMember(member: Buffer, file: string | null): Promise<ImportFormat> {
    const fileName = (file ?? options.fileName ?? '').split(/[/\\]/).at(-1) ?? '';
    const context = { ...contents.notesOn(file), clock, fileName, dateOrder: options.dateOrder };
    let doubt = '';
    const text = await decode(member, options.encoding, slicer, (line, message) => {
      context.warn(line, message);
      doubt = `. ${message}`;
    });
    try {
      const format = options.format ?? (await detect(text, fileName));
      const read = await READERS[format]();
      for (const todo of read(text, context)) {
        if (todo !== null) contents.add(todo, file);
        if (slicer.isDue()) await slicer.rest();
      }
      return format;
    } catch (error) {
      // A wrong guess at the encoding may be why the file makes no sense.
      throw reworded(error, (message) => message + doubt);
    }
  }

  let format: ImportFormat | undefined;
  if (!['PK\x03\x04', 'PK\x05\x06'].includes(bytes.toString('latin1', 0, 4))) {
    format = await readMember(bytes, null);
  } else {
    const { unpack } = await import('./file/archive.ts');
    for (const { name, content } of await unpack(bytes, slicer)) {
      if (content === null)
        contents.notesOn(name).warn(1, 'This is no file of todos, and was left out');
      else
        format = await readMember(content, name).catch((error: unknown) => {
          throw reworded(error, (message) => `${name}: ${message}`);
        });
    }
  }
  if (format === undefined) throw unreadable('The ZIP archive holds no file of todos');
  return { format, ...(await contents.checked(list)) };
}

function reworded(error: unknown, reword: (message: string) => string): unknown {
  if (!(error instanceof TickoffError)) return error;
  return new TickoffError(error.code, reword(error.message), { issues: error.issues });
}
