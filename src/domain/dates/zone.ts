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
const midnightOffsets = new Map<string, number>();
const MOST_MIDNIGHTS = 10_000;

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

/** A list of todos asks about the same few hundred days again and again, and asking is slow. */
function offsetAtMidnight(day: number, timeZone: string): number {
  const key = `${day} ${timeZone}`;
  let offset = midnightOffsets.get(key);
  if (offset === undefined) {
    if (midnightOffsets.size >= MOST_MIDNIGHTS) midnightOffsets.clear();
    offset = askOffset(day * DAY_MS, timeZone);
    midnightOffsets.set(key, offset);
  }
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
  return isDay(when) ? when : wallTimeOf(when, timeZone).day;
}

export function startOfDay(day: Day, timeZone: string): Instant {
  return instantAt({ day, time: '00:00:00' }, timeZone);
}

export function today(clock: Clock): Day {
  return dayOf(clock.now, clock.timeZone);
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
