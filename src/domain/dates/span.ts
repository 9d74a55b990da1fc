import { addMonths, partsOf, startOfWeek } from './calendar.ts';
import { readDay } from './days.ts';
import { readNumericDate } from './numeric.ts';
import { addDays, parseDay, type Day } from './when.ts';
import { plainPhrase, readAmount, readMonth, readMonthAndDate, readWeekday } from './words.ts';
import { today, type Clock } from './zone.ts';

/** Both days are included. */
export interface Span {
  first: Day;
  last: Day;
}

const SHIFTS: Record<string, number> = { last: -1, this: 0, next: 1 };

function months(day: Day, shift: number, length: number): Span | null {
  const first = addMonths(`${day.slice(0, 8)}01`, shift);
  const after = first && addMonths(first, length);
  return first && after ? { first, last: addDays(after, -1) } : null;
}

/** "this week", "next weekend", "last month". */
function byPeriod(phrase: string, day: Day, firstWeekday: number | undefined): Span | null {
  const [, which = 'this', unit] =
    /^(?:(last|this|next) )?(week|weekend|month|year)$/.exec(phrase) ?? [];
  const shift = SHIFTS[which] ?? 0;
  if (unit === undefined) return null;
  if (unit === 'month') return months(day, shift, 1);
  if (unit === 'year') return months(`${day.slice(0, 5)}01-01`, shift * 12, 12);
  // A weekend stays whole, wherever the week begins.
  const start = startOfWeek(addDays(day, shift * 7), unit === 'week' ? firstWeekday : undefined);
  return { first: addDays(start, unit === 'week' ? 0 : 5), last: addDays(start, 6) };
}

/** "next 7 days", "last 2 weeks". Today is one of the days. */
function byLength(phrase: string, day: Day): Span | null {
  const [, way, word = '', unit] = /^(next|last|past) (\w+) (day|week|month)s?$/.exec(phrase) ?? [];
  const amount = (readAmount(word) ?? 0) * (way === 'next' ? 1 : -1);
  if (amount === 0) return null;
  const beyond =
    unit === 'month' ? addMonths(day, amount) : addDays(day, amount * (unit === 'week' ? 7 : 1));
  if (beyond === null) return null;
  return amount > 0
    ? { first: day, last: addDays(beyond, -1) }
    : { first: addDays(beyond, 1), last: day };
}

/** "june", "june 2031", "2031-06". */
function byMonth(phrase: string, day: Day, looksBack: boolean): Span | null {
  if (parseDay(`${phrase}-01`) !== null) return months(`${phrase}-01`, 0, 1);
  const [, name = '', year] = /^([a-z]+)(?: (2\d{3}))?$/.exec(phrase) ?? [];
  const month = readMonth(name);
  if (month === null) return null;
  if (year !== undefined) return months(`${year}-01-01`, month - 1, 1);
  const ahead = (month - partsOf(day).month + 12) % 12;
  return months(day, looksBack && ahead > 0 ? ahead - 12 : ahead, 1);
}

/** The latest "wednesday", "10 june" or "the 15th", today included. */
function latestDay(phrase: string, clock: Clock): Span | null {
  const comesAgain =
    (readWeekday(phrase) ??
      readMonthAndDate(phrase) ??
      readNumericDate(phrase, clock.dateOrder)) !== null || /^the \d+\w\w$/.test(phrase);
  const find = comesAgain ? readDay(phrase, clock.dateOrder) : null;
  const now = today(clock);
  // Phrases are read forward, so read this one from ever earlier days until it lands by today.
  for (let back = 0; find !== null && back <= 366; back++) {
    const day = find(addDays(now, -back));
    if (day !== null && day <= now) return { first: day, last: day };
  }
  return null;
}

/**
 * The days that a phrase stands for in a filter, where that differs from its meaning as a due
 * date: "next week" is seven days, and with `looksBack` "wednesday" is the one that has been.
 */
export function parseSpan(text: string, clock: Clock, looksBack: boolean): Span | null {
  const phrase = plainPhrase(text).replace(/(?<=[a-z])[-_]|[-_](?=[a-z])/g, ' ');
  const day = today(clock);
  return (
    byPeriod(phrase, day, clock.style?.firstWeekday) ??
    byLength(phrase, day) ??
    byMonth(phrase, day, looksBack) ??
    (looksBack ? latestDay(phrase, clock) : null)
  );
}
