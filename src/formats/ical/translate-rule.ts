// Rewrites a rule so that a client finds the same days in it as Tickoff does.
import { partsOf } from '../../domain/dates/calendar.ts';
import {
  addDays,
  compact,
  daysBetween,
  isDay,
  parseWhen,
  type Day,
} from '../../domain/dates/when.ts';
import { heldDate, onlyDate } from '../../domain/repeats/month-dates.ts';
import { namesDay } from '../../domain/repeats/retarget.ts';
import {
  namesDays,
  parseRule,
  WEEKDAY_CODES,
  withParts,
  type Rule,
} from '../../domain/repeats/rule.ts';

type Parts = Parameters<typeof withParts>[1];

/** Thunderbird ignores BYSETPOS here, and would show the 28th, 29th and 30th of each month. */
export function withoutSetPosition(text: string): string {
  const rule = parseRule(text);
  const date = heldDate(rule);
  if (date === null) return text;
  const isLast = date === 31 || (rule.byMonth.join() === '2' && date > 28);
  return withParts(text, { BYMONTHDAY: isLast ? -1 : date, BYSETPOS: null });
}

function shiftedWeekday(code: string, days: number): string {
  return WEEKDAY_CODES[(((WEEKDAY_CODES.indexOf(code) + days) % 7) + 7) % 7] ?? code;
}

/** Null if the length of the month would decide which day it is. */
function shiftedDate(date: number, days: number): number | null {
  // Counted from the turn of the month, where the 1st is 0 and the last day is -1.
  const place = (date > 0 ? date - 1 : date) + days;
  if (date > 28 || Math.abs(place) > 27) return null;
  return place >= 0 ? place + 1 : place;
}

function shiftedDates(dates: number[], days: number): string | null {
  const shifted = dates.map((date) => shiftedDate(date, days));
  return shifted.includes(null) ? null : shifted.join();
}

/** The parts that name the same days, `days` later. Null if no rule can say that. */
function shiftedParts(rule: Rule, days: number): Parts | null {
  const { freq, interval, byDay, byMonthDay } = rule;
  if ([rule.bySetPos, rule.byMonth, rule.byYearDay, rule.byWeekNo].some((part) => part.length > 0))
    return null;
  if (freq === 'DAILY' || freq === 'WEEKLY') {
    if (byMonthDay.length > 0) return null;
    const BYDAY = byDay.map((code) => shiftedWeekday(code, days)).join();
    return interval > 1 ? { BYDAY, WKST: shiftedWeekday(rule.wkst, days) } : { BYDAY };
  }
  if (freq !== 'MONTHLY') return null;
  if (byDay.length === 0) {
    const BYMONTHDAY = shiftedDates(byMonthDay, days);
    return BYMONTHDAY === null ? null : { BYMONTHDAY };
  }
  // "The second Monday" is the Monday among the 8th to the 14th.
  const [only = '', ...others] = byDay;
  const place = parseInt(only, 10);
  if (!place || others.length + byMonthDay.length > 0) return null;
  const week = [0, 1, 2, 3, 4, 5, 6].map((index) => place * 7 + index - (place > 0 ? 6 : 0));
  const BYMONTHDAY = shiftedDates(week, days);
  return BYMONTHDAY === null ? null : { BYDAY: shiftedWeekday(only.slice(-2), days), BYMONTHDAY };
}

/** A rule that names no days takes them from whichever date it is applied to. */
function plainParts(rule: Rule, from: Day, to: Day): Parts | null {
  if (rule.freq === 'WEEKLY') {
    return rule.byDay.length === 1 && rule.byMonth.length + rule.bySetPos.length === 0
      ? { BYDAY: null }
      : null;
  }
  const isSteady =
    from.slice(0, 7) === to.slice(0, 7) && Math.max(partsOf(from).date, partsOf(to).date) <= 28;
  return isSteady && onlyDate(rule) === partsOf(from).date
    ? { BYMONTH: null, BYMONTHDAY: null, BYSETPOS: null }
    : null;
}

function shiftedEnd({ until }: Rule, days: number): Parts {
  const day = until && parseWhen(addDays(until.day, days));
  if (!until || !day || !isDay(day)) return {};
  return {
    UNTIL: compact(until.time === null ? day : `${day}T${until.time}${until.utc ? 'Z' : ''}`),
  };
}

/**
 * The rule, which names the day `from`, for a client that applies it to the day `to` of the same
 * occurrence. Where it can, it gives one that is right for either day.
 */
export function appliedTo(text: string, from: Day, to: Day, isAtAnchor: boolean): string {
  const rule = parseRule(text);
  const days = daysBetween(from, to);
  if (days === 0) return text;
  const plain = isAtAnchor && namesDay(text, from) ? plainParts(rule, from, to) : null;
  const parts = namesDays(rule) ? (plain ?? shiftedParts(rule, days)) : {};
  return parts === null ? text : withParts(text, { ...parts, ...shiftedEnd(rule, days) });
}
