import type { FileUsage } from '../domain/catalogue/attachments.ts';
import type { ImportOptions } from '../domain/catalogue/transfer.ts';
import type { Clock } from '../domain/dates/zone.ts';
import { TickoffError } from '../domain/errors.ts';
import type { Incoming, IncomingList } from '../domain/rules/import.ts';
import {
  EXPORT_FORMATS,
  FORMAT_NAMES,
  IMPORT_LIMITS,
  type ImportFormat,
} from '../domain/transfer.ts';
import { Contents } from './incoming/contents.ts';
import { Files } from './incoming/files.ts';
import { formerIdsOf } from './incoming/former-ids.ts';
import { decode, isZip } from './file/decode.ts';
import { detect, looksLikeProse } from './file/detect.ts';
import type { Member } from './file/member.ts';
import type { FileContext } from './format.ts';
import { parseChoices } from './tables/choices.ts';
import { TimeSlicer } from './time-slicer.ts';
import { READERS } from './table.ts';
import { NoTodos, tooLarge } from './unreadable.ts';

/** The todos of a file up to this size fit in the heap. An archive may unpack to any size. */
const SMALL = { bytes: 4_000_000, todos: 12_000 };

/** Reads the files of one import into its contents. */
class Reading {
  readonly columns = new Map<string, Incoming['columns'][number]>();
  program: string | null = null;

  constructor(
    private readonly options: ImportOptions,
    private readonly clock: Clock,
    private readonly contents: Contents,
    private readonly slicer: TimeSlicer,
  ) {}

  /** One file. `file` is its name in an archive. With `needsMarks`, a plain note gives null. */
  async read(
    { content = Buffer.alloc(0), rowNumbers }: Omit<Member, 'name'>,
    file: string | null,
    needsMarks = false,
  ): Promise<ImportFormat | null> {
    const { options, contents, slicer } = this;
    const notes = contents.notesOn(file);
    const fileName = rowNumbers
      ? '.csv'
      : ((file ?? options.fileName ?? '').split(/[/\\]/).at(-1) ?? '');
    let doubt: [number, string] | undefined;
    const encoding = rowNumbers ? 'utf-8' : options.encoding;
    const text = await decode(content, encoding, slicer, (...warning) => (doubt = warning));
    let [todos, lists, remark] = [0, 0, ''];
    const context: FileContext = {
      ...notes,
      clock: this.clock,
      fileName,
      dateOrder: options.dateOrder,
      columns: options.columns,
      isMember: file !== null,
      rowNumbers,
      warn(line, message) {
        remark ||= `. ${message}`;
        notes.warn(line, message);
      },
      declareList(line, list) {
        lists++;
        notes.declareList(line, list);
      },
      declareColumns: (columns, program) => {
        for (const column of columns)
          if (this.columns.size < IMPORT_LIMITS.columns && !this.columns.has(column.name))
            this.columns.set(column.name, column);
        this.program ??= program ?? (rowNumbers ? 'Workbook' : null);
      },
    };
    try {
      const { format, isMarked } = options.format
        ? { format: options.format, isMarked: true }
        : await detect(text, fileName, parseChoices(options.columns));
      if (needsMarks && !isMarked) return null;
      const setting = { chosenList: contents.chosen?.name, slicer };
      const formerIds = await formerIdsOf(text, format, context, setting);
      for (const todo of (await READERS[format]())(text, context)) {
        if (todo !== null) contents.add(todo, file, formerIds.get(todo.line));
        if (todo !== null) todos++;
        if (slicer.isDue()) await slicer.rest();
      }
      // An export of no todos is sound. What has other things in their place is not.
      const isBlank = [...EXPORT_FORMATS, 'todoist'].includes(format) && remark === '';
      if (todos === 0 && !isBlank && (lists === 0 || format === 'ical'))
        throw new NoTodos(`This was read as ${FORMAT_NAMES[format]}, and has no todos${remark}`);
      if (format === 'todotxt' && !isMarked && looksLikeProse(text))
        notes.warn(1, 'This looks like running text, and each of its lines was read as a todo');
      if (doubt !== undefined) notes.warn(...doubt);
      return format;
    } catch (error) {
      // A wrong guess at the encoding may be why the file makes no sense.
      throw reworded(error, (message) => (doubt ? `${message}. ${doubt[1]}` : message));
    }
  }

  /** Plain lines and bullets count as todos only in an archive that has nothing surer. */
  async readArchive(members: Member[]): Promise<ImportFormat> {
    let format: ImportFormat | undefined;
    let refusal: NoTodos | undefined;
    const leaveOut = (name: string, note: string): void =>
      this.contents.notesOn(name).warn(1, note);
    const tryToRead = async (member: Member, needsMarks: boolean): Promise<boolean> => {
      try {
        const found = await this.read(member, member.name, needsMarks);
        format = found ?? format;
        return found !== null;
      } catch (error) {
        const named = reworded(error, (message) => `${member.name}: ${message}`);
        if (!(error instanceof NoTodos) || !(named instanceof NoTodos)) throw named;
        refusal ??= named;
        leaveOut(member.name, `This was left out: ${error.message}`);
        return true;
      }
    };
    const plain: Member[] = [];
    for (const member of members) {
      if (member.attachment)
        this.contents
          .notesOn(member.name)
          .declareFile(member.attachment.path, member.attachment.bytes);
      if (member.note !== undefined) leaveOut(member.name, member.note);
      if (member.content && !(await tryToRead(member, true))) plain.push(member);
    }
    const hasSurer = format !== undefined;
    for (const member of plain) {
      if (hasSurer)
        leaveOut(member.name, 'Nothing in this text is marked as a todo, so it was left out');
      else await tryToRead(member, false);
    }
    if (format === undefined) throw refusal ?? new NoTodos('The archive holds no file of todos');
    return format;
  }
}

/** Reads and checks a whole file or archive, or refuses it. `list` is to take everything. */
export async function readFile(
  bytes: Buffer,
  options: ImportOptions,
  clock: Clock,
  list: IncomingList | undefined,
  usage: FileUsage,
): Promise<Incoming> {
  if (bytes.length > IMPORT_LIMITS.bytes) throw tooLarge();
  const slicer = new TimeSlicer();
  const mostInHeap = bytes.length <= SMALL.bytes && !isZip(bytes) ? SMALL.todos : 0;
  const contents = new Contents(clock, slicer, list, new Files(usage), mostInHeap);
  const reading = new Reading(options, clock, contents, slicer);
  const format = isZip(bytes)
    ? await reading.readArchive(await (await import('./file/members.ts')).membersOf(bytes, slicer))
    : ((await reading.read({ content: bytes }, null)) ?? 'todotxt');
  const { program, columns } = reading;
  return { format, program, columns: [...columns.values()], ...(await contents.checked()) };
}

function reworded(error: unknown, reword: (message: string) => string): unknown {
  if (error instanceof NoTodos) return new NoTodos(reword(error.message), error.issues);
  if (!(error instanceof TickoffError)) return error;
  return new TickoffError(error.code, reword(error.message), { issues: error.issues });
}
