// Release 1 read every outline as Markdown or as todo.txt. What it imported must not come twice.
import { TickoffError } from '../../domain/errors.ts';
import { fold } from '../../domain/text/fold.ts';
import { IMPORT_LIMITS, type ImportFormat } from '../../domain/transfer.ts';
import type { FileContext } from '../format.ts';
import { READERS } from '../table.ts';
import type { TimeSlicer } from '../time-slicer.ts';
import { Ids } from './ids.ts';

const OUTLINES: ImportFormat[] = ['org', 'logseq', 'taskpaper', 'markdown'];
const CHECKBOX = /^[ \t]*(([-*+]|\d+[.)])[ \t\xa0]+)?\[[ \xa0xX]\]\s/m;

/** By line, the id that release 1 gave it. Empty if that read the file in the same format. */
export async function formerIdsOf(
  text: string,
  format: ImportFormat,
  context: FileContext,
  { chosenList, slicer }: { chosenList: string | undefined; slicer: TimeSlicer },
): Promise<Map<number, string>> {
  const byLine = new Map<number, string>();
  if (!OUTLINES.includes(format)) return byLine;
  const wasMarkdown =
    /\.(md|markdown)$/i.test(context.fileName) || CHECKBOX.test(text.slice(0, 65_536));
  const former = wasMarkdown ? 'markdown' : 'todotxt';
  if (former === format) return byLine;
  const ids = new Ids();
  const byKey = new Map<string | undefined, string>();
  try {
    for (const todo of (await READERS[former]())(text, context)) {
      if (slicer.isDue()) await slicer.rest();
      if (todo === null) continue;
      const list = chosenList ?? todo.asReleased?.list ?? todo.list ?? 'Inbox';
      const id = ids.of(todo, byKey.get(todo.parent) ?? fold(list));
      if (todo.key !== undefined) byKey.set(todo.key, id);
      if (byLine.set(todo.line, id).size > IMPORT_LIMITS.todos) return new Map();
    }
  } catch (error) {
    // Then release 1 refused the file.
    if (!(error instanceof TickoffError)) throw error;
  }
  return byLine;
}
