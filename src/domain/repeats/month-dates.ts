// Rules that name one day of the month.
import { namesDays, type Rule } from './rule.ts';

/** The days of which a month's last (`BYSETPOS=-1`) is `date`, or the end of a shorter month. */
export function datesUpTo(date: number): number[] {
  return date <= 28 ? [date] : [28, 29, 30, 31].filter((candidate) => candidate <= date);
}

/** The date in a rule of the form `BYMONTHDAY=28,29,30;BYSETPOS=-1`. */
export function heldDate(rule: Rule): number | null {
  const date = rule.byMonthDay.at(-1) ?? 0;
  const isOneMonth =
    rule.freq === 'MONTHLY' || (rule.freq === 'YEARLY' && rule.byMonth.length === 1);
  const isHeld = rule.bySetPos.join() === '-1' && rule.byMonthDay.join() === datesUpTo(date).join();
  return isOneMonth && isHeld && date > 0 && rule.byDay.length === 0 ? date : null;
}

/** The one day of the month that a monthly or yearly rule names, if that is all it names. */
export function onlyDate(rule: Rule): number | null {
  const { freq, byMonth, byMonthDay, bySetPos } = rule;
  if (namesDays({ ...rule, byMonthDay: [] })) return null;
  const isOneMonth = byMonth.length === (freq === 'YEARLY' ? 1 : 0) && freq !== 'DAILY';
  const isSingle = isOneMonth && byMonthDay.length === 1 && bySetPos.length === 0;
  return heldDate(rule) ?? (isSingle ? (byMonthDay[0] ?? null) : null);
}
