// Which days the calendar shows. Its address says so: `#/calendar/week-2031-06-11`.
import { addMonths, startOfWeek } from '../../domain/dates/calendar.ts';
import { describeDate } from '../../domain/dates/describe.ts';
import { addDays, parseDay, type Day } from '../../domain/dates/when.ts';
import { today, type Clock } from '../../domain/dates/zone.ts';
import { navigate, routeOf } from '../navigation/route.ts';
import { monthName } from '../widgets/words.ts';

export interface Period {
  length: 'month' | 'week';
  /** The chosen day. Its month or week is shown. */
  day: Day;
}

const STORAGE_NAME = 'tickoff calendar';

export function periodOf(subject: string, clock: Clock): Period {
  // The weeks around the first and the last four-digit year could not be written.
  const [, length = localStorage.getItem(STORAGE_NAME), day = ''] =
    /^(month|week)-([12].*)$/.exec(subject) ?? [];
  return { length: length === 'week' ? 'week' : 'month', day: parseDay(day) ?? today(clock) };
}

export function showPeriod({ length, day }: Period): void {
  localStorage.setItem(STORAGE_NAME, length);
  navigate({ ...routeOf(location.hash), subject: `${length}-${day}` }, { replace: true });
}

export function turned({ length, day }: Period, by: number): Period {
  return { length, day: length === 'week' ? addDays(day, 7 * by) : (addMonths(day, by) ?? day) };
}

export function weeksOf({ length, day }: Period, clock: Clock): Day[][] {
  const weeks: Day[][] = [];
  let start = startOfWeek(
    length === 'week' ? day : `${day.slice(0, 8)}01`,
    clock.style?.firstWeekday,
  );
  do {
    weeks.push([0, 1, 2, 3, 4, 5, 6].map((index) => addDays(start, index)));
    start = addDays(start, 7);
  } while (length === 'month' && isSameMonth(start, day));
  return weeks;
}

export function isSameMonth(one: Day, other: Day): boolean {
  return one.slice(0, 7) === other.slice(0, 7);
}

/** "June 2031", "9 Jun – 15 Jun" */
export function periodName({ length, day }: Period, clock: Clock): string {
  if (length === 'month') return monthName(day);
  const first = startOfWeek(day, clock.style?.firstWeekday);
  return [first, addDays(first, 6)].map((end) => describeDate(end, clock, 'short')).join(' – ');
}
