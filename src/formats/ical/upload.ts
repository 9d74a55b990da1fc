import { difference } from '../../domain/difference.ts';
import type { SyncedFields, Upload } from '../../domain/rules/caldav.ts';
import type { Extras, Todo } from '../../domain/todo.ts';
import { statusIn, withinLimits } from './fields.ts';
import { keep, keptOf, withKept } from './kept.ts';
import { followedRepeat, REPEAT_FROM } from './schedule.ts';
import { first, type Component } from './syntax.ts';
import { taskIn, tickedOccurrence, type Task } from './task.ts';
import { readStamp } from './times.ts';

/** A stored todo, and the calendar that it is served as. */
export interface Served {
  todo: Todo;
  calendar: Component;
}

/** Floating times go on being read in the zone that they were first read in. */
function zoneFor(todo: Todo | undefined, fallback: string): string {
  const task = todo && keptOf(todo)?.task;
  return task?.needsLocalZone ? task.zones.local : fallback;
}

function onlyTask(calendar: Component, zone: string): Task {
  const task = taskIn(calendar, zone);
  if (task === null) throw new Error('The calendar was not checked to hold one task');
  return task;
}

function fieldsIn({ fields }: Task): SyncedFields {
  return withinLimits({ ...fields, repeat: followedRepeat(fields) });
}

/** Works out what a client means by uploading `calendar` in place of what it was served. */
export function compareUpload(
  calendar: Component,
  served: Served | undefined,
  timeZone: string,
): Upload {
  const zone = zoneFor(served?.todo, timeZone);
  const task = onlyTask(calendar, zone);
  const before = served && fieldsIn(onlyTask(served.calendar, zone));
  const sent = fieldsIn(task);
  const ticked = sent.completed || sent.repeat === null ? null : tickedOccurrence(task);
  const fields = ticked
    ? { ...sent, ...ticked.dates, completed: true, completedAt: ticked.at }
    : sent;
  // No client can set this, so one that leaves it out has only dropped it.
  if (fields.repeat && before?.repeat && !first(task.master, REPEAT_FROM)) {
    fields.repeat = { ...fields.repeat, from: before.repeat.from };
  }
  return {
    fields,
    changed: before ? (difference(before, fields)?.after ?? {}) : fields,
    // A task that first arrives completed is a record of the past, such as the copy that Apple makes.
    completesOccurrence:
      ticked !== null || (before !== undefined && statusIn(task.master) !== 'CANCELLED'),
    createdAt: readStamp(task.master, 'CREATED', task.zones),
    extras: withKept(served?.todo.extras ?? {}, keep({ calendar, task })),
  };
}

/** Extras with which the todo goes on being served as it is now, whatever its `updatedAt`. */
export function frozenExtras({ todo, calendar }: Served): Extras {
  return withKept(todo.extras, keep({ calendar, task: onlyTask(calendar, zoneFor(todo, 'UTC')) }));
}
