// Writes a task's dates and its repeat.
import { compact, isDay, type When } from '../../domain/dates/when.ts';
import { dayOf, instantAt, onDay, startOfDay, wallTimeOf } from '../../domain/dates/zone.ts';
import { mainDate } from '../../domain/main-date.ts';
import { isRepeating, plannedDates } from '../../domain/repeats/exceptions.ts';
import { parseAnyRule, withParts } from '../../domain/repeats/rule.ts';
import { movedAlong } from '../../domain/repeats/wall.ts';
import { REPEAT_FROM, type Timing } from './schedule.ts';
import { property, type Property } from './syntax.ts';
import { FIRST_YEAR } from './zone-definitions.ts';

export interface DateStyle {
  /** DTSTART is to repeat DUE, as the client had it. */
  mirrorsDue: boolean;
  /** For a todo that has no zone of its own. */
  localZone: string;
}

function timeProperty(name: string, when: When, timeZone: string | null): Property {
  if (isDay(when)) return property(name, compact(when), ';VALUE=DATE');
  if (timeZone !== null && timeZone !== 'UTC' && when >= String(FIRST_YEAR) && when < '9999') {
    const wall = wallTimeOf(when, timeZone);
    // In the hour that a clock change repeats, a local time means the first.
    if (compact(instantAt(wall, timeZone)) === compact(when)) {
      return property(name, compact(`${wall.day}T${wall.time}`), `;TZID=${timeZone}`);
    }
  }
  return property(name, compact(when));
}

/** No zone may push a date out of the four-digit years. */
function safeZone(when: When, timeZone: string): string {
  return when < '0002' || when >= '9999' ? 'UTC' : timeZone;
}

/** RFC 5545 wants a start with every rule, of the same kind as the due date and not after it. */
function startOf(timing: Timing, { mirrorsDue, localZone }: DateStyle): When | null {
  const { dueDate, startDate } = timing;
  if (dueDate === null) return startDate;
  const fallback = mirrorsDue || isRepeating(timing) ? dueDate : null;
  if (startDate === null) return fallback;
  const zone = safeZone(startDate, timing.timeZone ?? localZone);
  const start = isDay(dueDate)
    ? dayOf(startDate, zone)
    : isDay(startDate)
      ? startOfDay(startDate, zone)
      : startDate;
  return start <= dueDate ? start : fallback;
}

export function writeDates(timing: Timing, style: DateStyle): Property[] {
  const start = startOf(timing, style);
  return [
    ...(start === null ? [] : [timeProperty('DTSTART', start, timing.timeZone)]),
    ...(timing.dueDate === null ? [] : [timeProperty('DUE', timing.dueDate, timing.timeZone)]),
  ];
}

/** A property that names the occurrence with this main date, which iCalendar does by its start. */
export function writeOccurrence(
  name: string,
  date: When,
  timing: Timing,
  style: DateStyle,
): Property {
  const planned = { ...timing, ...plannedDates(timing) };
  const [main, start] = [mainDate(planned) ?? date, startOf(planned, style) ?? date];
  const zone = timing.timeZone ?? style.localZone;
  const exact = isDay(date) ? onDay(main, date, zone) : date;
  return timeProperty(name, movedAlong(exact, main, start, zone), timing.timeZone);
}

export function writeExceptions(timing: Timing, style: DateStyle): Property[] {
  const { excluded = [], added = [] } = timing.series ?? {};
  return [
    ...excluded.map((date) => writeOccurrence('EXDATE', date, timing, style)),
    ...added.map((date) => writeOccurrence('RDATE', date, timing, style)),
  ];
}

/** RFC 5545 wants UNTIL to be a day after a day, and in UTC after a time. */
function fittingEnd(rule: string, date: When, timeZone: string): string | null {
  const until = rule.includes('UNTIL=') ? parseAnyRule(rule).until : null;
  if (until === null) return null;
  const { day, time, utc } = until;
  const zone = safeZone(day, timeZone);
  const end = instantAt({ day, time: time ?? '23:59:59' }, utc ? 'UTC' : zone);
  const isThatDay = !utc || time === '00:00:00' || time === '23:59:59';
  return compact(!isDay(date) ? end : isThatDay ? day : dayOf(end, zone));
}

/** As RFC 5545 has it: FREQ comes first, and a rule of whole days names no times. */
function standardRule(rule: string, { timeZone, ...dates }: Timing): string {
  const date = mainDate(dates);
  const times =
    date !== null && isDay(date) ? { BYHOUR: null, BYMINUTE: null, BYSECOND: null } : null;
  const end = date === null ? null : { UNTIL: fittingEnd(rule, date, timeZone ?? 'UTC') };
  const parts = withParts(rule, { ...times, ...end }).split(';');
  const picks = parts.filter((part) => part.startsWith('BY'));
  const others = parts.filter(
    (part) => !part.startsWith('FREQ=') && !(picks.length === 1 && part.startsWith('BYSETPOS=')),
  );
  return [...parts.filter((part) => part.startsWith('FREQ=')), ...others].join(';');
}

export function writeRepeat(timing: Timing): Property[] {
  const rule = timing.repeat?.rule ?? timing.series?.shortRule;
  if (rule === undefined) return [];
  return [
    property('RRULE', standardRule(rule, timing)),
    ...(timing.repeat?.from === 'completion' ? [property(REPEAT_FROM, 'COMPLETION')] : []),
  ];
}
