import { MONTH_NAMES, partsOf, WEEKDAY_NAMES } from '../../domain/dates/calendar.ts';
import { relativeWhen } from '../../domain/dates/describe.ts';
import { daysBetween, isDay, weekdayOf, type Day, type When } from '../../domain/dates/when.ts';
import { dayOf, today, wallTimeOf, type Clock } from '../../domain/dates/zone.ts';
import { messageOf } from '../../domain/errors.ts';

const LONGEST_QUOTE = 80;

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function sentenceOf(error: unknown): string {
  // A refusal may begin with the name of a field, or with an address that must stay as it is.
  return messageOf(error).replace(/^[a-z][a-zA-Z]*(?= )/, (field) =>
    capitalized(field.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)),
  );
}

export function quoted(text: string): string {
  const isLong = text.length > LONGEST_QUOTE;
  return `“${isLong ? `${text.slice(0, LONGEST_QUOTE).toWellFormed()}…` : text}”`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** "Tomorrow 17:00" */
export function whenLabel(when: When, clock: Clock): string {
  return capitalized(relativeWhen(when, clock));
}

/** "17:00", or nothing for a day. */
export function timeOf(when: When | null, clock: Clock): string {
  return when === null || isDay(when) ? '' : wallTimeOf(when, clock.timeZone).time.slice(0, 5);
}

function dateOf(day: Day, now: Day, length?: number): string {
  const { year, month, date } = partsOf(day);
  const suffix = year === partsOf(now).year ? '' : ` ${year}`;
  return `${date} ${MONTH_NAMES[month - 1]?.slice(0, length) ?? ''}${suffix}`;
}

/** "Sunday, 20 December" */
export function longDay(day: Day, clock: Clock): string {
  return `${WEEKDAY_NAMES[weekdayOf(day)] ?? ''}, ${dateOf(day, today(clock))}`;
}

/** "Sun 20 Dec", "Sun 20 Dec, 17:00" */
export function shortWhen(when: When, clock: Clock): string {
  const day = dayOf(when, clock.timeZone);
  const date = `${WEEKDAY_NAMES[weekdayOf(day)]?.slice(0, 3) ?? ''} ${dateOf(day, today(clock), 3)}`;
  return isDay(when) ? date : `${date}, ${timeOf(when, clock)}`;
}

/** "Tomorrow" with "Monday, 21 December", or "Friday" with "25 December". */
export function dayHeading(day: Day, clock: Clock): { title: string; note: string } {
  const now = today(clock);
  const distance = Math.abs(daysBetween(now, day));
  const [weekday, date] = [WEEKDAY_NAMES[weekdayOf(day)] ?? '', dateOf(day, now)];
  if (distance <= 1) return { title: whenLabel(day, clock), note: longDay(day, clock) };
  return { title: weekday, note: date };
}
