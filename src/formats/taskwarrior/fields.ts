import type { Priority } from '../../domain/todo.ts';
import type { Period } from '../dates/repeats.ts';

export const PRIORITY_LETTERS: ReadonlyMap<string, Priority> = new Map([
  ['H', 'high'],
  ['M', 'medium'],
  ['L', 'low'],
]);

/** What Taskwarrior has no field for travels in fields of our own, which it keeps. */
export const OWN = {
  parent: 'tickoffparent',
  rule: 'tickoffrule',
  from: 'tickofffrom',
  section: 'tickoffsection',
  assignee: 'tickoffassignee',
  reminders: 'tickoffreminders',
} as const;

export const ANNOTATION_GAP = '\n\n';

const PERIODS: [RegExp, Period['freq'], number][] = [
  [/^(d|days?|daily)$/, 'DAILY', 1],
  [/^(w|wks?|weeks?|weekly|sennight)$/, 'WEEKLY', 1],
  [/^(biweekly|fortnight)$/, 'WEEKLY', 2],
  [/^(m|mos?|mths?|mnths?|months?|monthly)$/, 'MONTHLY', 1],
  [/^bimonthly$/, 'MONTHLY', 2],
  [/^(q|qtrs?|qrtrs?|quarters?|quarterly)$/, 'MONTHLY', 3],
  [/^semiannual$/, 'MONTHLY', 6],
  [/^(y|yrs?|years?|yearly|annual)$/, 'YEARLY', 1],
  [/^(biannual|biyearly)$/, 'YEARLY', 2],
];

/** Taskwarrior steps `1mo` by 30 days, but whoever wrote that meant a month. */
export function readRecur(recur: string): Period | null {
  const text = recur.toLowerCase().replace(/^p(?=\d+[dwmy]$)/, '');
  if (text === 'weekdays') return { freq: 'WORKDAYS', interval: 1 };
  const [, count = '', unit = ''] = /^(\d{0,4}) ?([a-z]+)$/.exec(text) ?? [];
  const [, freq, size = 0] = PERIODS.find(([pattern]) => pattern.test(unit)) ?? [];
  const interval = Number(count || 1) * size;
  if (freq === undefined || interval === 0) return null;
  const isYears = freq === 'MONTHLY' && interval % 12 === 0;
  return isYears ? { freq: 'YEARLY', interval: interval / 12 } : { freq, interval };
}

export function recurOf({ freq, interval }: Period): string {
  if (freq === 'WORKDAYS') return 'weekdays';
  if (interval === 1) return freq.toLowerCase();
  // Only these spellings step by calendar months.
  if (freq === 'MONTHLY' || freq === 'YEARLY')
    return `P${interval * (freq === 'YEARLY' ? 12 : 1)}M`;
  return `${interval}${freq === 'DAILY' ? 'days' : 'weeks'}`;
}
