import type { Clock } from '../../domain/dates/zone.ts';
import { difference } from '../../domain/difference.ts';
import { mainDate } from '../../domain/main-date.ts';
import { isRepeating } from '../../domain/repeats/exceptions.ts';
import type { Progress, SyncedFields, Upload } from '../../domain/rules/upload.ts';
import type { Extras, Todo } from '../../domain/todo.ts';
import { isThunderbird, type Client } from './clients.ts';
import { statusIn, withinLimits } from './fields.ts';
import { authorOf, keep, keptOf, keptTextOf, withKept } from './kept.ts';
import {
  atOccurrence,
  isPresentExcluded,
  tickedOverride,
  timingWithOverrides,
  zoneOf,
} from './overrides.ts';
import { followedRepeat, timingOf, type Timing } from './schedule.ts';
import type { Component } from './syntax.ts';
import { taskIn, type Task } from './task.ts';
import { readStamp } from './times.ts';
import { beginningOf, isNextOccurrence, timingSent } from './upload-schedule.ts';
import { differsVisibly } from './versions.ts';
import { isDay } from '../../domain/dates/when.ts';

/** A todo as it was stored, and the calendar that a client has of it. */
export interface Served {
  todo: Todo;
  calendar: Component;
}

/** Floating times go on being read in the zone that they were first read in. */
function zoneFor(todo: Todo | undefined, fallback: string): string {
  const task = todo && keptOf(todo)?.task;
  return task?.needsLocalZone ? task.zones.local : fallback;
}

function onlyTask(calendar: Component, zone: string, author: string | undefined): Task {
  const task = taskIn(calendar, zone, author);
  if (task === null) throw new Error('The calendar was not checked to hold one task');
  return task;
}

function wholeTiming(task: Task): Timing {
  const timing = { ...timingWithOverrides(task), repeat: followedRepeat(task.fields) };
  return isRepeating(timing) ? timing : { ...timing, series: null };
}

/** The schedule that the upload leaves, at the occurrence that it ticks off or deletes, if it does. */
function progressIn(
  timing: Timing,
  sent: Task,
  served: Task | undefined,
): { timing: Timing; progress: Progress | null } {
  const zone = zoneOf(sent);
  const { completed, completedAt } = sent.fields;
  if (!isRepeating(timing)) return { timing, progress: null };
  if (completed) {
    // A task that first arrives completed is a record of the past, such as the copy that Apple makes.
    const isNew =
      served !== undefined &&
      (!served.fields.completed || mainDate(served.fields) !== mainDate(sent.fields));
    const isTick = isNew && statusIn(sent.master) !== 'CANCELLED';
    return {
      timing,
      progress: isTick ? { kind: 'tick', at: completedAt, occurrence: mainDate(timing) } : null,
    };
  }
  const ticked = tickedOverride(sent);
  if (ticked !== null && ticked.date !== (served && tickedOverride(served)?.date)) {
    const reached = atOccurrence(timing, ticked.date, zone);
    return {
      timing: reached,
      progress: { kind: 'tick', at: ticked.at, occurrence: mainDate(reached) },
    };
  }
  return {
    timing,
    progress: isPresentExcluded(timing, zone)
      ? { kind: 'skip', at: null, occurrence: mainDate(timing) }
      : null,
  };
}

/** Format 1 kept exceptions and overrides in the text alone. They are taken up with the first upload since. */
function storedTiming(todo: Todo, served: Task): Timing {
  if (keptTextOf(todo) === undefined || authorOf(todo) !== undefined) return timingOf(todo);
  const inText = wholeTiming(served);
  if (inText.series === null) return timingOf(todo);
  if (todo.series === null) return { ...inText, repeat: todo.repeat };
  return { ...timingOf(todo), series: { ...inText.series, ...todo.series } };
}

function scheduleIn(
  sent: Task,
  base: Served | undefined,
  served: Task | undefined,
  client: Client,
  clock: Clock,
): ReturnType<typeof progressIn> {
  if (base === undefined || served === undefined)
    return progressIn(wholeTiming(sent), sent, undefined);
  const stored = storedTiming(base.todo, served);
  const areOpen = !served.fields.completed && !sent.fields.completed;
  const next = mainDate(sent.fields);
  if (
    areOpen &&
    next !== null &&
    !isThunderbird(client.name) &&
    isNextOccurrence(served, sent, clock)
  ) {
    const nextFrom = beginningOf(next, clock.timeZone);
    return {
      timing: stored,
      progress: { kind: 'tick', at: null, occurrence: mainDate(stored), nextFrom },
    };
  }
  return progressIn(timingSent(stored, served, sent), sent, served);
}

/** Undefined if the client has left the alarms as they were served, the usual ones among them. */
function remindersSent(
  todo: Todo,
  sent: SyncedFields,
  changed: Partial<SyncedFields>,
): Todo['reminders'] | undefined {
  const kept = keptOf(todo);
  // Format 1 kept a client's alarms without reading them.
  const wereUnread =
    todo.reminders === null && kept?.author === undefined && kept?.task.fields.reminders;
  if (changed.reminders !== null)
    return changed.reminders ?? (wereUnread ? (sent.reminders ?? undefined) : undefined);
  // Alarms that go with a tick or with the time do not say "never remind".
  if (sent.completed) return undefined;
  const hasLostTime =
    changed.dueDate !== undefined && (sent.dueDate === null || isDay(sent.dueDate));
  return hasLostTime ? null : [];
}

/** Works out what a client means by uploading `calendar` in place of `base`, the version that it had. */
export function compareUpload(
  calendar: Component,
  base: Served | undefined,
  stored: Todo | undefined,
  client: Client,
  clock: Clock,
): Upload {
  const zone = zoneFor(base?.todo, client.timeZone);
  const task = onlyTask(calendar, zone, client.name);
  const served = base && onlyTask(base.calendar, zone, client.name);
  const { timing, progress } = scheduleIn(task, base, served, client, clock);
  const status = progress === null ? {} : { completed: false, completedAt: null };
  const fields: SyncedFields = { ...withinLimits(task.fields), ...timing, ...status };
  const before = base &&
    served && { ...withinLimits(served.fields), ...timingOf(base.todo), ...status };
  const changed: Partial<SyncedFields> = before
    ? (difference(before, fields)?.after ?? {})
    : fields;
  // An anchor makes sense only with the dates that it was worked out for.
  if (changed.dueDate !== undefined || changed.startDate !== undefined)
    changed.series = timing.series;
  const reminders =
    base && progress === null ? remindersSent(base.todo, fields, changed) : undefined;
  return {
    fields,
    changed: base ? { ...changed, reminders } : changed,
    progress,
    isVisible: base === undefined || differsVisibly(base.calendar, calendar),
    createdAt: readStamp(task.master, 'CREATED', task.zones),
    extras: withKept(stored?.extras ?? {}, keep({ calendar, task, author: client.name })),
  };
}

/** Extras with which the todo goes on being served as it is now, whatever its `updatedAt`. */
export function frozenExtras({ todo, calendar }: Served): Extras {
  const kept = keptOf(todo);
  const author = kept === null ? '' : kept.author;
  return withKept(
    todo.extras,
    keep({ calendar, task: onlyTask(calendar, zoneFor(todo, 'UTC'), author), author }),
  );
}
