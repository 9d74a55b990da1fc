import { compact } from '../../domain/dates/when.ts';
import type { SyncedFields } from '../../domain/rules/upload.ts';
import { type Todo, wantedParentOf } from '../../domain/todo.ts';
import { alarmsFollowing } from './alarms.ts';
import { isTasksOrg, type Client } from './clients.ts';
import { ASPECTS, STATUS, withinLimits, type Style } from './fields.ts';
import { keptOf, uidOf, type Kept } from './kept.ts';
import { withAlarms } from './render-alarms.ts';
import { overridesFor } from './render-overrides.ts';
import { followedRepeat, timingOf } from './schedule.ts';
import { servedForm } from './served-form.ts';
import {
  component,
  escapeText,
  lineOf,
  property,
  replaced,
  textOf,
  withProperty,
  type Component,
  type Property,
} from './syntax.ts';
import { definedZones, usedZones } from './task.ts';
import { ianaZoneOf } from './times.ts';
import { versionProperty } from './versions.ts';
import type { ZoneDefinitions } from './zone-definitions.ts';

export const CALENDAR_HEAD: readonly Property[] = [
  property('VERSION', '2.0'),
  property('PRODID', '-//Tickoff//Tickoff//EN'),
];

function stampsOf({ updatedAt }: Todo): Property[] {
  return ['DTSTAMP', 'LAST-MODIFIED'].map((name) => property(name, compact(updatedAt)));
}

/** The fields that the kept text stands for. What Tickoff took no notice of then, it leaves alone now. */
function fieldsSent({ task, author }: Kept, fields: SyncedFields): SyncedFields {
  const sent = withinLimits(task.fields);
  if (sent.completed) sent.completedAt ??= fields.completedAt;
  if (fields.repeat === null) sent.repeat = followedRepeat(sent);
  // Format 1 did not read exceptions or short rules.
  if (author === undefined) sent.series = null;
  return sent;
}

/** The kept VTODO, in which only the properties that no longer describe the todo are written anew. */
function updatedMaster(todo: Todo, fields: SyncedFields, kept: Kept, style: Style): Component {
  const { master, uid } = kept.task;
  const sent = fieldsSent(kept, fields);
  let { properties } = master;
  for (const aspect of ASPECTS) {
    const fresh = aspect.write(fields, style);
    if (fresh.map(lineOf).join('\n') === aspect.write(sent, style).map(lineOf).join('\n')) continue;
    properties = replaced(properties, aspect.owns, fresh);
  }
  if (uidOf(todo, kept) !== uid) properties = withProperty(properties, property('UID', todo.id));
  if (properties === master.properties) return master;
  const { restarts = 0 } = todo.extras;
  if (restarts > 0) {
    // The progress was that of an earlier occurrence.
    const sequence = (Number(textOf(master, 'SEQUENCE')) || 0) + restarts;
    properties = replaced(properties, STATUS.owns, STATUS.write(fields, style));
    properties = withProperty(properties, property('SEQUENCE', String(sequence)));
  }
  const alarms = alarmsFollowing(master.components, sent, fields);
  return component('VTODO', stampsOf(todo).reduce(withProperty, properties), alarms);
}

/** The VTODO of a todo, and after it the overrides of occurrences that are still to come. */
export function componentsOf(
  todo: Todo,
  kept: Kept | null,
  client: Client,
  uidOfParent: Style['uidOf'],
): [Component, ...Component[]] {
  const style = {
    mirrorsDue: kept?.task.mirrorsDue ?? false,
    localZone: client.timeZone,
    uidOf: uidOfParent,
  };
  const form = servedForm(todo, kept, client);
  const fields = { ...todo, ...timingOf(form.master), parentId: wantedParentOf(todo) };
  const written =
    kept === null
      ? component('VTODO', [
          property('UID', todo.id),
          ...stampsOf(todo),
          property('CREATED', compact(todo.createdAt)),
          ...ASPECTS.flatMap((aspect) => aspect.write(fields, style)),
        ])
      : updatedMaster(todo, fields, kept, style);
  const master = withAlarms(written, todo, fields, kept, client);
  if (isTasksOrg(client.name)) return [master];
  const isSameTask = kept !== null && uidOf(todo, kept) === kept.task.uid;
  return [master, ...overridesFor(master, form, isSameTask ? kept : null, style)];
}

/** A todo as a calendar of its own. One that nobody has changed since it arrived is as it was. */
export function calendarOf(
  todo: Todo,
  parent: Todo | undefined,
  client: Client,
  zones: ZoneDefinitions,
): Component {
  const kept = keptOf(todo);
  const todos = componentsOf(todo, kept, client, (id) => (parent?.id === id ? uidOf(parent) : id));
  if (todos[0] !== kept?.task.master)
    todos[0].properties = withProperty(todos[0].properties, versionProperty(todo));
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
