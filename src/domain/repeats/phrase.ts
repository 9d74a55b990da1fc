import { addMonths, partsOf, WEEKDAY_NAMES } from '../dates/calendar.ts';
import { parseDatePhrase } from '../dates/phrase.ts';
import { splitTime, withoutTimeRange } from '../dates/times.ts';
import { addDays, compact, type Day, isDay, type When } from '../dates/when.ts';
import {
  plainPhrase,
  readAmount,
  readMonthAndDate,
  readWeekday,
  reworded,
} from '../dates/words.ts';
import { dayOf, startOfDay, today, wallTimeOf, type Clock } from '../dates/zone.ts';
import { mainDate } from '../main-date.ts';
import type { Repeat, Schedule } from '../todo.ts';
import { heldMonthDay, heldYearDay, readPattern, type Pattern } from './pattern.ts';
import { parseRule } from './rule.ts';
import { firstOccurrence, wallsOf, type Series } from './series.ts';
import { wallFrom, wallOf, whenAt } from './wall.ts';

/** Other ways to say what `readPattern` and the clauses understand. */
const REWORDINGS: readonly [RegExp, string][] = [
  [/^ev(!?) /, 'every$1 '],
  [/^everyday\b/, 'every day'],
  [/^(?=monday tuesday wednesday thursday friday at )/, 'every '],
  [/^nightly\b/, 'every night'],
  [/^once (?:a|per|every) /, 'every '],
  [/^(?:on )?(?=(?:[a-z]{3,}day|weekend)s\b)/, 'every '],
  [/\b(?:work|working|business|week) day/, 'weekday'],
  [/^(every!?|each)( other)? (morning|afternoon|evening|night)\b/, '$1$2 day $3'],
  [/^(?:on )?(?:the )?(?!every|each)(?=\w+ .*of (?:every|each) )/, 'the '],
  [/ (?:ending(?: on)?|ends(?: on)?|till|til|through|thru) /, ' until '],
  [/ (?:beginning|starts) /, ' starting '],
  [/( (?:from|starting) .+) to /, '$1 until '],
  [/(?<! for) (\d+ times)$/, ' for $1'],
];
const WEEKDAY_RANGE = /\b([a-z]+)(?: ?[-–] ?| (?:to|through|thru) )([a-z]+)\b/;
const CLAUSE_START = / (?=(?:after|(?<!starting )from|starting|until|for) )/;
const CLAUSES = {
  completion: /^(?:after|from) (completion)$/,
  start: /^(?:starting(?: from| on)?|from) (.+)$/,
  until: /^until (.+)$/,
  count: /^for ([1-9]\d{0,3}) times?$/,
  length: /^for (?:the next )?(\w+ (?:day|week|month|year))s?$/,
};
/** Wherever it stands among the clauses, this is the time of every occurrence. */
const AT_TIME = / at .+?(?= (?:after|from|starting|until|for) |$)/;

/** "every mon-fri" becomes "every monday tuesday wednesday thursday friday". */
function withDaysListed(phrase: string): string {
  return phrase.replace(WEEKDAY_RANGE, (range: string, from: string, to: string, at: number) => {
    const [first, last] = [readWeekday(from), readWeekday(to)];
    // In "every day from monday to friday" they are the start and the end.
    if (first === null || last === null || CLAUSE_START.test(phrase.slice(0, at))) return range;
    const length = ((last - first + 7) % 7) + 1;
    const names = Array.from({ length }, (_, ahead) => WEEKDAY_NAMES[(first + ahead) % 7]);
    return names.join(' ').toLowerCase();
  });
}

/** The part that names the days and the time, and the clauses after it. */
function splitClauses(text: string): { head: string; clauses: Clauses | null } {
  const phrase = reworded(withDaysListed(withoutTimeRange(plainPhrase(text))), REWORDINGS);
  const [time = ''] = AT_TIME.exec(phrase) ?? [];
  const [head = '', ...tail] = phrase.replace(time, '').split(CLAUSE_START);
  return { head: head + time, clauses: readClauses(tail) };
}

type Clauses = Partial<Record<keyof typeof CLAUSES, string>>;

function readClauses(texts: string[]): Clauses | null {
  const clauses: Clauses = {};
  const names = Object.keys(CLAUSES) as (keyof Clauses)[];
  for (const text of texts) {
    const name = names.find((candidate) => CLAUSES[candidate].test(text));
    if (name === undefined || name in clauses) return null;
    clauses[name] = CLAUSES[name].exec(text)?.[1];
  }
  const ends = [clauses.until, clauses.count, clauses.length].filter(Boolean);
  return ends.length > 1 ? null : clauses;
}

export function ruleOf({ freq, interval, days }: Pattern, end = ''): string {
  return [`FREQ=${freq}`, interval > 1 && `INTERVAL=${interval}`, days, end]
    .filter(Boolean)
    .join(';');
}

/** A plain monthly or yearly rule would skip the months that lack the day it starts on. */
export function heldInShortMonths(pattern: Pattern, first: Day): Pattern {
  const { month, date } = partsOf(first);
  if (pattern.days !== '' || date <= 28) return pattern;
  if (pattern.freq === 'MONTHLY') return { ...pattern, days: heldMonthDay(date) };
  const isLeapDay = pattern.freq === 'YEARLY' && month === 2;
  return isLeapDay ? { ...pattern, days: heldYearDay(month, date) } : pattern;
}

/** The last day of "3 weeks" that begin on `first`. */
function lastDayOf(length: string, first: Day): Day | null {
  const [word = '', unit] = length.split(' ');
  const amount = readAmount(word);
  if (!amount) return null;
  const after =
    unit === 'day' || unit === 'week'
      ? addDays(first, amount * (unit === 'week' ? 7 : 1))
      : addMonths(first, amount * (unit === 'year' ? 12 : 1));
  return after && addDays(after, -1);
}

/** The rule's COUNT or UNTIL part, empty if there is none, or null if it makes no sense. */
function endOf({ count, until, length, start }: Clauses, first: Day, clock: Clock): string | null {
  if (count !== undefined) return `COUNT=${count}`;
  if (length !== undefined) {
    const last = lastDayOf(length, first);
    return last && `UNTIL=${compact(last)}`;
  }
  if (until === undefined) return '';
  const { timeZone } = clock;
  // "From 1 June until 10 January" ends in the January after that June, and "starting Monday
  // until Friday" on the Friday after that Monday.
  const countsFromFirst =
    readMonthAndDate(until) !== null ||
    (start !== undefined && (readWeekday(until) !== null || /^the \d+\w\w$/.test(until)));
  const now = countsFromFirst ? startOfDay(first, timeZone) : clock.now;
  const last = parseDatePhrase(until, { now, timeZone, dateOrder: clock.dateOrder });
  if (last === null || dayOf(last, timeZone) < first) return null;
  return `UNTIL=${compact(last)}`;
}

function timeOf(when: When | null, clock: Clock): string | null {
  return when === null || isDay(when) ? null : wallTimeOf(when, clock.timeZone).time;
}

interface RepeatPhrase {
  repeat: Repeat;
  dueDate: When;
  /** Set if the phrase names one: "every monday at 9am CET". */
  timeZone?: string;
}

/**
 * The whole text must be a repeat. Its first date is `dueDate`, unless there is none or the
 * phrase names a start.
 */
export function parseRepeatPhrase(
  text: string,
  callerClock: Clock,
  dueDate: When | null = null,
): RepeatPhrase | null {
  const { head, clauses } = splitClauses(text);
  const named = splitTime(head);
  const pattern = readPattern(named.rest);
  if (clauses === null || pattern === null) return null;
  const { zone } = named;
  const clock =
    zone === null
      ? callerClock
      : { now: callerClock.now, timeZone: zone, dateOrder: callerClock.dateOrder };
  const start = clauses.start === undefined ? null : parseDatePhrase(clauses.start, clock);
  if (clauses.start !== undefined && start === null) return null;

  const given = start ?? dueDate;
  const day = given === null ? today(clock) : dayOf(given, clock.timeZone);
  const time = named.time ?? timeOf(start, clock) ?? timeOf(dueDate, clock);
  const from = clauses.completion || head.startsWith('every!') ? 'completion' : 'due';
  const held = from === 'due' ? heldInShortMonths(pattern, day) : pattern;
  const series: Series = {
    rule: parseRule(ruleOf(held)),
    start: wallFrom({ day, time: time ?? '00:00:00' }),
    timeZone: time === null ? null : clock.timeZone,
  };
  let first: When | null;
  if (start !== null || dueDate === null) {
    first = firstOccurrence(series, start === null ? clock : null)?.when ?? null;
  } else {
    first = named.time === null ? dueDate : whenAt(series.start, series.timeZone);
  }
  if (first === null) return null;
  const firstWall = wallOf(first, clock.timeZone);
  if (wallsOf({ ...series, start: firstWall }, firstWall + 1).next().done) return null;
  const end = endOf(clauses, dayOf(first, clock.timeZone), clock);
  if (end === null) return null;
  const repeat: Repeat = { rule: ruleOf(held, end), from };
  return { repeat, dueDate: first, ...(zone !== null && { timeZone: zone }) };
}

/** What a phrase sets on a todo. With only a start date it counts from that, and sets no due date. */
export function repeatFieldsFor(
  text: string,
  { dueDate, startDate }: Pick<Schedule, 'dueDate' | 'startDate'>,
  clock: Clock,
): { repeat: Repeat; dueDate?: When; timeZone?: string } | null {
  const read = parseRepeatPhrase(text, clock, mainDate({ dueDate, startDate }));
  return dueDate === null && read?.dueDate === startDate ? { repeat: read.repeat } : read;
}
