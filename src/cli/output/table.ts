import { printable } from '../../domain/text/safe.ts';
import { paint, terminalWidth, type Style } from './terminal.ts';

export type Cell = string | { text: string; style?: Style | undefined };

export interface Column {
  title: string;
  /** How narrow it may be cut to fit the terminal. Without it, it is never cut. */
  narrowest?: number;
  alignRight?: boolean;
}

type Measure = (text: string) => number;

const GAP = '  ';
/** Characters known to take one column, for which the slow-loading width tables are not needed. */
const NARROW = /^[ -~\u00a1-\u00ac\u00ae-\u024f…↻✓└█·]*$/;
/** In a pipe nothing is cut, so one long title must not push every other line as wide. */
const WIDEST_PADDING = 60;

async function measureFor(texts: string[]): Promise<Measure> {
  if (texts.every((text) => NARROW.test(text))) return (text) => text.length;
  const { default: stringWidth } = await import('string-width');
  return (text) => (NARROW.test(text) ? text.length : stringWidth(text));
}

function cut(text: string, width: number, measure: Measure): string {
  if (measure(text) <= width) return text;
  if (NARROW.test(text)) return `${text.slice(0, width - 1)}…`;
  let kept = '';
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    if (measure(kept + segment) >= width) break;
    kept += segment;
  }
  return `${kept}…`;
}

/** Takes from whichever column is furthest above its narrowest, in proportion. */
function narrowed(widths: number[], columns: Column[], available: number): number[] {
  const result = widths.map((width) => Math.min(width, available));
  const slack = (index: number): number =>
    (result[index] ?? 0) / (columns[index]?.narrowest ?? Infinity);
  while (result.reduce((sum, width) => sum + width + GAP.length, -GAP.length) > available) {
    const index = result.reduce((best, _, other) => (slack(other) > slack(best) ? other : best), 0);
    const width = result[index] ?? 0;
    if (slack(index) === 0 || width <= 4) break;
    result[index] = width - 1;
  }
  return result;
}

/** Aligned lines. A terminal also gets a heading, colors and a fit; empty columns are left out. */
export async function table(
  allColumns: Column[],
  allRows: Cell[][],
  margin = 0,
): Promise<string[]> {
  const available = terminalWidth();
  const cells = allRows.map((row) =>
    row.map((cell) =>
      typeof cell === 'string'
        ? { text: printable(cell) }
        : { ...cell, text: printable(cell.text) },
    ),
  );
  const isUsed = allColumns.map((_, index) => cells.some((row) => row[index]?.text));
  const columns = allColumns.filter((_, index) => isUsed[index]);
  const rows: Exclude<Cell, string>[][] = cells.map((row) =>
    row.filter((_, index) => isUsed[index]),
  );
  if (available !== null && columns.some(({ title }) => title !== '')) {
    rows.unshift(columns.map(({ title }) => ({ text: title, style: 'dim' })));
  }

  const measure = await measureFor(rows.flat().map(({ text }) => text));
  const natural = columns.map((_, index) =>
    rows.reduce((most, row) => Math.max(most, measure(row[index]?.text ?? '')), 0),
  );
  const widths =
    available === null
      ? natural.map((width) => Math.min(width, WIDEST_PADDING))
      : narrowed(natural, columns, available - margin);
  return rows.map((row) =>
    row
      .map(({ text, style }, index) => {
        const width = widths[index] ?? 0;
        const shown = available === null ? text : cut(text, width, measure);
        const padding = ' '.repeat(Math.max(0, width - measure(shown)));
        return columns[index]?.alignRight
          ? padding + paint(shown, style)
          : paint(shown, style) + padding;
      })
      .join(GAP)
      .trimEnd(),
  );
}
