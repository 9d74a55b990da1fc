import { fold } from '../../domain/text/fold.ts';
import type { Warning } from '../format.ts';
import { quoted } from '../unreadable.ts';
import type { CsvRecord } from './records.ts';

/** A row below the header. It is also the place that warnings about its todo gather in. */
export class Row {
  readonly line: number;
  readonly cells: string[];
  readonly warnings: Warning[] = [];

  constructor(
    { line, cells }: CsvRecord,
    private readonly header: { keys: string[]; cells: string[] },
  ) {
    this.line = line;
    this.cells = cells;
    const surplus = cells.slice(header.keys.length).filter((cell) => cell.trim() !== '');
    if (surplus.length > 0) {
      const message = 'The row has more cells than the header, so some may be in the wrong column';
      this.warnings.push({ message, kept: surplus.join(', ') });
    }
  }

  /** With its outer spaces. */
  raw(key: string | undefined): string {
    return key === undefined ? '' : (this.cells[this.header.keys.indexOf(key)] ?? '');
  }

  get(key: string | undefined): string {
    return this.raw(key).trim();
  }

  /** A whole number in its plain form, however a spreadsheet has spelled it. Other text is folded. */
  code(key: string): string {
    const text = fold(this.get(key)).replace('−', '-');
    const number = Number(text.replace(',', '.'));
    return text !== '' && Number.isSafeInteger(number) ? String(number) : text;
  }

  /** Reports a value that has no place, and keeps it for the description. */
  keep(name: string, value: string, fault = 'has no place in Tickoff'): void {
    if (value === '') return;
    this.warnings.push({
      message: `The ${name} ${quoted(value)} ${fault}`,
      kept: `${name}: ${value}`,
    });
  }

  /** The cells that are filled in columns other than these, by the header's own spelling. */
  others(known: ReadonlySet<string>): { name: string; value: string }[] {
    const { keys, cells: names } = this.header;
    return keys.flatMap((key, index) => {
      const value = this.cells[index]?.trim() ?? '';
      if (value === '' || (known.has(key) && keys.indexOf(key) === index)) return [];
      return { name: names[index]?.trim() || `column ${index + 1}`, value };
    });
  }
}
