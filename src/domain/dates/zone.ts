import type { DateOrder } from './numeric.ts';
import { type Day, DAY_MS, type Instant, isDay, type When } from './when.ts';

/** How one person writes dates and times. */
export interface DateStyle {
  hasAmPm: boolean;
  isMonthFirst: boolean;
  /** 0 is Sunday. */
  firstWeekday: number;
}

/** The present as one person sees it. Handed in, so that the rules stay pure. */
export interface Clock {
  now: Instant;
  timeZone: string;
  /** How this person reads 3/4. If it is not known, 3/4 is no date. */
  dateOrder?: DateOrder | undefined;
  /** Without one: 24 hours, the day before the month, and weeks from Monday. */
  style?: DateStyle | undefined;
}

export interface WallTime {
  day: Day;
  /** `18:30:00` */
  time: string;
}

// Making a format takes a hundred times as long as using one. Lower-case keys bound the size.
const offsetFormats = new Map<string, Intl.DateTimeFormat>();
/** By days since 1970. A list of todos asks about the same few hundred days again and again. */
const midnightOffsets = new Map<string, Map<number, number>>();
const dayNames = new Map<number, Day>();
let midnightCount = 0;
const MOST_DAYS = 10_000;

function offsetFormat(timeZone: string): Intl.DateTimeFormat {
  const key = timeZone.toLowerCase();
  let format = offsetFormats.get(key);
  if (format === undefined) {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    offsetFormats.set(key, format);
  }
  return format;
}

export function isTimeZone(name: string): boolean {
  // Newer engines also take bare offsets, which older ones could not read back.
  if (!/^[A-Za-z][\w+/-]{0,63}$/.test(name)) return false;
  try {
    offsetAt(0, name);
    return true;
  } catch {
    return false;
  }
}

function offsetAtMidnight(day: number, timeZone: string): number {
  const known = midnightOffsets.get(timeZone)?.get(day);
  if (known !== undefined) return known;
  const offset = askOffset(day * DAY_MS, timeZone);
  if (++midnightCount % MOST_DAYS === 0) midnightOffsets.clear();
  midnightOffsets.set(
    timeZone,
    (midnightOffsets.get(timeZone) ?? new Map<number, number>()).set(day, offset),
  );
  return offset;
}

/** No zone changes its clocks twice within a day. */
function offsetAt(time: number, timeZone: string): number {
  if (timeZone === 'UTC') return 0;
  const day = Math.floor(time / DAY_MS);
  const offset = offsetAtMidnight(day, timeZone);
  return offset === offsetAtMidnight(day + 1, timeZone) ? offset : askOffset(time, timeZone);
}

function askOffset(time: number, timeZone: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(offsetFormat(timeZone).format(time)) ?? [];
  const offset = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  return sign === '-' ? -offset : offset;
}

export function wallTimeOf(instant: Instant, timeZone: string): WallTime {
  const time = Date.parse(instant);
  const local = new Date(time + offsetAt(time, timeZone)).toISOString();
  return { day: local.slice(0, -14), time: local.slice(-13, -5) };
}

/** As RFC 5545 has it: a repeated time means the first, and a skipped one moves forward. */
export function instantAt({ day, time }: WallTime, timeZone: string): Instant {
  const wall = Date.parse(`${day}T${time}Z`);
  const byEarlierOffset = wall - offsetAt(wall - DAY_MS, timeZone);
  const byLaterOffset = wall - offsetAt(wall + DAY_MS, timeZone);
  const exact = [byEarlierOffset, byLaterOffset].find(
    (candidate) => candidate + offsetAt(candidate, timeZone) === wall,
  );
  return new Date(exact ?? byEarlierOffset).toISOString();
}

export function dayOf(when: When, timeZone: string): Day {
  if (isDay(when)) return when;
  const time = Date.parse(when);
  const number = Math.floor((time + offsetAt(time, timeZone)) / DAY_MS);
  let day = dayNames.get(number);
  if (day === undefined) {
    if (dayNames.size >= MOST_DAYS) dayNames.clear();
    dayNames.set(number, (day = wallTimeOf(when, timeZone).day));
  }
  return day;
}

export function startOfDay(day: Day, timeZone: string): Instant {
  return instantAt({ day, time: '00:00:00' }, timeZone);
}

let lastToday = { now: '', timeZone: '', day: '' };

/** The last answer is kept, because a view asks several times for each of its todos. */
export function today({ now, timeZone }: Clock): Day {
  if (now !== lastToday.now || timeZone !== lastToday.timeZone)
    lastToday = { now, timeZone, day: dayOf(now, timeZone) };
  return lastToday.day;
}

/** A day is past only once it has ended. */
export function isPast(when: When, clock: Clock): boolean {
  return when < (isDay(when) ? today(clock) : clock.now);
}

/** Changes the day and keeps the time of day, if there is one. */
export function onDay(when: When | null, day: Day, timeZone: string): When {
  if (when === null || isDay(when)) return day;
  return instantAt({ day, time: wallTimeOf(when, timeZone).time }, timeZone);
}
