import { isDay, type Instant, type When } from '../../domain/dates/when.ts';
import { startOfDay } from '../../domain/dates/zone.ts';
import { advance } from '../../domain/repeats/schedule.ts';
import type { SyncedFields } from '../../domain/rules/caldav.ts';
import { isDone, readFields } from './fields.ts';
import { readSchedule, type Dates, type ScheduleReading } from './schedule.ts';
import { first, parameter, textOf, type Component } from './syntax.ts';
import { readStamp, readTime, type Zones } from './times.ts';

/** One task: the VTODO components that share a UID. */
export interface Task extends Omit<ScheduleReading, 'dates'> {
  /** Empty if it has none. */
  uid: string;
  master: Component;
  /** Those with a RECURRENCE-ID, which stand for one occurrence each. */
  overrides: Component[];
  zones: Zones;
  fields: SyncedFields;
}

/** A clock change may bring an occurrence this much closer to its start. */
const CLOCK_CHANGE_MS = 7_200_000;

export function uidIn(todo: Component): string {
  return textOf(todo, 'UID')?.trim() ?? '';
}

export function isOverride(todo: Component): boolean {
  return first(todo, 'RECURRENCE-ID') !== undefined;
}

export function todosIn({ components }: Component): Component[] {
  return components.filter(({ name }) => name === 'VTODO');
}

export function definedZones(components: readonly Component[]): Map<string, Component> {
  const zones = components.filter(({ name }) => name === 'VTIMEZONE');
  return new Map(zones.map((zone) => [textOf(zone, 'TZID') ?? '', zone]));
}

/** Each TZID that the components use, with the earliest year that it is used in. */
export function usedZones(
  parts: readonly Component[],
  years = new Map<string, number>(),
): Map<string, number> {
  for (const found of parts.flatMap(({ properties }) => properties)) {
    const tzid = parameter(found, 'TZID');
    if (tzid === undefined) continue;
    years.set(tzid, Math.min(years.get(tzid) ?? Infinity, Number(found.value.slice(0, 4)) || 0));
  }
  return years;
}

/** Null unless the calendar holds exactly one task. */
export function taskIn(calendar: Component, local: string): Task | null {
  const todos = todosIn(calendar);
  const [master = todos[0], ...rivals] = todos.filter((todo) => !isOverride(todo));
  if (master === undefined || rivals.length > 0) return null;
  const uid = uidIn(master);
  if (todos.some((todo) => uidIn(todo) !== uid)) return null;
  const overrides = todos.filter((todo) => todo !== master);
  return readTask(master, overrides, { defined: definedZones(calendar.components), local });
}

export function readTask(master: Component, overrides: Component[], zones: Zones): Task {
  const { dates, ...reading } = readSchedule(master, zones);
  const fields = readFields(master, dates, zones);
  return { ...reading, uid: uidIn(master), master, overrides, zones, fields };
}

/** The start of the occurrence that an override stands for, unless that is before `dates`. */
export function occurrenceOf(override: Component, dates: Dates, zones: Zones): When | null {
  const id = first(override, 'RECURRENCE-ID');
  const when = id && readTime(id, zones)?.when;
  const start = dates.startDate ?? dates.dueDate;
  if (!when || start === null || dates.repeat === null) return null;
  // Some clients give a time where the task has a day, or the other way round.
  const length = isDay(start) || isDay(when) ? 10 : 19;
  return when.slice(0, length) < start.slice(0, length) ? null : when;
}

/**
 * Thunderbird ticks off an occurrence by adding a completed override. This gives the dates of the
 * last such occurrence, unless the series has moved past it.
 */
export function tickedOccurrence(task: Task): { dates: Dates; at: Instant | null } | null {
  const { dueDate, startDate, timeZone, repeat } = task.fields;
  const dates = { dueDate, startDate, timeZone, repeat };
  const [start, anchor] = [startDate ?? dueDate, dueDate ?? startDate];
  const last = task.overrides
    .filter(isDone)
    .map((override) => ({ override, when: occurrenceOf(override, dates, task.zones) ?? '' }))
    .sort((a, b) => Number(a.when > b.when) - Number(a.when < b.when))
    .at(-1);
  if (!last?.when || repeat === null || start === null || anchor === null) return null;
  const at = readStamp(last.override, 'COMPLETED', task.zones) ?? null;
  const later = Date.parse(isDay(start) ? last.when.slice(0, 10) : last.when) - Date.parse(start);
  if (later <= CLOCK_CHANGE_MS) return { dates, at };
  const reached = Date.parse(anchor) + later - (isDay(anchor) ? 0 : CLOCK_CHANGE_MS);
  const now = new Date(Math.min(reached, Date.UTC(9999, 0))).toISOString();
  const series = {
    ...dates,
    repeat: { ...repeat, from: 'due' as const },
    series: null,
    extras: {},
  };
  const { extras, series: _series, ...moved } = advance(series, { now, timeZone: 'UTC' }) ?? series;
  return {
    dates: { ...moved, repeat: moved.repeat && { ...moved.repeat, from: repeat.from } },
    at,
  };
}

/** The dates that come straight after these, or null at the end of the series. */
export function nextOccurrence(dates: Dates): Dates | null {
  const anchor = dates.dueDate ?? dates.startDate;
  if (anchor === null) return null;
  const now = isDay(anchor) ? startOfDay(anchor, 'UTC') : anchor;
  const next = advance({ ...dates, series: null, extras: {} }, { now, timeZone: 'UTC' });
  return (
    next && { ...dates, dueDate: next.dueDate, startDate: next.startDate, repeat: next.repeat }
  );
}
