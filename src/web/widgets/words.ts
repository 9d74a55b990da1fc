import { MONTH_NAMES, partsOf, WEEKDAY_NAMES } from '../../domain/dates/calendar.ts';
import { describeDate, describeTime, relativeWhen } from '../../domain/dates/describe.ts';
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

/** "17:00" or "5:00 PM", or nothing for a day. */
export function timeOf(when: When | null, clock: Clock): string {
  if (when === null || isDay(when)) return '';
  return describeTime(wallTimeOf(when, clock.timeZone).time, clock.style);
}

export function weekdayName(day: Day): string {
  return WEEKDAY_NAMES[weekdayOf(day)] ?? '';
}

/** "December 2031" */
export function monthName(day: Day): string {
  const { year, month } = partsOf(day);
  return `${MONTH_NAMES[month - 1] ?? ''} ${year}`;
}

/** "Sunday, 20 December" */
export function longDay(day: Day, clock: Clock): string {
  return `${weekdayName(day)}, ${describeDate(day, clock, 'long')}`;
}

/** "Sun 20 Dec", "Sun 20 Dec, 17:00" */
export function shortWhen(when: When, clock: Clock): string {
  const day = dayOf(when, clock.timeZone);
  const date = `${weekdayName(day).slice(0, 3)} ${describeDate(day, clock, 'short')}`;
  return isDay(when) ? date : `${date}, ${timeOf(when, clock)}`;
}

/** "Tomorrow" with "Monday, 21 December", or "Friday" with "25 December". */
export function dayHeading(day: Day, clock: Clock): { title: string; note: string } {
  const distance = Math.abs(daysBetween(today(clock), day));
  if (distance <= 1) return { title: whenLabel(day, clock), note: longDay(day, clock) };
  return { title: weekdayName(day), note: describeDate(day, clock, 'long') };
}

/** For an empty field that takes a date. */
export function dateExamples({ style }: Clock): string {
  return `friday ${style?.hasAmPm ? '5pm' : '17:00'}, ${style?.isMonthFirst ? 'june 10' : '10 june'}, in 3 days`;
}

/** The log's words for an entry. The command line keeps "noted", because scripts read it. */
export function entrySentence(words: string): string {
  return capitalized(words.replace(/^noted in /, 'added to '));
}
