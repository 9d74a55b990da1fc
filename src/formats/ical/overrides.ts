// An override is a further VTODO with a RECURRENCE-ID, which stands for one occurrence.
import { isDay, type Instant, type When } from '../../domain/dates/when.ts';
import { onDay, startOfDay } from '../../domain/dates/zone.ts';
import { mainDate, type Dates } from '../../domain/main-date.ts';
import {
  anchoredAt,
  isRepeating,
  plannedDates,
  tidySeries,
  type MovedOccurrence,
} from '../../domain/repeats/exceptions.ts';
import { advance, straightAfter } from '../../domain/repeats/schedule.ts';
import { compareWhen, movedAlong } from '../../domain/repeats/wall.ts';
import { occurrenceNamed } from './exceptions.ts';
import { isDone, statusIn } from './fields.ts';
import { readSchedule, timingOf, type Timing } from './schedule.ts';
import { first, type Component } from './syntax.ts';
import type { Task } from './task.ts';
import { readStamp } from './times.ts';

export interface Override {
  component: Component;
  /** The main date that the series gives the occurrence. */
  date: When;
  /** Its own dates, if it has others than the series gives it. */
  moved: Dates | null;
}

export function zoneOf({ fields, zones }: Task): string {
  return fields.timeZone ?? zones.local;
}

/** Those from the task's own date on, earliest first. */
export function overridesOf(task: Task): Override[] {
  const { fields, zones } = task;
  const [main, zone] = [mainDate(fields), zoneOf(task)];
  if (main === null || !isRepeating(fields)) return [];
  const overrides = task.overrides.flatMap((component) => {
    const id = first(component, 'RECURRENCE-ID');
    const named = id && occurrenceNamed(id, { ...fields, zone }, zones);
    if (!named || compareWhen(named, main, zone) < 0) return [];
    const date = isDay(named) ? onDay(main, named, zone) : named;
    const along = (when: When | null): When | null => when && movedAlong(when, main, date, zone);
    const usual = { dueDate: along(fields.dueDate), startDate: along(fields.startDate) };
    const own = readSchedule(component, zones).timing;
    // One that gives only a start keeps its length.
    const shift = (when: When | null): When | null =>
      when && own.startDate && movedAlong(when, usual.startDate ?? date, own.startDate, zone);
    const dates =
      own.dueDate === null
        ? { dueDate: shift(usual.dueDate), startDate: usual.startDate && own.startDate }
        : own;
    const isMoved =
      mainDate(dates) !== null &&
      (dates.dueDate !== usual.dueDate || dates.startDate !== usual.startDate);
    return [
      {
        component,
        date,
        moved: isMoved ? { dueDate: dates.dueDate, startDate: dates.startDate } : null,
      },
    ];
  });
  return overrides.sort((a, b) => compareWhen(a.date, b.date, zone));
}

/** The other dates of the task's own occurrence, and of later ones. */
export function movesIn(task: Task): { present: Dates | null; later: MovedOccurrence[] } {
  const main = mainDate(task.fields) ?? '';
  const all = overridesOf(task).flatMap(({ date, moved }) => (moved ? [{ date, ...moved }] : []));
  const present = all.find(({ date }) => compareWhen(date, main, zoneOf(task)) === 0);
  return {
    present: present ? { dueDate: present.dueDate, startDate: present.startDate } : null,
    later: all.filter((each) => each !== present),
  };
}

/** A cancelled occurrence is left out, like one in EXDATE. */
export function excludedIn(task: Task): When[] {
  const cancelled = overridesOf(task).filter(
    ({ component }) => statusIn(component) === 'CANCELLED',
  );
  return [
    ...new Set([...(task.fields.series?.excluded ?? []), ...cancelled.map(({ date }) => date)]),
  ].sort();
}

/** The task's schedule, with what its overrides say. */
export function timingWithOverrides(task: Task): Timing {
  const { fields } = task;
  if (task.overrides.length === 0) return timingOf(fields);
  const { present, later } = movesIn(task);
  const series = tidySeries({ ...fields.series, excluded: excludedIn(task), moved: later });
  return { ...timingOf(fields), ...present, series: anchoredAt(fields, present ?? fields, series) };
}

/** The last occurrence that an override says is done. That is how Thunderbird ticks one off. */
export function tickedOverride(task: Task): { date: When; at: Instant | null } | null {
  const last = overridesOf(task).findLast(
    ({ component }) => isDone(component) && statusIn(component) !== 'CANCELLED',
  );
  return last
    ? { date: last.date, at: readStamp(last.component, 'COMPLETED', task.zones) ?? null }
    : null;
}

export function isPresentExcluded(timing: Timing, zone: string): boolean {
  const date = mainDate(plannedDates(timing));
  return (
    date !== null &&
    isRepeating(timing) &&
    (timing.series?.excluded ?? []).some((when) => compareWhen(when, date, zone) === 0)
  );
}

/** The schedule at the occurrence that the series gives this main date, or the first one after it. */
export function atOccurrence(timing: Timing, date: When, timeZone: string): Timing {
  const { repeat } = timing;
  const planned = plannedDates(timing);
  if (compareWhen(date, mainDate(planned) ?? date, timeZone) <= 0) return timing;
  const byRule = {
    ...timing,
    ...planned,
    repeat: repeat && { ...repeat, from: 'due' as const },
    extras: {},
  };
  const moves = timing.series?.moved ?? [];
  const now = isDay(date) ? startOfDay(date, timeZone) : date;
  const later = advance(
    { ...byRule, series: tidySeries({ ...timing.series, moved: undefined }) },
    { now, timeZone },
  );
  if (later === null) return timing;
  const own = moves.find((move) => compareWhen(move.date, date, timeZone) === 0) ?? later;
  const moved = moves.filter((move) => compareWhen(move.date, date, timeZone) > 0);
  return {
    ...timingOf(later),
    dueDate: own.dueDate,
    startDate: own.startDate,
    repeat: repeat && later.repeat && { ...later.repeat, from: repeat.from },
    series: anchoredAt(plannedDates(later), own, { ...later.series, moved }),
  };
}

/** For a file: the task at its first occurrence that is still open. Null once there is none. */
export function openOccurrenceOf(task: Task): Timing | null {
  const [zone, ticked] = [zoneOf(task), tickedOverride(task)];
  const whole = timingWithOverrides(task);
  const timing = ticked === null ? whole : atOccurrence(whole, ticked.date, zone);
  if (ticked === null && !isPresentExcluded(timing, zone)) return timing;
  const next = straightAfter({ ...timing, extras: {} }, zone);
  return next && timingOf(next);
}
