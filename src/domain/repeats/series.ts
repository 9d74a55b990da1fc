import { DAY_MS, isDay, type When } from '../dates/when.ts';
import { dayOf, isPast, today, type Clock } from '../dates/zone.ts';
import { mainDate } from '../main-date.ts';
import type { Schedule } from '../todo.ts';
import { plannedDates } from './exceptions.ts';
import { occurrences } from './expand.ts';
import { namesTimes, parseAnyRule, type Rule, type Until } from './rule.ts';
import { dayAt, midnightOf, timeAt, wallFrom, wallOf, whenAt, type Wall } from './wall.ts';

/** A rule with its start. */
export interface Series {
  rule: Rule;
  start: Wall;
  /** The zone of the times of day, or null for a series of whole days. */
  timeZone: string | null;
}

export interface Occurrence {
  /** What the rule asked for, even if a clock change skipped it. */
  wall: Wall;
  when: When;
}

/** The time of day that the rule asked for, if a clock change skipped it. */
export function skippedTime({ wall, when }: Occurrence, timeZone: string): string | undefined {
  return wallOf(when, timeZone) === wall ? undefined : timeAt(wall);
}

/** A skipped time is believed only while it explains the date, which an edit may have changed. */
function intendedWall(when: When, time: string | undefined, timeZone: string): Wall {
  const shown = wallOf(when, timeZone);
  if (time === undefined) return shown;
  const sameDay = wallFrom({ day: dayAt(shown), time });
  const intended = sameDay < shown ? sameDay : sameDay - DAY_MS;
  return !Number.isNaN(intended) && whenAt(intended, timeZone) === when ? intended : shown;
}

/** A todo's rule, starting at its anchor, or today if it has no date. Null if it has no rule. */
export function seriesOf(schedule: Schedule, clock: Clock): Series | null {
  const text = schedule.repeat?.rule ?? schedule.series?.shortRule;
  if (text === undefined) return null;
  const rule = parseAnyRule(text);
  const planned = plannedDates(schedule);
  const anchor = (schedule.series?.followsStart && planned.startDate) ?? mainDate(planned);
  if (anchor !== null && isDay(anchor)) return { rule, start: Date.parse(anchor), timeZone: null };
  const timeZone = schedule.timeZone ?? clock.timeZone;
  if (anchor !== null) {
    const time = schedule.series?.time ?? schedule.extras.repeatTime;
    return { rule, start: intendedWall(anchor, time, timeZone), timeZone };
  }
  return namesTimes(rule)
    ? { rule, start: midnightOf(wallOf(clock.now, timeZone)), timeZone }
    : { rule, start: Date.parse(today(clock)), timeZone: null };
}

export function wallsOf({ rule, start, timeZone }: Series, from: Wall): Generator<Wall, undefined> {
  // RFC 5545 has these parts ignored when the start is a day.
  const times = timeZone === null ? { byHour: [], byMinute: [], bySecond: [], step: null } : {};
  return occurrences({ ...rule, ...times }, start, Math.max(start, from));
}

/**
 * Everything before this is past. For three hours after the clocks go forward it lags behind them,
 * because a time that they skipped happens later that night.
 */
export function presentWall({ timeZone }: Series, clock: Clock): Wall {
  if (timeZone === null) return Date.parse(today(clock));
  const margin = DAY_MS / 8;
  const earlier = new Date(Date.parse(clock.now) - margin).toISOString();
  return Math.min(wallOf(clock.now, timeZone), wallOf(earlier, timeZone) + margin);
}

/** The first occurrence that is not past, or with no clock the very first. */
export function firstOccurrence(series: Series, clock: Clock | null): Occurrence | null {
  // "Every other Monday" begins on the coming Monday: the interval counts from there.
  const everyPeriod = { ...series, rule: { ...series.rule, interval: 1 } };
  for (const wall of wallsOf(everyPeriod, clock ? presentWall(series, clock) : series.start)) {
    const when = whenAt(wall, series.timeZone);
    if (when !== null && !(clock && isPast(when, clock))) return { wall, when };
  }
  return null;
}

export function isAfterEnd({ wall, when }: Occurrence, until: Until | null, zone: string): boolean {
  if (until === null) return false;
  const { day, time, utc } = until;
  if (time === null) return dayAt(wall) > day;
  if (!utc) return wall > wallFrom({ day, time });
  const instant = `${day}T${time}.000Z`;
  if (!isDay(when)) return when > instant;
  // Clients write a last day as its first or last second, in UTC or in their own zone.
  const isUtcDay = time === '00:00:00' || time === '23:59:59';
  return when > (isUtcDay ? day : dayOf(instant, zone));
}
