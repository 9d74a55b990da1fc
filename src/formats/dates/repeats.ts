import { partsOf } from '../../domain/dates/calendar.ts';
import { isDay, weekdayOf, type Day, type When } from '../../domain/dates/when.ts';
import { today, wallTimeOf, type Clock } from '../../domain/dates/zone.ts';
import { WORKING_DAYS } from '../../domain/repeats/pattern.ts';
import { heldInShortMonths, parseRepeatPhrase, ruleOf } from '../../domain/repeats/phrase.ts';
import { parseRule, WEEKDAY_CODES, type Frequency } from '../../domain/repeats/rule.ts';
import type { Repeat } from '../../domain/todo.ts';

/** A repeat as the simpler tools have them: every so many days, weeks, months or years. */
export interface Period {
  freq: Frequency | 'WORKDAYS';
  interval: number;
}

const WORKDAYS_RULE = `FREQ=WEEKLY;BYDAY=${WORKING_DAYS.join()}`;

/** `first` is the day that it is counted from: monthly from the 31st also holds in February. */
export function ruleOfPeriod({ freq, interval }: Period, first: Day | null): string {
  if (freq === 'WORKDAYS') return WORKDAYS_RULE;
  const pattern = { freq, interval, days: '' };
  return ruleOf(first === null ? pattern : heldInShortMonths(pattern, first));
}

/** Null unless the rule says no more than a period counted from `first` does. */
export function periodOf(rule: string, first: Day | null): Period | null {
  const { freq, interval } = parseRule(rule);
  const bare = rule.replace(/;INTERVAL=1(?!\d)|;WKST=\w+/g, '');
  if (bare.replace('DAILY', 'WEEKLY') === WORKDAYS_RULE) return { freq: 'WORKDAYS', interval: 1 };
  const plain = ruleOf({ freq, interval, days: '' });
  const spellings = [plain, ruleOfPeriod({ freq, interval }, first)];
  // A rule that names a late date passes over short months, which a period does not.
  if (first !== null && (freq === 'WEEKLY' || first.slice(5) !== '02-29')) {
    const { month, date } = partsOf(first);
    const days = {
      DAILY: '',
      WEEKLY: `BYDAY=${WEEKDAY_CODES[weekdayOf(first)] ?? ''}`,
      MONTHLY: date > 28 ? '' : `BYMONTHDAY=${date}`,
      YEARLY: `BYMONTH=${month};BYMONTHDAY=${date}`,
    };
    spellings.push(ruleOf({ freq, interval, days: days[freq] }));
  }
  return spellings.includes(bare) ? { freq, interval } : null;
}

/** Todoist's own ways to say it: "after 3 days", and "every 2, 15, 27" for days of the month. */
export function readTodoistRepeat(
  text: string,
  clock: Clock,
  first: When | null,
): ReturnType<typeof parseRepeatPhrase> {
  const phrase = text
    .replace(/^after /i, 'every! ')
    .replace(/(?<=^ev(?:ery)?!? )\d\d?(?:, ?\d\d?){0,30}(?=$| at | @| starting )/i, (dates) =>
      dates.replace(/\d+/g, '$&th'),
    );
  return parseRepeatPhrase(phrase, clock, first);
}

/** A rule or a phrase. The todo keeps its due date, or its lack of one, unless the phrase names a start. */
export function readRepeat(
  text: string,
  clock: Clock,
  dueDate: When | null,
): { repeat: Repeat; dueDate: When | null } | null {
  if (/^(RRULE:)?(\w+=[^;]*;)*FREQ=/i.test(text))
    return { repeat: { rule: text.replace(/^RRULE:/i, ''), from: 'due' }, dueDate };
  // The first of the month stands in for a missing date, because no month is too short for it.
  const read = parseRepeatPhrase(text, clock, dueDate ?? `${today(clock).slice(0, 8)}01`);
  if (read === null || dueDate !== null || / (starting|from) (?!completion)/i.test(text))
    return read;
  if (isDay(read.dueDate)) return { repeat: read.repeat, dueDate };
  const [hour, minute] = wallTimeOf(read.dueDate, clock.timeZone).time.split(':').map(Number);
  const rule = `${read.repeat.rule};BYHOUR=${hour ?? 0};BYMINUTE=${minute ?? 0}`;
  return { repeat: { ...read.repeat, rule }, dueDate };
}
