import { MONTH_NAMES, partsOf, twoDigits, WEEKDAY_NAMES } from '../dates/calendar.ts';
import type { Day } from '../dates/when.ts';
import { describeTime } from '../dates/describe.ts';
import { dayOf, type DateStyle } from '../dates/zone.ts';
import { mainDate } from '../main-date.ts';
import { plural } from '../text/plural.ts';
import type { Repeat, Schedule } from '../todo.ts';
import { plannedDates } from './exceptions.ts';
import { heldDate } from './month-dates.ts';
import { ORDINAL_WORDS, UNIT_NAMES, WEEKEND, WORKING_DAYS } from './pattern.ts';
import {
  namesDays,
  namesTimes,
  parseAnyRule,
  WEEKDAY_CODES,
  type Rule,
  type Until,
} from './rule.ts';

const MOST_TIMES_LISTED = 6;
const SHORT_UNIT_NAMES: Record<number, string> = {
  3_600_000: 'hour',
  60_000: 'minute',
  1000: 'second',
};

function listed(items: readonly (string | number)[], joint = 'and'): string {
  const last = String(items.at(-1) ?? '');
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} ${joint} ${last}` : last;
}

function numbered(place: number): string {
  if (place < 0) return place === -1 ? 'last' : `${numbered(-place)} to last`;
  const isTeen = Math.floor(place / 10) % 10 === 1;
  return `${place}${(isTeen ? undefined : ['th', 'st', 'nd', 'rd'][place % 10]) ?? 'th'}`;
}

function spelled(place: number): string {
  if (place < -1) return `${spelled(-place)} to last`;
  return ORDINAL_WORDS[place - 1] ?? numbered(place);
}

/** Places from the end come last: "the 1st and last". */
function places(values: number[], name = numbered): string {
  const ordered = [...values.filter((n) => n > 0), ...values.filter((n) => n < 0)];
  return `the ${listed(ordered.map((place) => name(place)))}`;
}

function weekdayName(day: string): string {
  return WEEKDAY_NAMES[WEEKDAY_CODES.indexOf(day.slice(-2))] ?? day;
}

function monthName(month: number): string {
  return MONTH_NAMES[month - 1] ?? String(month);
}

function areDays(days: string[], wanted: readonly string[]): boolean {
  return days.length === wanted.length && wanted.every((day) => days.includes(day));
}

function weekdays(days: string[], joint = 'and'): string {
  if (areDays(days, WORKING_DAYS)) return joint === 'and' ? 'weekdays' : 'weekday';
  const nths = days.map((day) => parseInt(day, 10));
  const [only, ...others] = new Set(days.map(weekdayName));
  if (only !== undefined && others.length === 0 && nths.every(Boolean)) {
    return `${places(nths, spelled)} ${only}`;
  }
  const name = (day: string): string =>
    day.length > 2 ? `the ${spelled(parseInt(day, 10))} ${weekdayName(day)}` : weekdayName(day);
  return listed(days.map(name), joint);
}

/** The shapes that people have a short name for. */
function familiarDays(rule: Rule, style?: DateStyle): string | null {
  const { freq, byDay, byMonth, byMonthDay, bySetPos } = rule;
  if (rule.byYearDay.length + rule.byWeekNo.length > 0) return null;
  if (bySetPos.length > 0 && namesTimes(rule)) return null;
  const [month] = byMonth;
  const isPlainDate = byMonthDay.length === 1 && bySetPos.length + byDay.length === 0;
  const held = heldDate(rule);
  if (freq === 'YEARLY' && month !== undefined && byMonth.length === 1) {
    const [date = 0] = held === null ? byMonthDay : [held];
    const isLeapDay = month === 2 && date === 29;
    if (held !== null || (isPlainDate && date > 0)) {
      return `on ${monthAndDate(month, date, style)}${held === null && isLeapDay ? ' in leap years' : ''}`;
    }
  }
  if (freq !== 'MONTHLY' || month !== undefined) return null;
  if (held !== null) return `on the ${numbered(held)}`;
  if (isPlainDate && byMonthDay.some((date) => date > 28)) {
    return `on ${places(byMonthDay)} if it has one`;
  }
  if (bySetPos.length === 0 || byMonthDay.length > 0) return null;
  if (areDays(byDay, WEEKEND)) return `on ${places(bySetPos, spelled)} weekend day`;
  if (byDay.length === 0 || byDay.some((day) => day.length > 2)) return null;
  return `on ${places(bySetPos, spelled)} ${weekdays(byDay, 'or')}`;
}

function anyDays(rule: Rule): string {
  const { byDay, byMonth, byMonthDay, byWeekNo, byYearDay } = rule;
  const dates = [
    byMonthDay.length > 0 && `${places(byMonthDay)}${byMonthDay.some((n) => n < 0) ? ' day' : ''}`,
    byYearDay.length > 0 && `${places(byYearDay)} day of the year`,
  ].filter(Boolean);
  const isEveryMonth = rule.freq === 'YEARLY' && byMonthDay.length > 0 && byMonth.length === 0;
  const article = byDay.some((day) => day.length > 2) ? '' : 'a ';
  return [
    dates.length > 0 && `on ${dates.join(' if it is also ')}`,
    isEveryMonth && byYearDay.length === 0 && 'of each month',
    byDay.length > 0 &&
      (dates.length > 0 ? `if it is ${article}${weekdays(byDay, 'or')}` : `on ${weekdays(byDay)}`),
    byWeekNo.length > 0 && `in ${places(byWeekNo)} week`,
    byMonth.length > 0 && `in ${listed(byMonth.map(monthName))}`,
  ]
    .filter(Boolean)
    .join(' ');
}

function times({ byHour, byMinute, bySecond }: Rule, style?: DateStyle): string {
  const size = byHour.length * byMinute.length;
  if (size > 0 && size <= MOST_TIMES_LISTED && bySecond.every((second) => second === 0)) {
    const clock = (hour: number): string[] =>
      byMinute.map((minute) => describeTime(`${twoDigits(hour)}:${twoDigits(minute)}`, style));
    return `at ${listed(byHour.flatMap(clock))}`;
  }
  const parts = Object.entries({ hour: byHour, minute: byMinute, second: bySecond })
    .filter(([, values]) => values.length > 0)
    .map(([unit, values]) => `${unit}${values.length > 1 ? 's' : ''} ${listed(values)}`);
  return parts.length > 0 ? `at ${parts.join(', ')}` : '';
}

/** Without a style the month comes first, as programs have always been given it. */
function monthAndDate(month: number, date: number, style?: DateStyle): string {
  return style?.isMonthFirst === false
    ? `${date} ${monthName(month)}`
    : `${monthName(month)} ${date}`;
}

function end({ day, time, utc }: Until, style?: DateStyle): string {
  const { year, month, date } = partsOf(day);
  const isWholeDay = time === null || time === '23:59:59';
  const clock = isWholeDay ? '' : ` ${describeTime(time, style)}${utc ? ' UTC' : ''}`;
  const comma = style?.isMonthFirst === false ? '' : ',';
  return `until ${monthAndDate(month, date, style)}${comma} ${String(year).padStart(4, '0')}${clock}`;
}

/** A rule that names no day skips the months that lack the day of its start. This names that day. */
function withSkippingShown(rule: Rule, start: Day): Rule {
  const { month, date } = partsOf(start);
  if (date <= 28 || namesDays(rule) || rule.byMonth.length > 0) return rule;
  if (rule.freq === 'MONTHLY') return { ...rule, byMonthDay: [date] };
  return rule.freq === 'YEARLY' && month === 2
    ? { ...rule, byMonth: [2], byMonthDay: [date] }
    : rule;
}

/** How a todo repeats, in plain words, or null if it does not. */
export function describeSeries(todo: Omit<Schedule, 'extras'>, style?: DateStyle): string | null {
  const { repeat, series, timeZone } = todo;
  const start = mainDate(plannedDates(todo));
  if (repeat !== null)
    return describeRepeat(repeat, start && dayOf(start, timeZone ?? 'UTC'), style);
  if (series?.shortRule)
    return describeRepeat({ rule: series.shortRule, from: 'due' }, null, style);
  return series?.added ? `on ${plural(series.added.length, 'more date')}` : null;
}

/** A repeat in plain words. Those of everyday rules can be typed back in as a phrase. */
export function describeRepeat(
  repeat: Repeat,
  start: Day | null = null,
  style?: DateStyle,
): string {
  const written = parseAnyRule(repeat.rule);
  const rule =
    start !== null && repeat.from === 'due' ? withSkippingShown(written, start) : written;
  const { freq, step, count, until, bySetPos } = rule;
  const { interval } = step ?? rule;
  const unit = step === null ? UNIT_NAMES[freq] : (SHORT_UNIT_NAMES[step.unit] ?? '');
  const familiar = familiarDays(rule, style);
  const days = familiar ?? anyDays(rule);
  const period = interval === 1 ? `every ${unit}` : `every ${interval} ${unit}s`;
  const isShort = step === null && (freq === 'DAILY' || freq === 'WEEKLY');
  return [
    isShort && interval === 1 && days === 'on weekdays' ? 'every weekday' : `${period} ${days}`,
    times(rule, style),
    familiar === null &&
      bySetPos.length > 0 &&
      `(only ${places(bySetPos, spelled)} of these in the ${unit})`,
    repeat.from === 'completion' && 'after completion',
    count !== null && `for ${plural(count, 'time')}`,
    until !== null && end(until, style),
  ]
    .flatMap((words) => (words ? [words.trim()] : []))
    .join(' ');
}
