// A repeat from completion begins anew on the day that it is ticked off.
import { addMonths } from '../dates/calendar.ts';
import { addDays, parseDay, type Day } from '../dates/when.ts';
import { heldDate } from './month-dates.ts';
import { type Rule } from './rule.ts';
import type { Series } from './series.ts';
import { midnightOf } from './wall.ts';

/** Past this many days, a date has left the calendar. */
const CALENDAR_DAYS = 3_700_000;

/** A month after 31 January is the end of February. Null past the end of the calendar. */
function oneIntervalAfter(day: Day, { freq, interval }: Rule): Day | null {
  if (freq === 'MONTHLY' || freq === 'YEARLY') {
    return addMonths(day, interval * (freq === 'YEARLY' ? 12 : 1));
  }
  const days = interval * (freq === 'WEEKLY' ? 7 : 1);
  return days > CALENDAR_DAYS ? null : parseDay(addDays(day, days));
}

/** In "every weekday", the wait is from one of the days to the next, and not a whole week. */
function comesSeveralTimesAPeriod(rule: Rule): boolean {
  const { freq, byDay, byMonthDay, byYearDay, byWeekNo, byMonth, bySetPos } = rule;
  if (rule.interval > 1 || heldDate(rule) !== null) return false;
  if (bySetPos.length > 0) return bySetPos.length > 1;
  const lists = [byDay, byMonthDay, byYearDay, byWeekNo, freq === 'YEARLY' ? byMonth : []];
  const isEachWeek =
    freq !== 'WEEKLY' && byMonthDay.length + byWeekNo.length === 0 && byDay[0]?.length === 2;
  return isEachWeek || lists.some((list) => list.length > 1);
}

/**
 * The series that leads to the next date, and the earliest that this may be: a full interval after
 * `day`, or the first day from then on that the rule names.
 */
export function restartedOn(day: Day, series: Series): { series: Series; earliest: number } | null {
  const { rule } = series;
  const time = series.start - midnightOf(series.start);
  const isWithinDay = series.timeZone !== null && rule.freq === 'DAILY' && rule.byHour.length > 1;
  if (comesSeveralTimesAPeriod(rule) || (isWithinDay && rule.interval === 1)) {
    const start = Date.parse(day) + time;
    return { series: { ...series, start }, earliest: start + 1 };
  }
  const first = oneIntervalAfter(day, rule);
  if (first === null) return null;
  const start = Date.parse(first) + time;
  return {
    series: { ...series, rule: { ...rule, interval: 1 }, start },
    earliest: Date.parse(first),
  };
}
