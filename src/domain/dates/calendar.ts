import { addDays, parseDay, weekdayOf, type Day } from './when.ts';

/** In the order of `weekdayOf`. */
export const WEEKDAY_NAMES: readonly string[] =
  'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
export const MONTH_NAMES: readonly string[] =
  'January February March April May June July August September October November December'.split(
    ' ',
  );

/** Months count from 1. */
interface DayParts {
  year: number;
  month: number;
  date: number;
}

export function partsOf(day: Day): DayParts {
  return {
    year: Number(day.slice(0, 4)),
    month: Number(day.slice(5, 7)),
    date: Number(day.slice(8)),
  };
}

export function twoDigits(value: number): string {
  return String(value).padStart(2, '0');
}

/** Null for a day that the calendar does not have. */
export function dayFrom({ year, month, date }: DayParts): Day | null {
  return parseDay(`${String(year).padStart(4, '0')}-${twoDigits(month)}-${twoDigits(date)}`);
}

/** Stops at the end of a shorter month. Null outside the four-digit years. */
export function addMonths(day: Day, months: number): Day | null {
  const { year, month, date } = partsOf(day);
  const index = year * 12 + month - 1 + months;
  const target = { year: Math.floor(index / 12), month: (index % 12) + 1 };
  for (let last = date; last >= Math.min(date, 28); last--) {
    const found = dayFrom({ ...target, date: last });
    if (found !== null) return found;
  }
  return null;
}

/** The first such weekday from `day` on. */
export function weekdayFrom(day: Day, weekday: number): Day {
  return addDays(day, (weekday - weekdayOf(day) + 7) % 7);
}

/** The first day of the week that `day` is in. Weeks begin on Monday unless told otherwise. */
export function startOfWeek(day: Day, firstWeekday = 1): Day {
  return weekdayFrom(addDays(day, -6), firstWeekday);
}
