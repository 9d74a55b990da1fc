import { compact, isDay, type When } from '../../domain/dates/when.ts';
import { dayOf, instantAt, startOfDay, wallTimeOf } from '../../domain/dates/zone.ts';
import { TickoffError } from '../../domain/errors.ts';
import { normalizeRule, parseRule } from '../../domain/repeats/rule.ts';
import { isTimedRepeat, settleRepeat } from '../../domain/repeats/schedule.ts';
import type { Repeat, Schedule } from '../../domain/todo.ts';
import { first, lineOf, property, textOf, type Component, type Property } from './syntax.ts';
import { readDuration, readTime, type Zones } from './times.ts';
import { FIRST_YEAR } from './zone-definitions.ts';

export type Dates = Omit<Schedule, 'extras' | 'series'>;

export const REPEAT_FROM = 'X-TICKOFF-REPEAT-FROM';
/** Whether a rule ever matches hardly depends on the day that we ask, and the answer must not. */
const ANY_CLOCK = { now: '2020-01-01T00:00:00.000Z', timeZone: 'UTC' };

export interface ScheduleReading {
  dates: Dates;
  /** DTSTART only repeats DUE, as Apple writes it. */
  mirrorsDue: boolean;
  needsLocalZone: boolean;
  /** The lines whose value is no date. */
  faults: string[];
}

function unlessRefused<Result>(attempt: () => Result): Result | null {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof TickoffError) return null;
    throw error;
  }
}

function readRepeat(todo: Component): Repeat | null {
  const written = first(todo, 'RRULE');
  const rule = written && unlessRefused(() => normalizeRule(written.value));
  if (!rule) return null;
  return { rule, from: textOf(todo, REPEAT_FROM) === 'COMPLETION' ? 'completion' : 'due' };
}

/** The repeat, unless its rule never matches. */
export function followedRepeat(dates: Dates): Repeat | null {
  return (
    unlessRefused(() => settleRepeat({ ...dates, series: null, extras: {} }, ANY_CLOCK)) &&
    dates.repeat
  );
}

export function readSchedule(todo: Component, zones: Zones): ScheduleReading {
  const [startLine, dueLine, durationLine] = ['DTSTART', 'DUE', 'DURATION'].map((name) =>
    todo.properties.find((each) => each.name === name && each.value.trim() !== ''),
  );
  const start = startLine && readTime(startLine, zones);
  const duration = durationLine && readDuration(durationLine);
  const due = dueLine
    ? readTime(dueLine, zones)
    : startLine && typeof duration === 'number'
      ? readTime(startLine, zones, duration)
      : undefined;
  const repeat = readRepeat(todo);
  const [dueDate, startDate] = [due?.when ?? null, start?.when ?? null];
  const needsLocalZone = [start, due].some((time) => time?.isLocal);
  // A repeat that is written in UTC repeats in UTC.
  const repeatZone = needsLocalZone ? zones.local : 'UTC';
  const needsZone = isTimedRepeat({ dueDate, startDate, repeat });
  const mirrorsDue = Boolean(start) && start?.when === due?.when;
  return {
    dates: {
      dueDate,
      startDate: mirrorsDue ? null : startDate,
      timeZone: due?.timeZone ?? start?.timeZone ?? (needsZone ? repeatZone : null),
      repeat,
    },
    mirrorsDue,
    needsLocalZone,
    faults: [
      start === null && startLine,
      due === null && dueLine,
      duration === null && durationLine,
    ].flatMap((line) => (line ? [lineOf(line)] : [])),
  };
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

/** RFC 5545 wants a start with every rule, of the same kind as the due date and not after it. */
function startOf(
  { dueDate, startDate, timeZone, repeat }: Dates,
  mirrorsDue: boolean,
): When | null {
  if (dueDate === null) return startDate;
  const start = startDate && ofSameKind(startDate, dueDate, timeZone);
  if (start !== null && start <= dueDate) return start;
  return mirrorsDue || repeat !== null ? dueDate : null;
}

function ofSameKind(start: When, due: When, timeZone: string | null): When {
  if (isDay(due) === isDay(start)) return start;
  const zone = start < '0002' || start >= '9999' ? 'UTC' : (timeZone ?? 'UTC');
  return isDay(due) ? dayOf(start, zone) : startOfDay(start, zone);
}

export function writeDates(dates: Dates, mirrorsDue: boolean): Property[] {
  const start = startOf(dates, mirrorsDue);
  return [
    ...(start === null ? [] : [timeProperty('DTSTART', start, dates.timeZone)]),
    ...(dates.dueDate === null ? [] : [timeProperty('DUE', dates.dueDate, dates.timeZone)]),
  ];
}

/** RFC 5545 wants UNTIL to be a day after a day, and in UTC after a time. */
function withFittingEnd(rule: string, anchor: When | null, zone: string): string {
  const until = anchor !== null && rule.includes('UNTIL=') ? parseRule(rule).until : null;
  if (anchor === null || until === null) return rule;
  const { day, time, utc } = until;
  const safeZone = day < '0002' || day >= '9999' ? 'UTC' : zone;
  const end = instantAt({ day, time: time ?? '23:59:59' }, utc ? 'UTC' : safeZone);
  const isThatDay = !utc || time === '00:00:00' || time === '23:59:59';
  const fitting = !isDay(anchor) ? end : isThatDay ? day : dayOf(end, safeZone);
  return rule.replace(/UNTIL=\w+/, `UNTIL=${compact(fitting)}`);
}

export function writeRepeat({ repeat, dueDate, startDate, timeZone }: Dates): Property[] {
  if (repeat === null) return [];
  return [
    property('RRULE', withFittingEnd(repeat.rule, dueDate ?? startDate, timeZone ?? 'UTC')),
    ...(repeat.from === 'completion' ? [property(REPEAT_FROM, 'COMPLETION')] : []),
  ];
}
