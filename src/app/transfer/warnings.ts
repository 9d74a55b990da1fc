import type { ImportReport } from '../../domain/catalogue/transfer.ts';
import type { Remark } from '../../domain/rules/import.ts';
import { compareText } from '../../domain/text/compare.ts';

const MOST_WARNINGS = 1000;
/** Up to this many of a kind are listed one by one. */
const FEW = 3;
const LINES_NAMED = 5;

const byPlace = (a: Remark, b: Remark): number =>
  compareText(a.file ?? '', b.file ?? '') || a.line - b.line;

/** The warnings of a report. Those that differ only in what they quote and count are one kind. */
export class Warnings {
  private readonly kinds = new Map<string, { first: Remark[]; count: number }>();
  private unlisted = 0;

  add(remark: Remark): void {
    const kind = remark.message.replace(/"[^]*"|\d[\d:.TZ-]*/g, '');
    const known = this.kinds.get(kind);
    if (known === undefined) {
      // A large file may have a million.
      if (this.kinds.size === MOST_WARNINGS) this.unlisted++;
      else this.kinds.set(kind, { first: [remark], count: 1 });
    } else if (++known.count <= LINES_NAMED + 1) known.first.push(remark);
  }

  get report(): Pick<ImportReport, 'warnings' | 'warningCount'> {
    const all = [...this.kinds.values()].flatMap(({ first, count }) => {
      const [head, ...others] = first.sort(byPlace);
      if (count <= FEW || head === undefined) return first.map((each) => ({ ...each, count: 1 }));
      const isOneFile = others.every(({ file }) => file === head.file);
      const places = new Set(others.map(({ file, line }) => (isOneFile ? line : file)));
      const where = `${isOneFile ? `on line${places.size > 1 ? 's' : ''}` : 'in'} ${[...places].join(', ')}`;
      const more = `${count - 1} more like it, ${where}${count > first.length ? ' …' : ''}`;
      return [{ ...head, message: `${head.message} (${more})`, count }];
    });
    return {
      warnings: all.sort(byPlace).slice(0, MOST_WARNINGS),
      warningCount: all.length + this.unlisted,
    };
  }
}
