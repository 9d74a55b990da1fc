// Org's time stamps, which Logseq has too: DEADLINE: <2031-03-25 Tue 09:00 +1m -3d>
import { dayOf } from '../../domain/dates/zone.ts';
import type { Frequency } from '../../domain/repeats/rule.ts';
import type { Dates, TodoBeingRead } from '../dates/dates.ts';
import { ruleOfPeriod } from '../dates/repeats.ts';
import type { PlainTodo } from '../format.ts';
import { quoted } from '../unreadable.ts';

export const PLANNING_LINE = /^(DEADLINE|SCHEDULED|CLOSED): *[<[]/;
const PLANNING = /(DEADLINE|SCHEDULED|CLOSED): {0,9}[<[]([^>\]]{0,80})[>\]]/g;
const UNITS: Record<string, Frequency> = { d: 'DAILY', w: 'WEEKLY', m: 'MONTHLY', y: 'YEARLY' };

/** Without the weekday, which is in the writer's language, and without a repeat. */
export function dateIn(stamp: string): string {
  const day = /\d{4}-\d\d-\d\d/.exec(stamp)?.[0] ?? stamp;
  return [day, /(?<= )\d\d?:\d\d/.exec(stamp)?.[0]].filter(Boolean).join(' ');
}

export function addPlanning(
  todo: PlainTodo & TodoBeingRead,
  text: string,
  dates: Dates,
  timeZone: string,
): void {
  for (const [, word, stamp = ''] of text.matchAll(PLANNING)) {
    if (word === 'CLOSED') {
      todo.completedAt = dates.instant('time of completion', dateIn(stamp), todo);
      continue;
    }
    const when = dates.when('date', dateIn(stamp), todo);
    todo[word === 'DEADLINE' ? 'dueDate' : 'startDate'] = when;
    const [repeater, kind, count, unit = ''] =
      /(?<= )(\.\+|\+\+?)(\d{1,4})([a-z])/.exec(stamp) ?? [];
    if (repeater === undefined || when === null || (todo.repeat && word !== 'DEADLINE')) continue;
    const [freq, interval] = [UNITS[unit], Number(count)];
    const from = kind === '.+' ? 'completion' : 'due';
    const first = from === 'due' ? dayOf(when, timeZone) : null;
    const message = `The repeat ${quoted(repeater)} has no equal in Tickoff`;
    if (freq && interval > 0) todo.repeat = { rule: ruleOfPeriod({ freq, interval }, first), from };
    else todo.warnings.push({ message, kept: `repeat: ${repeater}` });
  }
}
