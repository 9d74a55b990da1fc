import { dayOf } from '../../domain/dates/zone.ts';
import type { Frequency } from '../../domain/repeats/rule.ts';
import { compareText } from '../../domain/text/compare.ts';
import type { PlainTodo, ReadContext } from '../format.ts';
import { ruleOfPeriod } from '../dates/repeats.ts';
import { isObject, textOf } from './cursor.ts';

const UNITS = ['daily', 'weekly', 'monthly', 'yearly'];

/** Null for a schedule that says more than is known to be read rightly, such as an end. */
function ruleOf(schedule: unknown, first: string | null): string | null {
  if (!isObject(schedule) || !isObject(schedule.interval) || schedule.end_condition) return null;
  const { interval } = schedule;
  const unit = UNITS.find((name) => name in interval);
  if (unit === undefined) return null;
  const details = textOf(interval[unit]);
  const days = (details.match(/(?<=")[A-Z]{2}(?=[A-Z]{1,4}DAY")/g) ?? []).join();
  if (days !== '' && unit !== 'weekly') return null;
  const freq = unit.toUpperCase() as Frequency;
  const rule = ruleOfPeriod({ freq, interval: Number(interval.interval_multiplier ?? 1) }, first);
  return days === '' ? rule : `${rule};BYDAY=${days}`;
}

/** Takeout lists each occurrence of a repeat as a task. The open ones become one repeating todo. */
export function joinOccurrences(
  open: PlainTodo[],
  schedule: unknown,
  context: ReadContext,
): PlainTodo[] {
  const [first, ...others] = open.sort((a, b) => compareText(a.dueDate ?? '', b.dueDate ?? ''));
  if (first === undefined) return [];
  const rule = ruleOf(
    schedule,
    first.dueDate ? dayOf(first.dueDate, context.clock.timeZone) : null,
  );
  if (rule === null) {
    const message = 'Its repeat was not understood, so each occurrence in the file became a todo';
    first.warnings?.push({ message, kept: schedule ? `repeat: ${textOf(schedule)}` : undefined });
    return open;
  }
  first.repeat = { rule, from: 'due' };
  for (const { line } of others)
    context.warn(line, `This is part of the repeating todo on line ${first.line}`);
  return [first];
}
