// Rows that people add to a sheet for its readers, and that are no todos.
import { fold } from '../../domain/text/fold.ts';
import type { Layout } from './layout.ts';
import type { Row } from './row.ts';

const TOTAL =
  /^((grand |sub-? ?)?totals?|sum|summe|gesamt|totale|totaal|suma|razem|итого|всего|合计|总计|合計) ?:?$/;
const AMOUNT = /^[-+\p{Sc}]{0,2} ?\d[\d\s.,:']{0,20}(\p{Sc}|%|\p{L}{1,5})?$/u;
const BRACKETED = /^(\([^()]{1,30}\)|\[[^[\]]{1,30}\])$/;

/** What the row holds, if it is such a row. A todo may well be called "Total", so it takes more. */
export function furnitureIn(row: Row, layout: Layout, isFirst: boolean): 'totals' | 'units' | null {
  if (layout.program !== undefined || !(isFirst || row.cells.some(isTotal))) return null;
  const filled = row.cells.map((cell) => cell.trim()).filter(Boolean);
  if (filled.length < 2) return null;
  if (isFirst && filled.every((cell) => BRACKETED.test(cell))) return 'units';
  const amounts = [...layout.all(row, 'other'), ...layout.all(row, 'ignore')].filter((cell) =>
    AMOUNT.test(cell),
  );
  return filled.some(isTotal) && amounts.length === filled.length - 1 ? 'totals' : null;
}

function isTotal(cell: string): boolean {
  return cell.length > 1 && cell.length < 16 && TOTAL.test(fold(cell).trim());
}
