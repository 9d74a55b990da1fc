import { compact } from '../../domain/dates/when.ts';
import type { SyncedFields } from '../../domain/rules/caldav.ts';
import { type Todo, wantedParentOf } from '../../domain/todo.ts';
import { movedAlarm } from './alarms.ts';
import { ASPECTS, isDone, withinLimits, type Aspect, type Style } from './fields.ts';
import { keptOf, uidOf, type Kept } from './kept.ts';
import { followedRepeat } from './schedule.ts';
import {
  component,
  escapeText,
  lineOf,
  property,
  type Component,
  type Property,
} from './syntax.ts';
import { definedZones, occurrenceOf, usedZones, type Task } from './task.ts';
import { ianaZoneOf } from './times.ts';
import type { ZoneDefinitions } from './zone-definitions.ts';

export const CALENDAR_HEAD: readonly Property[] = [
  property('VERSION', '2.0'),
  property('PRODID', '-//Tickoff//Tickoff//EN'),
];

function fieldsOf(todo: Todo): SyncedFields {
  return { ...todo, parentId: wantedParentOf(todo) };
}

function stampsOf({ updatedAt }: Todo): Property[] {
  return ['DTSTAMP', 'LAST-MODIFIED'].map((name) => property(name, compact(updatedAt)));
}

/** Puts the new properties where the first of the old ones stood. */
function replaced(properties: Property[], owns: Aspect['owns'], fresh: Property[]): Property[] {
  const others = properties.filter((each) => !owns(each));
  const place = properties.findIndex(owns);
  return others.toSpliced(place === -1 ? others.length : place, 0, ...fresh);
}

function withProperty(properties: Property[], fresh: Property): Property[] {
  return replaced(properties, ({ name }) => name === fresh.name, [fresh]);
}

/** The kept VTODO, in which only the properties that no longer describe the todo are written anew. */
function updatedMaster(todo: Todo, uid: string, task: Task, style: Style): Component {
  const fields = fieldsOf(todo);
  const sent = withinLimits(task.fields);
  if (sent.completed) sent.completedAt ??= todo.completedAt;
  if (fields.repeat === null && sent.repeat !== null) sent.repeat = followedRepeat(sent);

  let { properties } = task.master;
  for (const aspect of ASPECTS) {
    const fresh = aspect.write(fields, style);
    if (fresh.map(lineOf).join('\n') === aspect.write(sent, style).map(lineOf).join('\n')) continue;
    properties = replaced(properties, (each) => aspect.owns(each), fresh);
  }
  if (uid !== task.uid) properties = withProperty(properties, property('UID', uid));
  if (properties === task.master.properties) return task.master;
  const alarms = task.master.components.map((alarm) => movedAlarm(alarm, sent, fields));
  return component('VTODO', stampsOf(todo).reduce(withProperty, properties), alarms);
}

/** The VTODO of a todo, and after it the kept overrides of occurrences that are still to come. */
export function componentsOf(
  todo: Todo,
  kept: Kept | null,
  uidOfParent: Style['uidOf'],
): [Component, ...Component[]] {
  const style = { mirrorsDue: kept?.task.mirrorsDue ?? false, uidOf: uidOfParent };
  if (kept === null) {
    const fields = fieldsOf(todo);
    const properties = [
      property('UID', todo.id),
      ...stampsOf(todo),
      property('CREATED', compact(todo.createdAt)),
      ...ASPECTS.flatMap((aspect) => aspect.write(fields, style)),
    ];
    return [component('VTODO', properties)];
  }
  const { task } = kept;
  const uid = uidOf(todo, kept);
  const isUnfollowed =
    task.overrides.length > 0 && todo.repeat === null && followedRepeat(task.fields) === null;
  const overrides = task.overrides.filter(
    (override) =>
      uid === task.uid &&
      (isUnfollowed || (!isDone(override) && occurrenceOf(override, todo, task.zones) !== null)),
  );
  return [updatedMaster(todo, uid, task, style), ...overrides];
}

/** A todo as a calendar of its own. One that nobody has changed since it arrived is as it was. */
export function calendarOf(
  todo: Todo,
  parent: Todo | undefined,
  zones: ZoneDefinitions,
): Component {
  const kept = keptOf(todo);
  const todos = componentsOf(todo, kept, (id) => (parent?.id === id ? uidOf(parent) : id));
  const parts = kept?.calendar.components.flatMap((part) =>
    part === kept.task.master ? todos : part.name === 'VTODO' ? [] : [part],
  );
  const defined = definedZones(parts ?? []);
  const missing = [...usedZones(todos)].flatMap(([tzid, year]) => {
    const timeZone = defined.has(tzid) ? null : ianaZoneOf(tzid);
    return timeZone === null ? [] : [zones.define(escapeText(tzid), timeZone, year)];
  });
  // CalDAV forbids METHOD.
  const head = kept?.calendar.properties.filter(({ name }) => name !== 'METHOD') ?? CALENDAR_HEAD;
  return component('VCALENDAR', [...head], [...missing, ...(parts ?? todos)]);
}
