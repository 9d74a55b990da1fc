// Which days a rule picks. Days are plain numbers here, counted from 1970, so that trying every
// day of several decades takes about a millisecond, whatever the rule.
import { DAY_MS } from '../dates/when.ts';
import { namesDays, WEEKDAY_CODES, type Rule } from './rule.ts';

export type DayNumber = number;

/** The days, weeks, months or years that a rule counts in, numbered one after the other. */
export interface Periods {
  numberOf(day: DayNumber): number;
  firstDayOf(period: number): DayNumber;
}

/** The calendar repeats after 400 years, which keeps `Date.UTC` from reading year 50 as 1950. */
const DAYS_IN_400_YEARS = 146_097;

/** `month` counts from 0, and may run past the year. */
function firstOf(year: number, month = 0): DayNumber {
  return Date.UTC(year + 400, month) / DAY_MS - DAYS_IN_400_YEARS;
}

function weekdayOf(day: DayNumber): number {
  return ((day % 7) + 11) % 7;
}

function startOfWeek(day: DayNumber, { wkst }: Rule): DayNumber {
  return day - ((weekdayOf(day) - WEEKDAY_CODES.indexOf(wkst) + 7) % 7);
}

function monthNumberOf(day: DayNumber): number {
  const date = new Date(day * DAY_MS);
  return date.getUTCFullYear() * 12 + date.getUTCMonth();
}

function yearOf(day: DayNumber): number {
  return Math.floor(monthNumberOf(day) / 12);
}

/** A numbered week belongs to the year that has most of its days, so week 1 holds 4 January. */
function weekYears(rule: Rule): Periods {
  return {
    numberOf: (day) => yearOf(startOfWeek(day, rule) + 3),
    firstDayOf: (year) => startOfWeek(firstOf(year) + 3, rule),
  };
}

export function periodsOf(rule: Rule): Periods {
  const week = startOfWeek(0, rule);
  switch (rule.freq) {
    case 'DAILY':
      return { numberOf: (day) => day, firstDayOf: (day) => day };
    case 'WEEKLY':
      return { numberOf: (day) => Math.floor((day - week) / 7), firstDayOf: (n) => week + n * 7 };
    case 'MONTHLY':
      return { numberOf: monthNumberOf, firstDayOf: (month) => firstOf(0, month) };
    case 'YEARLY':
      return rule.byWeekNo.length > 0 ? weekYears(rule) : { numberOf: yearOf, firstDayOf: firstOf };
  }
}

/** A rule that names no days takes them from its start. */
function withDaysOfStart(rule: Rule, start: DayNumber): Rule {
  if (rule.freq === 'DAILY' || namesDays({ ...rule, byWeekNo: [] })) return rule;
  if (rule.freq === 'WEEKLY' || rule.byWeekNo.length > 0) {
    return { ...rule, byDay: WEEKDAY_CODES.filter((_, weekday) => weekday === weekdayOf(start)) };
  }
  const date = new Date(start * DAY_MS);
  const takesMonth = rule.freq === 'YEARLY' && rule.byMonth.length === 0;
  const byMonth = takesMonth ? [date.getUTCMonth() + 1] : rule.byMonth;
  return { ...rule, byMonth, byMonthDay: [date.getUTCDate()] };
}

/** From its first day up to, but without, `end`. */
interface Span {
  first: DayNumber;
  end: DayNumber;
}

/** Whether `places` has the day's place in the span, from either end, in steps of `size` days. */
function isAt(places: readonly number[], day: DayNumber, { first, end }: Span, size = 1): boolean {
  return (
    places.includes(Math.floor((day - first) / size) + 1) ||
    places.includes(-Math.ceil((end - day) / size))
  );
}

/** Days come in order, so the period around one is worked out once and serves the next ones too. */
function spanFinder(periods: Periods): (day: DayNumber) => Span & { number: number } {
  let span = { number: 0, first: 0, end: 0 };
  return (day) => {
    if (day >= span.first && day < span.end) return span;
    const number = periods.numberOf(day);
    span = { number, first: periods.firstDayOf(number), end: periods.firstDayOf(number + 1) };
    return span;
  };
}

/** Tells whether a day fits the rule's BY parts, before INTERVAL and BYSETPOS have their say. */
export function dayTest(given: Rule, start: DayNumber): (day: DayNumber) => boolean {
  const rule = withDaysOfStart(given, start);
  const { byDay, byMonth, byMonthDay, byYearDay, byWeekNo } = rule;
  const monthAround = spanFinder(periodsOf({ ...rule, freq: 'MONTHLY' }));
  const yearAround = spanFinder({ numberOf: yearOf, firstDayOf: firstOf });
  const weekYearAround = spanFinder(weekYears(rule));
  const numberedWithin = rule.freq === 'YEARLY' && byMonth.length === 0 ? yearAround : monthAround;
  // For each weekday, the places that it is wanted at. 0 stands for all of them.
  const places = WEEKDAY_CODES.map((code) =>
    byDay.filter((day) => day.endsWith(code)).map((day) => parseInt(day, 10) || 0),
  );
  const fitsWeekday = (day: DayNumber, wanted = places[weekdayOf(day)] ?? []): boolean =>
    wanted.length > 0 && (wanted.includes(0) || isAt(wanted, day, numberedWithin(day), 7));
  return (day) =>
    (byDay.length === 0 || fitsWeekday(day)) &&
    (byMonth.length === 0 || byMonth.includes((monthAround(day).number % 12) + 1)) &&
    (byMonthDay.length === 0 || isAt(byMonthDay, day, monthAround(day))) &&
    (byYearDay.length === 0 || isAt(byYearDay, day, yearAround(day))) &&
    (byWeekNo.length === 0 || isAt(byWeekNo, day, weekYearAround(day), 7));
}
