import type { Instant } from '../../domain/dates/when.ts';
import type { Dates } from '../dates/dates.ts';
import type { PlainTodo } from '../format.ts';
import { quoted } from '../unreadable.ts';
import { stateNamed, type State } from '../words.ts';
import type { Cell, Layout } from './layout.ts';
import type { Row } from './row.ts';

export const NOTHING = /^(none|never|no|false|n\/a|null|-|0\/0\/00|)$/i;

type Completion = Pick<PlainTodo, 'completed' | 'completedAt' | 'discardedAt'>;

/**
 * Weighs every column that speaks of completion. One that says "done", or when, is enough, for a
 * status is more often left behind than set by mistake. `remarks` are statuses that say more.
 */
export function completionOf(
  row: Row,
  layout: Layout,
  { dates, timeZone, now }: { dates: Dates; timeZone: string; now: Instant },
): { fields: Completion; remarks: Cell[] } {
  const filled = (field: 'completed' | 'completedAt' | 'discarded'): Cell[] =>
    layout
      .cells(row, field)
      .flatMap(({ name, value }) => (value.trim() ? { name, value: value.trim() } : []));
  const isDate = ({ value }: Cell): boolean =>
    stateNamed(value) === undefined && dates.fixed(value, row.line, timeZone) !== null;
  const timeOf = (cell: Cell | undefined, name: string): Instant | undefined =>
    dates.instant(name, cell?.value ?? '', row, timeZone);

  const statuses = filled('completed');
  const saying = (...states: (State | undefined)[]): Cell[] =>
    statuses.filter((cell) => !isDate(cell) && states.includes(stateNamed(cell.value)));
  // A column that says "done" may say when instead.
  const [finished] = [
    ...statuses.filter(isDate),
    ...filled('completedAt').filter(({ value }) => !NOTHING.test(value)),
  ];
  const completedAt = timeOf(finished, 'time of completion');
  const [open] = saying('open', 'underWay');
  const done = saying('done')[0] ?? (completedAt || !open ? finished : undefined);
  const hasBoard = layout.program?.hasBoard === true;
  if (done === undefined && !hasBoard)
    for (const { value } of saying(undefined))
      row.keep('status', value, 'was read as not completed');

  const [cancelled] = saying('cancelled');
  // What was finished and then archived stays finished.
  const shelved = done
    ? []
    : filled('discarded').filter((cell) => isDate(cell) || stateNamed(cell.value) === 'done');
  if (cancelled ?? shelved[0]) {
    const discardedAt = timeOf(shelved.find(isDate), 'time of discarding') ?? completedAt ?? now;
    return { fields: { completed: false, discardedAt }, remarks: [] };
  }
  if (done && open) {
    const [yes, no] = [done, open].map(
      ({ name, value }) => `${quoted(name)} says ${quoted(value)}`,
    );
    const message = `The columns disagree: ${yes}, but ${no}. It was read as completed`;
    row.warnings.push({ message, kept: `${open.name.toLowerCase()}: ${open.value}` });
  }
  const remarks = hasBoard ? [] : done ? saying(undefined) : saying('underWay');
  return { fields: { completed: done !== undefined, completedAt }, remarks };
}
