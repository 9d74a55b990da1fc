import { readAmount, readMonth, readMonthAndDate, readWeekday } from '../dates/words.ts';
import { datesUpTo } from './month-dates.ts';
import { WEEKDAY_CODES, type Frequency } from './rule.ts';

/** Which days a phrase names, before any start, end or time. */
export interface Pattern {
  freq: Frequency;
  interval: number;
  /** The rule's BY parts, such as `BYDAY=MO,TH`. Empty if the due date decides. */
  days: string;
}

export const UNIT_NAMES: Record<Frequency, string> = {
  DAILY: 'day',
  WEEKLY: 'week',
  MONTHLY: 'month',
  YEARLY: 'year',
};
export const ORDINAL_WORDS: readonly string[] = ['first', 'second', 'third', 'fourth', 'fifth'];
export const WORKING_DAYS: readonly string[] = ['MO', 'TU', 'WE', 'TH', 'FR'];
export const WEEKEND: readonly string[] = ['SA', 'SU'];

const UNITS: ReadonlyMap<string, readonly [Frequency, number]> = new Map([
  ['day', ['DAILY', 1]],
  ['week', ['WEEKLY', 1]],
  ['fortnight', ['WEEKLY', 2]],
  ['month', ['MONTHLY', 1]],
  ['quarter', ['MONTHLY', 3]],
  ['year', ['YEARLY', 1]],
]);
const ADVERBS: ReadonlyMap<string, string> = new Map([
  ['daily', 'day'],
  ['weekly', 'week'],
  ['fortnightly', 'fortnight'],
  ['monthly', 'month'],
  ['quarterly', 'quarter'],
  ['yearly', 'year'],
  ['annually', 'year'],
]);
const DAY_GROUPS: ReadonlyMap<string, readonly string[]> = new Map([
  ['weekday', WORKING_DAYS],
  ['workday', WORKING_DAYS],
  ['weekend', WEEKEND],
]);

/** A date that falls back to the last day in a month that is too short for it. */
export function heldMonthDay(date: number): string {
  if (date === 31) return 'BYMONTHDAY=-1';
  return `BYMONTHDAY=${datesUpTo(date).join()}${date > 28 ? ';BYSETPOS=-1' : ''}`;
}

export function heldYearDay(month: number, date: number): string {
  const day = month === 2 && date === 29 ? heldMonthDay(date) : `BYMONTHDAY=${date}`;
  return `BYMONTH=${month};${day}`;
}

/** Reads "a b and c", if every item can be read. */
function readAll<T>(phrase: string, read: (word: string) => T | null): T[] | null {
  const items = phrase.split(/ (?:and |& )?(?:the )?|\//).map(read);
  return items.every((item) => item !== null) ? [...new Set(items)] : null;
}

function readCodes(word: string): readonly string[] | null {
  const singular = word.replace(/(day|end)s$/, '$1');
  const code = WEEKDAY_CODES[readWeekday(singular) ?? -1];
  return code === undefined ? (DAY_GROUPS.get(singular) ?? null) : [code];
}

function readPlace(word: string): number | null {
  if (word === 'last') return -1;
  if (ORDINAL_WORDS.includes(word)) return ORDINAL_WORDS.indexOf(word) + 1;
  return /^([1-9]|[12]\d|3[01])(st|nd|rd|th)$/.test(word) ? parseInt(word, 10) : null;
}

function weeklyDays(phrase: string): string | null {
  const codes = readAll(phrase, readCodes);
  return codes && `BYDAY=${[...new Set(codes.flat())].join()}`;
}

/** "last friday", "first and third monday", "last weekday". */
function numberedWeekdays(phrase: string): string | null {
  const [, words = '', name = ''] = /^(.+) (\w+)$/.exec(phrase) ?? [];
  const places = readAll(words, readPlace);
  const codes = name.startsWith('weekend') ? null : readCodes(name);
  if (places === null || codes === null) return null;
  if (codes.length > 1) return `BYDAY=${codes.join()};BYSETPOS=${places.join()}`;
  return `BYDAY=${places.map((place) => `${place}${codes.join()}`).join()}`;
}

function monthlyDays(phrase: string): string | null {
  const bare = phrase.replace(/^the /, '');
  const dates = readAll(bare.replace(/ day$/, ''), readPlace);
  if (dates === null) return numberedWeekdays(bare);
  const [only] = dates;
  if (only !== undefined && dates.length === 1) return heldMonthDay(only);
  return `BYMONTHDAY=${dates.map((date) => (date === 31 ? -1 : date)).join()}`;
}

function yearlyDays(phrase: string): string | null {
  const fixed = readMonthAndDate(phrase);
  if (fixed !== null) return heldYearDay(fixed.month, fixed.date);
  const [, within = '', name = ''] = /^(.+) (?:of|in) (\w+)$/.exec(phrase) ?? [];
  const month = readMonth(name);
  const days = monthlyDays(within);
  return month === null || days === null ? null : `BYMONTH=${month};${days}`;
}

const DAY_READERS: Record<Frequency, (phrase: string) => string | null> = {
  DAILY: () => null,
  WEEKLY: weeklyDays,
  MONTHLY: monthlyDays,
  YEARLY: yearlyDays,
};

/** "2 weeks on mon and thu", "other month". */
function byUnit(phrase: string): Pattern | null {
  const [, word, name = '', on] = /^(?:(\w+) )??([a-z]+?)s?(?: on (.+))?$/.exec(phrase) ?? [];
  const amount = word === undefined ? 1 : word === 'other' ? 2 : readAmount(word);
  const unit = UNITS.get(name);
  if (unit === undefined || !amount) return null;
  const [freq, size] = unit;
  const days = on === undefined ? '' : DAY_READERS[freq](on);
  return days === null ? null : { freq, interval: amount * size, days };
}

/** "other monday", "last friday", "15th of the month", "june 10". */
function byDays(phrase: string): Pattern | null {
  const weekly = weeklyDays(phrase.replace(/^other /, ''));
  if (weekly !== null) {
    const interval = phrase.startsWith('other ') ? 2 : 1;
    // "Every other weekday" does not mean all of every other week.
    if (interval === 2 && /(week|work)day/.test(phrase)) return null;
    return { freq: 'WEEKLY', interval, days: weekly };
  }
  // "Every second" and "every 3rd day" do not name a day of the month.
  const isInterval = /^(?:[a-z]+|(?!first|last|1st)\w+ day)$/.test(phrase);
  const monthly = isInterval
    ? null
    : monthlyDays(phrase.replace(/ of (the|each|every) month$/, ''));
  if (monthly !== null) return { freq: 'MONTHLY', interval: 1, days: monthly };
  const yearly = yearlyDays(phrase);
  return yearly === null ? null : { freq: 'YEARLY', interval: 1, days: yearly };
}

export function readPattern(phrase: string): Pattern | null {
  const [first = '', ...words] = phrase.split(' ');
  const unit = ADVERBS.get(first);
  if (unit !== undefined) return byUnit([unit, ...words].join(' '));
  if (/^(every!?|each)$/.test(first)) return byUnit(words.join(' ')) ?? byDays(words.join(' '));
  const [, days, period] = /^(?:on )?(the .+) of (?:every|each) (.*months?)$/.exec(phrase) ?? [];
  return days === undefined || period === undefined ? null : byUnit(`${period} on ${days}`);
}
