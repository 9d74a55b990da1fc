// Reads a task's dates and its repeat.
import { partsOf } from '../../domain/dates/calendar.ts';
import { dayOf } from '../../domain/dates/zone.ts';
import { TickoffError } from '../../domain/errors.ts';
import { mainDate } from '../../domain/main-date.ts';
import { tidySeries } from '../../domain/repeats/exceptions.ts';
import { namesDay } from '../../domain/repeats/retarget.ts';
import {
  namesDays,
  normalizeRule,
  parseAnyRule,
  parseRule,
  withParts,
} from '../../domain/repeats/rule.ts';
import { settleRepeat } from '../../domain/repeats/schedule.ts';
import type { Repeat, Schedule } from '../../domain/todo.ts';
import { readExceptions, type Frame } from './exceptions.ts';
import { first, lineOf, textOf, type Component } from './syntax.ts';
import { readDuration, readTime, zoneLike, type Zones } from './times.ts';

/** A schedule as far as iCalendar can say it. */
export type Timing = Omit<Schedule, 'extras'>;

export const REPEAT_FROM = 'X-TICKOFF-REPEAT-FROM';
/** Whether a rule ever matches hardly depends on the day that we ask, and the answer must not. */
const ANY_CLOCK = { now: '2020-01-01T00:00:00.000Z', timeZone: 'UTC' };

export interface ScheduleReading {
  timing: Timing;
  /** DTSTART only repeats DUE, as Apple writes it. */
  mirrorsDue: boolean;
  needsLocalZone: boolean;
  /** The lines whose value is no date. */
  faults: string[];
}

export function timingOf({ dueDate, startDate, timeZone, repeat, series }: Timing): Timing {
  return { dueDate, startDate, timeZone, repeat, series };
}

function unlessRefused<Result>(attempt: () => Result): Result | null {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof TickoffError) return null;
    throw error;
  }
}

function readRule(todo: Component): { repeat: Repeat | null; shortRule?: string } {
  const written = first(todo, 'RRULE')?.value;
  if (written === undefined) return { repeat: null };
  const rule = unlessRefused(() => normalizeRule(written));
  const from = textOf(todo, REPEAT_FROM) === 'COMPLETION' ? 'completion' : 'due';
  if (rule !== null) return { repeat: { rule, from } };
  const isShort = unlessRefused(() => parseAnyRule(withParts(written, {}))) !== null;
  return { repeat: null, shortRule: isShort ? withParts(written, {}) : undefined };
}

/** The repeat, unless its rule never matches. */
export function followedRepeat(timing: Timing): Repeat | null {
  return (
    timing.repeat &&
    unlessRefused(() => settleRepeat({ ...timing, extras: {} }, ANY_CLOCK)) &&
    timing.repeat
  );
}

/**
 * RFC 5545 applies a rule to the start, and some clients to the due date. Where that matters, the
 * date that fits the rule tells which is meant, and otherwise the kind of client does.
 */
function followsStart(
  { rule }: Repeat,
  { startDate, dueDate, zone }: Frame,
  isByDue: boolean,
): boolean {
  if (startDate === null || dueDate === null) return false;
  const [start, due] = [dayOf(startDate, zone), dayOf(dueDate, zone)];
  if (start >= due) return false;
  const parsed = parseRule(rule);
  if (!namesDays(parsed)) {
    const monthsDiffer = start.slice(0, 7) !== due.slice(0, 7) || partsOf(due).date > 28;
    return !isByDue && monthsDiffer && (parsed.freq === 'MONTHLY' || parsed.freq === 'YEARLY');
  }
  return namesDay(rule, start) === namesDay(rule, due) ? !isByDue : namesDay(rule, start);
}

/** `isByDue` says that its author applies a rule to the due date. */
export function readSchedule(todo: Component, zones: Zones, isByDue = false): ScheduleReading {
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
  const { repeat, shortRule } = readRule(todo);
  const mirrorsDue = Boolean(start) && start?.when === due?.when;
  const dates = {
    dueDate: due?.when ?? null,
    startDate: mirrorsDue ? null : (start?.when ?? null),
  };
  const needsLocalZone = [start, due].some((time) => time?.isLocal);
  const needsZone =
    (repeat !== null || shortRule !== undefined) && (mainDate(dates) ?? '').includes('T');
  // A repeat that is written in UTC repeats in UTC.
  const repeatZone = (): string => (needsLocalZone ? zoneLike(dueLine ?? startLine, zones) : 'UTC');
  const timeZone = due?.timeZone ?? start?.timeZone ?? (needsZone ? repeatZone() : null);
  const frame = { ...dates, zone: timeZone ?? zones.local };
  const series = tidySeries({
    followsStart: (repeat !== null && followsStart(repeat, frame, isByDue)) || undefined,
    shortRule: needsZone ? shortRule : undefined,
    ...readExceptions(todo, frame, zones),
  });
  return {
    timing: { ...dates, timeZone, repeat, series },
    mirrorsDue,
    needsLocalZone,
    faults: [
      start === null && startLine,
      due === null && dueLine,
      duration === null && durationLine,
    ].flatMap((line) => (line ? [lineOf(line)] : [])),
  };
}
