import { addMonths, dayFrom, partsOf, weekdayFrom } from './calendar.ts';
import { readNumericDate, type DateOrder } from './numeric.ts';
import { addDays, parseDay, weekdayOf, type Day } from './when.ts';
import { readAmount, readMonth, readMonthAndDate, readWeekday, reworded } from './words.ts';

/**
 * Works out a day, given today. Asking what day it is costs a look-up of the time zone, so that
 * waits until the words are known to be a date.
 */
type DayFinder = (today: Day) => Day | null;

const MONDAY = 1;
const FRIDAY = 5;
const SATURDAY = 6;
const LONGEST_LEAP_GAP = 8;
const TWO_MONTHS = 62;

const mondayAfter = (day: Day): Day => weekdayFrom(addDays(day, 1), MONDAY);
const firstOfNextMonth: DayFinder = (day) => addMonths(`${day.slice(0, 8)}01`, 1);
const lastOfMonth: DayFinder = (day) => {
  const first = firstOfNextMonth(day);
  return first && addDays(first, -1);
};

/** Other ways to say what the readers below understand. */
const REWORDINGS: readonly [RegExp, string][] = [
  [/^tod$|^eod$/, 'today'],
  [/^tom$/, 'tomorrow'],
  [/^eow$/, 'end of week'],
  [/^eom$/, 'end of month'],
  [/^eoy$/, 'end of year'],
  [/^the (?=end|start|beginning|middle|day after)/, ''],
  [/^end of (?:the |this )?/, 'end of '],
  [/^end of day$/, 'today'],
  [/^end of day (?:on )?(.+)|(.+?) (?:by )?(?:eod|end of (?:the )?day)$/, '$1$2'],
  [/^(?:start|beginning) of (?=next )/, ''],
  [/^(?:start|beginning) of ([a-z]+)$/, '1 $1'],
  [/^(?:mid[ -]|middle of )([a-z]+)$/, '15 $1'],
  [/^(?:over|at) the weekend$/, 'this weekend'],
  [/^(?:this )?coming /, ''],
  [/^(?!end)(\w+day|[a-z]{3}|tues|thurs) (?:of )?(next|this) week$/, '$2 week $1'],
  [/^next week (?:on )?(?=(?:\w+day|[a-z]{3}|tues|thurs)$)/, 'next '],
  [/^this week (?:on )?(?=(?:\w+day|[a-z]{3}|tues|thurs)$)/, 'this '],
  [/^(?:in )?([a-z]+) on (the \d+\w\w)$/, '$1 $2'],
  [/^(next|this) month (?:on )?(the \d+\w\w)$/, '$2 of $1 month'],
  [/^(\w+day) (?=\d+(?:st|nd|rd|th)$)/, '$1 the '],
  [/^\+(\d+) ?/, 'in $1 '],
  [/^in a couple (?:of )?/, 'in 2 '],
  [/^(\w+ [a-z]+) from (?:now|today)$/, 'in $1'],
];

const NAMED_DAYS: ReadonlyMap<string, DayFinder> = new Map<string, DayFinder>([
  ['today', (day) => day],
  ['tomorrow', (day) => addDays(day, 1)],
  ['yesterday', (day) => addDays(day, -1)],
  ['day after tomorrow', (day) => addDays(day, 2)],
  ['this weekend', (day) => (weekdayOf(day) === 0 ? day : weekdayFrom(day, SATURDAY))],
  ['next weekend', (day) => weekdayFrom(mondayAfter(day), SATURDAY)],
  ['next week', mondayAfter],
  ['next month', firstOfNextMonth],
  // The working week ends on Friday. Once that has gone, Sunday is what is left of the week.
  ['end of week', (day) => weekdayFrom(day, weekdayOf(day) % SATURDAY === 0 ? 0 : FRIDAY)],
  ['end of next week', (day) => weekdayFrom(mondayAfter(day), FRIDAY)],
  ['end of month', lastOfMonth],
  ['end of next month', (day) => lastOfMonth(firstOfNextMonth(day) ?? day)],
  ['end of year', (day) => `${day.slice(0, 5)}12-31`],
  ['next year', (day) => addMonths(`${day.slice(0, 5)}01-01`, 12)],
]);

const DAY_UNITS: ReadonlyMap<string, (day: Day, amount: number) => Day | null> = new Map([
  ['day', addDays],
  ['wk', (day: Day, amount: number) => addDays(day, amount * 7)],
  ['week', (day: Day, amount: number) => addDays(day, amount * 7)],
  ['fortnight', (day: Day, amount: number) => addDays(day, amount * 14)],
  ['month', addMonths],
  ['year', (day: Day, amount: number) => addMonths(day, amount * 12)],
]);

/** "in 3 days" or "3 days ago". */
export function readDistance(phrase: string): { amount: number; unit: string } | null {
  const ahead = /^in (\w+) ([a-z]+?)s?$/.exec(phrase);
  const [, word = '', unit = ''] = ahead ?? /^(\w+) ([a-z]+?)s? ago$/.exec(phrase) ?? [];
  const amount = readAmount(word);
  return amount === null ? null : { amount: ahead ? amount : -amount, unit };
}

function byDistance(phrase: string): DayFinder | null {
  const distance = readDistance(phrase);
  const add = DAY_UNITS.get(distance?.unit ?? '');
  return distance && add ? (day) => add(day, distance.amount) : null;
}

function byWeekday(phrase: string): DayFinder | null {
  const [, which, name = ''] = /^(?:(this|next|last) )?([a-z]+)$/.exec(phrase) ?? [];
  const weekday = readWeekday(name);
  if (weekday === null) return null;
  if (which === 'next') return (day) => weekdayFrom(mondayAfter(day), weekday);
  if (which === 'last') return (day) => weekdayFrom(addDays(day, -7), weekday);
  return (day) => weekdayFrom(which === 'this' ? day : addDays(day, 1), weekday);
}

/** "10 june", "jun 10th 2031" or "10/6". Without a year it is the next such day. */
function byDate(phrase: string, order: DateOrder | undefined): DayFinder | null {
  if (parseDay(phrase) !== null) return () => phrase;
  const [, rest = '', spelledYear] = /^(.*?)(?: ((?:19|2\d)\d\d|next year))?$/.exec(phrase) ?? [];
  const numeric = readNumericDate(phrase, order);
  const date = numeric ?? readMonthAndDate(rest);
  if (date === null) return null;
  if (spelledYear === 'next year')
    return (day) => dayFrom({ ...date, year: partsOf(day).year + 1 });
  const year = numeric?.year ?? spelledYear;
  if (year !== undefined) return () => dayFrom({ ...date, year: Number(year) });
  return (day) => {
    for (let ahead = 0; ahead <= LONGEST_LEAP_GAP; ahead++) {
      const found = dayFrom({ ...date, year: partsOf(day).year + ahead });
      if (found !== null && found >= day) return found;
    }
    return null;
  };
}

/** "end of june", "the 5th of next month". */
function byMonth(phrase: string): DayFinder | null {
  const month = readMonth(/^end of (\w+)$/.exec(phrase)?.[1] ?? '');
  if (month !== null) {
    return (day) => lastOfMonth(addMonths(day, (month - partsOf(day).month + 12) % 12) ?? day);
  }
  const [, date, which] =
    /^the (\d\d?)(?:st|nd|rd|th) (?:of )?(this|next) month$/.exec(phrase) ?? [];
  if (date === undefined) return null;
  return (day) =>
    dayFrom({
      ...partsOf(which === 'next' ? (firstOfNextMonth(day) ?? day) : day),
      date: Number(date),
    });
}

/** "a week from friday", "2 days before 10 june". */
function byDistanceFromDay(phrase: string, order: DateOrder | undefined): DayFinder | null {
  const [, distance = '', way, other = ''] =
    /^(?:in )?(\w+ (?:day|week|month)s?) (from|after|before) (.+)$/.exec(phrase) ?? [];
  const shift = byDistance(way === 'before' ? `${distance} ago` : `in ${distance}`);
  const find = shift && readDay(other, order);
  if (shift === null || find === null) return null;
  return (day) => {
    const found = find(day);
    return found && shift(found);
  };
}

/** "the 15th": in this month or the next that has one. */
function byDateOfMonth(phrase: string): DayFinder | null {
  const date = Number(/^the (\d\d?)(?:st|nd|rd|th)$/.exec(phrase)?.[1]);
  if (!(date >= 1 && date <= 31)) return null;
  return (day) =>
    Array.from({ length: TWO_MONTHS }, (_, ahead) => addDays(day, ahead)).find(
      (found) => partsOf(found).date === date,
    ) ?? null;
}

/** "friday 13 june", which is no date if the two disagree. */
function byWeekdayAndDate(phrase: string, order: DateOrder | undefined): DayFinder | null {
  const [name = '', ...rest] = phrase.split(' ');
  const weekday = readWeekday(name);
  const find =
    weekday === null ? null : (byDate(rest.join(' '), order) ?? byDateOfMonth(rest.join(' ')));
  if (find === null) return null;
  return (day) => {
    const found = find(day);
    return found !== null && weekdayOf(found) === weekday ? found : null;
  };
}

/** Reads a plain phrase that names a day and no time. */
export function readDay(text: string, order: DateOrder | undefined): DayFinder | null {
  const phrase = reworded(text, REWORDINGS);
  return (
    NAMED_DAYS.get(phrase) ??
    byWeekday(phrase) ??
    byDistance(phrase) ??
    byDate(phrase, order) ??
    byDateOfMonth(phrase) ??
    byMonth(phrase) ??
    byWeekdayAndDate(phrase, order) ??
    byDistanceFromDay(phrase, order)
  );
}
