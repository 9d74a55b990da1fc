// Rewrites the days that a rule names, for a series that moves.
import { partsOf } from '../dates/calendar.ts';
import { addDays, DAY_MS, weekdayOf, type Day } from '../dates/when.ts';
import { dayTest } from './days.ts';
import { datesUpTo, onlyDate } from './month-dates.ts';
import { WORKING_DAYS } from './pattern.ts';
import { namesDays, parseRule, WEEKDAY_CODES, withParts } from './rule.ts';

type Parts = Parameters<typeof withParts>[1];

/** Whether `day` is one of the days that the rule names. Any day is, if it names none. */
export function namesDay(text: string, day: Day): boolean {
  const number = Date.parse(day) / DAY_MS;
  return dayTest(parseRule(text), number)(number);
}

/** A day of the month that falls back to the last in a month that is too short for it. */
function heldParts(date: number): Parts {
  if (date === 31) return { BYMONTHDAY: -1, BYSETPOS: null };
  return { BYMONTHDAY: datesUpTo(date).join(), BYSETPOS: date > 28 ? -1 : null };
}

/** Whoever moves "every month" to the 31st does not mean to skip February. */
export function heldOn(text: string, day: Day): string {
  const { month, date } = partsOf(day);
  const { freq } = parseRule(text);
  if (text.includes('BY') || date <= 28) return text;
  if (freq === 'MONTHLY') return withParts(text, heldParts(date));
  return freq === 'YEARLY' && month === 2
    ? withParts(text, { BYMONTH: 2, ...heldParts(date) })
    : text;
}

/** Counted from completion, "every month on the 30th" is every month. */
export function withoutItsDate(text: string): string {
  const rule = parseRule(text);
  if (onlyDate(rule) === null || rule.byMonth.length > (rule.freq === 'YEARLY' ? 1 : 0))
    return text;
  return withParts(text, { BYMONTH: null, BYMONTHDAY: null, BYSETPOS: null });
}

/**
 * The rule of a series that moves from one day to another: "every Saturday" becomes "every Friday".
 * Of several days, the one that moved is exchanged. Any other rule stays, and counts from there.
 */
export function retargeted(text: string, from: Day, to: Day): string {
  const rule = parseRule(text);
  const { freq, byDay, byMonthDay, bySetPos } = rule;
  if (!namesDays(rule)) return text;
  const { month, date } = partsOf(to);
  const isYearly = freq === 'YEARLY' && rule.byMonth.length === 1;
  const inMonth: Parts = isYearly ? { BYMONTH: month } : {};
  const only = onlyDate(rule);
  const isLastDay = partsOf(addDays(to, 1)).date === 1;
  if (only !== null) {
    const isHeld = !isYearly || (month === 2 && date === 29);
    const isSameDate = only === date || (isLastDay && (only === -1 || only > date));
    if (isSameDate && !isYearly) return text;
    return withParts(text, {
      ...inMonth,
      ...(isHeld ? heldParts(date) : { BYMONTHDAY: date, BYSETPOS: null }),
    });
  }
  if (namesDay(text, to) || bySetPos.length + rule.byYearDay.length + rule.byWeekNo.length > 0)
    return text;
  const [oldCode = '', newCode = ''] = [from, to].map((day) => WEEKDAY_CODES[weekdayOf(day)]);
  const exchanged = <T>(values: T[], old: T, fresh: T): string =>
    values.map((value) => (value === old || values.length === 1 ? fresh : value)).join();
  if (byDay.length === 0) {
    return withParts(text, {
      ...inMonth,
      BYMONTHDAY: exchanged(byMonthDay, partsOf(from).date, date),
    });
  }
  if (byMonthDay.length > 0 || WORKING_DAYS.every((code) => byDay.includes(code))) return text;
  if (byDay.every((code) => code.length === 2))
    return withParts(text, { BYDAY: exchanged(byDay, oldCode, newCode) });
  if (byDay.length > 1 || (freq === 'YEARLY' && !isYearly)) return text;
  const isLastWeek = partsOf(addDays(to, 7)).month !== month;
  const place = isLastWeek && (date > 28 || byDay[0]?.startsWith('-')) ? -1 : Math.ceil(date / 7);
  return withParts(text, { ...inMonth, BYDAY: `${place}${newCode}` });
}
