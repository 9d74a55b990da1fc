import type { SyncedFields } from '../../domain/rules/upload.ts';
import { isTasksOrg } from './clients.ts';
import { readFields } from './fields.ts';
import { readSchedule, type ScheduleReading } from './schedule.ts';
import { first, parameter, textOf, type Component } from './syntax.ts';
import type { Zones } from './times.ts';

/** One task: the VTODO components that share a UID. */
export interface Task extends Omit<ScheduleReading, 'timing'> {
  /** Empty if it has none. */
  uid: string;
  master: Component;
  /** Those with a RECURRENCE-ID, which stand for one occurrence each. */
  overrides: Component[];
  zones: Zones;
  fields: SyncedFields;
}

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
export function taskIn(calendar: Component, local: string, author?: string): Task | null {
  const todos = todosIn(calendar);
  const [master = todos[0], ...rivals] = todos.filter((todo) => !isOverride(todo));
  if (master === undefined || rivals.length > 0) return null;
  const uid = uidIn(master);
  if (todos.some((todo) => uidIn(todo) !== uid)) return null;
  const overrides = todos.filter((todo) => todo !== master);
  const isByDue = isTasksOrg(author) || isTasksOrg(textOf(calendar, 'PRODID'));
  return readTask(
    master,
    overrides,
    { defined: definedZones(calendar.components), local },
    isByDue,
  );
}

export function readTask(
  master: Component,
  overrides: Component[],
  zones: Zones,
  isByDue = false,
): Task {
  const { timing, ...reading } = readSchedule(master, zones, isByDue);
  const fields = readFields(master, timing, zones);
  return { ...reading, uid: uidIn(master), master, overrides, zones, fields };
}
