import { parseDay, parseInstant, type Day } from '../dates/when.ts';
import { invalid, TickoffError } from '../errors.ts';
import { LIMITS } from '../limits.ts';

/** In the order of `weekdayOf`. */
export const WEEKDAY_CODES: readonly string[] = ['SU', 'MO', 'TU', 'WE', 'TH', 'FR', 'SA'];

const FREQUENCIES = ['DAILY', 'WEEKLY', 'MONTHLY', 'YEARLY'] as const;
export type Frequency = (typeof FREQUENCIES)[number];

export interface Until {
  day: Day;
  time: string | null;
  utc: boolean;
}

/** A rule taken apart. A list is empty where the rule has no such part. */
export interface Rule {
  freq: Frequency;
  interval: number;
  count: number | null;
  until: Until | null;
  bySecond: number[];
  byMinute: number[];
  byHour: number[];
  /** `MO`, `2TU` or `-1FR` */
  byDay: string[];
  byMonthDay: number[];
  byYearDay: number[];
  byWeekNo: number[];
  byMonth: number[];
  bySetPos: number[];
  wkst: string;
  /** Set in a rule that counts in hours or less, which is otherwise read as a daily one. */
  step: { unit: number; interval: number } | null;
}

/** In milliseconds. */
const SHORT_UNITS: Record<string, number> = { HOURLY: 3_600_000, MINUTELY: 60_000, SECONDLY: 1000 };

/** Where a range reaches below 0, it counts from the end and has no 0. */
const RANGES = {
  INTERVAL: [1, 2_147_483_647],
  // Missed occurrences are counted one by one, so this bounds the cost of ticking off.
  COUNT: [1, 10_000],
  BYSECOND: [0, 60],
  BYMINUTE: [0, 59],
  BYHOUR: [0, 23],
  BYMONTHDAY: [-31, 31],
  BYYEARDAY: [-366, 366],
  BYWEEKNO: [-53, 53],
  BYMONTH: [1, 12],
  BYSETPOS: [-366, 366],
} as const;
const PART_NAMES = ['FREQ', 'UNTIL', 'BYDAY', 'WKST', ...Object.keys(RANGES)];

type Parts = ReadonlyMap<string, string>;

function refusal(cause: string): TickoffError {
  return invalid('repeat.rule', cause);
}

function splitParts(text: string): Parts {
  if (text.length > LIMITS.repeatRule) {
    throw refusal(`is longer than ${LIMITS.repeatRule} characters`);
  }
  const parts = new Map<string, string>();
  const bare = text.trim().replace(/^RRULE:/i, '');
  // Some clients end a rule with a semicolon.
  for (const part of bare.split(';').filter(Boolean)) {
    const [, name, value] = /^([\w-]+)=([\w,+-]+)$/.exec(part)?.map((s) => s.toUpperCase()) ?? [];
    if (name === undefined || value === undefined) {
      throw refusal('must be NAME=VALUE parts joined by ";", such as FREQ=WEEKLY;BYDAY=MO');
    }
    if (!PART_NAMES.includes(name)) throw refusal(`has the unknown part ${name}`);
    if (parts.has(name)) throw refusal(`has ${name} twice`);
    parts.set(name, value);
  }
  return parts;
}

function readNumbers(parts: Parts, name: keyof typeof RANGES): number[] {
  const value = parts.get(name);
  if (value === undefined) return [];
  const [least, most] = RANGES[name];
  const numbers = (name.startsWith('BY') ? value.split(',') : [value]).map((item) => {
    const number = (least < 0 ? /^[+-]?0*[1-9]\d*$/ : /^\d+$/).test(item) ? Number(item) : NaN;
    if (number >= least && number <= most) return number;
    const range = least < 0 ? `1 to ${most} or -1 to ${least}` : `${least} to ${most}`;
    throw refusal(`has ${name}=${value}, which must be from ${range}`);
  });
  return [...new Set(numbers)].sort((a, b) => a - b);
}

function readFrequency(value: string | undefined): Frequency {
  const freq = FREQUENCIES.find((known) => known === value);
  if (freq === undefined) throw refusal('needs a FREQ of DAILY, WEEKLY, MONTHLY or YEARLY');
  return freq;
}

function readWeekdays(value: string | undefined): string[] {
  const days = (value?.split(',') ?? []).map((item) => {
    const [, nth, code = ''] = /^([+-]?\d\d?)?([A-Z]{2})$/.exec(item) ?? [];
    const size = Math.abs(Number(nth ?? 1));
    if (WEEKDAY_CODES.includes(code) && size >= 1 && size <= 53) {
      return nth === undefined ? code : `${Number(nth)}${code}`;
    }
    throw refusal(`has BYDAY=${value ?? ''}, which must be weekdays such as MO, 2TU or -1FR`);
  });
  return [...new Set(days)];
}

function readWeekStart(value = 'MO'): string {
  if (WEEKDAY_CODES.includes(value)) return value;
  throw refusal(`has WKST=${value}, which must be a weekday such as MO`);
}

function readUntil(value: string | undefined): Until | null {
  if (value === undefined) return null;
  const [, date = '', clock, zone] = /^(\d{8})(?:T(\d{6})(Z)?)?$/.exec(value) ?? [];
  const day = parseDay(date.replace(/(....)(..)/, '$1-$2-'));
  const time = clock?.replace(/(..)(..)/, '$1:$2:') ?? null;
  if (day === null || (time !== null && parseInstant(`${day}T${time}Z`) === null)) {
    throw refusal(`has UNTIL=${value}, which must be a date such as 20310610 or 20310610T170000Z`);
  }
  return { day, time, utc: zone !== undefined };
}

/** The "MUST NOT"s of RFC 5545, section 3.3.10. */
function checkCombination(rule: Rule, parts: Parts): void {
  const { freq } = rule;
  if (parts.has('COUNT') && parts.has('UNTIL')) throw refusal('cannot have both COUNT and UNTIL');
  const misplaced = [
    freq === 'WEEKLY' && 'BYMONTHDAY',
    freq !== 'YEARLY' && 'BYYEARDAY',
    freq !== 'YEARLY' && 'BYWEEKNO',
  ].find((name) => name && parts.has(name));
  if (misplaced) throw refusal(`cannot have ${misplaced} with FREQ=${freq}`);
  if (rule.byDay.some((day) => day.length > 2)) {
    if (parts.has('BYWEEKNO')) throw refusal('cannot have a numbered BYDAY with BYWEEKNO');
    if (freq === 'DAILY' || freq === 'WEEKLY') {
      throw refusal(`cannot have a numbered BYDAY with FREQ=${freq}`);
    }
  }
  if (parts.has('BYSETPOS') && [...parts.keys()].filter((n) => n.startsWith('BY')).length === 1) {
    throw refusal('cannot have BYSETPOS without another BY part');
  }
}

export function parseRule(text: string): Rule {
  const parts = splitParts(text);
  const rule: Rule = {
    freq: readFrequency(parts.get('FREQ')),
    interval: readNumbers(parts, 'INTERVAL')[0] ?? 1,
    count: readNumbers(parts, 'COUNT')[0] ?? null,
    until: readUntil(parts.get('UNTIL')),
    bySecond: readNumbers(parts, 'BYSECOND'),
    byMinute: readNumbers(parts, 'BYMINUTE'),
    byHour: readNumbers(parts, 'BYHOUR'),
    byDay: readWeekdays(parts.get('BYDAY')),
    byMonthDay: readNumbers(parts, 'BYMONTHDAY'),
    byYearDay: readNumbers(parts, 'BYYEARDAY'),
    byWeekNo: readNumbers(parts, 'BYWEEKNO'),
    byMonth: readNumbers(parts, 'BYMONTH'),
    bySetPos: readNumbers(parts, 'BYSETPOS'),
    wkst: readWeekStart(parts.get('WKST')),
    step: null,
  };
  checkCombination(rule, parts);
  return rule;
}

/** Also takes a rule that counts in hours, minutes or seconds. Only iCalendar brings those. */
export function parseAnyRule(text: string): Rule {
  const [part = '', name = ''] = /FREQ=(\w+)/.exec(text) ?? [];
  const unit = SHORT_UNITS[name];
  if (unit === undefined) return parseRule(text);
  const daily = parseRule(text.replace(part, 'FREQ=DAILY'));
  if (daily.bySetPos.length > 0) throw refusal(`cannot have BYSETPOS with ${part}`);
  return { ...daily, interval: 1, step: { unit, interval: daily.interval } };
}

export function isShortRule(text: string): boolean {
  try {
    return parseAnyRule(text).step !== null;
  } catch (error) {
    if (error instanceof TickoffError) return false;
    throw error;
  }
}

/** The rule with these parts set, or taken out where they are null. The others keep their order. */
export function withParts(text: string, changes: Record<string, string | number | null>): string {
  const parts = new Map(splitParts(text));
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) parts.delete(name);
    else parts.set(name, String(value));
  }
  return [...parts].map((part) => part.join('=')).join(';');
}

/** Whether two rules differ at most in where they end. Each tick lowers a COUNT. */
export function isSamePattern(a: string, b: string): boolean {
  const [first, second] = [a, b].map((text) =>
    withParts(text, { COUNT: null, UNTIL: null })
      .split(';')
      .filter((part) => part !== 'INTERVAL=1' && part !== 'WKST=MO')
      .sort()
      .join(),
  );
  return first === second;
}

/** Checks a rule and gives the form that is stored: upper case, without `RRULE:`. */
export function normalizeRule(text: string): string {
  parseRule(text);
  return withParts(text, {});
}

export function namesTimes(rule: Rule): boolean {
  return [rule.byHour, rule.byMinute, rule.bySecond].some((part) => part.length > 0);
}

export function namesDays(rule: Rule): boolean {
  return [rule.byDay, rule.byMonthDay, rule.byYearDay, rule.byWeekNo].some((p) => p.length > 0);
}
