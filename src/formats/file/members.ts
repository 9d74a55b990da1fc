import { NoTodos } from '../unreadable.ts';
import type { TimeSlicer } from '../time-slicer.ts';
import { Unpacker } from './archive.ts';
import { isZip } from './decode.ts';
import type { Member } from './member.ts';

const READABLE = /\.(csv|tsv|json|ics|txt|md|markdown|org|taskpaper|xlsx|zip)$/i;
const VIKUNJA_FILE = /^files\/\d+$/;
const NO_TODOS = 'This is no file of todos, and was left out';

async function membersOfZip(
  bytes: Buffer,
  { unpacker, slicer }: { unpacker: Unpacker; slicer: TimeSlicer },
  depth: number,
): Promise<Member[]> {
  const entries = unpacker.directoryOf(bytes);
  if (entries.has('xl/workbook.xml'))
    return (await import('./workbook.ts')).sheetsOf(bytes, entries, unpacker, slicer);
  if (entries.has('[Content_Types].xml') || entries.has('mimetype'))
    throw new NoTodos(
      'This is an office document. Save the sheet as CSV or .xlsx, and import that',
    );
  if (depth > 1) throw new NoTodos('Archives are searched only one level deep');

  const isVikunja = entries.has('data.json') && entries.has('VERSION');
  const noteOn = (name: string): string | undefined => {
    if (isVikunja && name === 'filters.json') return 'Saved filters were left out';
    // Notion writes a table twice: as one view shows it, and whole.
    if (entries.has(name.replace(/\.csv$/, '_all.csv')) && name.endsWith('.csv'))
      return 'This was left out, because the file that ends in _all.csv has the same rows';
    const isWanted = READABLE.test(name) || (isVikunja && VIKUNJA_FILE.test(name));
    return isWanted && entries.get(name)?.size !== 0 ? undefined : NO_TODOS;
  };
  if (isVikunja) entries.delete('VERSION');
  // It holds "null" or "[]".
  if (isVikunja && (entries.get('filters.json')?.size ?? 0) <= 4) entries.delete('filters.json');
  const wanted = [...entries].filter(([name]) => noteOn(name) === undefined);
  const contents = await unpacker.unpack(bytes, wanted);

  const members: Member[] = [];
  for (const name of entries.keys()) {
    const content = contents.get(name);
    if (content === undefined) members.push({ name, note: noteOn(name) });
    else if (!READABLE.test(name))
      members.push({ name: 'data.json', attachment: { path: name, bytes: content } });
    else if (!isZip(content)) members.push({ name, content });
    else {
      const inner = await membersOfZip(content, { unpacker, slicer }, depth + 1).catch(
        (error: unknown): Member[] => {
          if (!(error instanceof NoTodos)) throw error;
          return [{ name: '', note: `This was left out: ${error.message}` }];
        },
      );
      for (const member of inner)
        members.push({ ...member, name: [name, member.name].filter(Boolean).join('/') });
    }
  }
  return members;
}

/** What an archive holds, with the archives and workbooks in it opened too. */
export function membersOf(bytes: Buffer, slicer: TimeSlicer): Promise<Member[]> {
  return membersOfZip(bytes, { unpacker: new Unpacker(), slicer }, 0);
}
