import type { FileContext } from '../format.ts';
import { NoTodos, quoted } from '../unreadable.ts';
import type { Choice } from './choices.ts';
import { findHeader, type Header, type TableKind } from './header.ts';
import { recordsOf } from './records.ts';
import { Row } from './row.ts';

const EXPECTED: Record<TableKind, string> = {
  todoist: 'the columns TYPE and CONTENT, as Todoist writes them',
  ticktick: 'the columns "List Name" and "Title", as TickTick writes them',
  csv: 'a column of titles',
};
/** What Excel and TickTick write above a header. */
const PREAMBLE = /^(sep=|(Date|Version): \d|Status:\s+0 Normal)/;
const DATE = /^(\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{2,4})/;

/** No column is named by a date, so such a first row is a todo. The columns then have numbers. */
function orNone(header: Header): Header {
  if (header.score > 0 || !header.cells.some((cell) => DATE.test(cell))) return header;
  const cells = header.cells.map(() => '');
  return { ...header, line: header.line - 1, cells, keys: cells };
}

/** The rows below the header. Those above it are reported. */
export function openTable(
  text: string,
  kind: TableKind,
  context: FileContext,
  choices: readonly Choice[] = [],
): { header: Header; rows: Iterable<Row> } {
  const found = findHeader(text, choices);
  const needed = { todoist: ['type', 'content'], ticktick: ['listname', 'title'], csv: [] }[kind];
  if (found === undefined || !needed.every((key) => found.keys.includes(key)))
    throw new NoTodos(`No header row has ${EXPECTED[kind]}`);
  const header = orNone(found);

  function* rows(): Generator<Row> {
    let count = 0;
    for (const { line: start, cells } of recordsOf(text, header.delimiter)) {
      const line = context.rowNumbers?.[count++] ?? start;
      // Files that were joined repeat the header.
      const isHeader =
        header.cells.length > 1 &&
        header.cells.every((cell, index) => cell.trim() === cells[index]?.trim());
      if (start > header.line && !isHeader) yield new Row({ line, cells }, header);
      if (start >= header.line) continue;
      const above = cells.filter((cell) => cell.trim() !== '').join(', ');
      if (!PREAMBLE.test(above))
        context.warn(line, `${quoted(above)} stands above the header, and was left out`);
    }
  }
  return { header, rows: rows() };
}
