// What a task that a sync client uploads does to its todo.
import type { Instant, When } from '../dates/when.ts';
import { mainDate, type Dates } from '../main-date.ts';
import { advance, straightAfter } from '../repeats/schedule.ts';
import { type Extras, type Schedule, type Todo, wantedParentOf } from '../todo.ts';
import { wholeTodo } from '../todo-fields.ts';
import {
  gatherSubtasks,
  placed,
  removeDiscardedCopies,
  type TodoKey,
  inheritFromCopy,
} from './caldav.ts';
import type { Draft } from './draft.ts';
import { moveOn } from './occurrences.ts';
import { complete, discard, reopen } from './status.ts';

/** What a sync client can say about a todo. */
export type SyncedFields = Omit<Schedule, 'extras'> &
  Pick<
    Todo,
    | 'title'
    | 'description'
    | 'priority'
    | 'tags'
    | 'completed'
    | 'completedAt'
    | 'parentId'
    | 'reminders'
  >;

/** The client has ticked off or deleted one occurrence of a repeat. */
export interface Progress {
  kind: 'tick' | 'skip';
  /** Its main date. */
  occurrence: When | null;
  at: Instant | null;
  /** Where the client has moved on by itself. Its next date holds even if that is past. */
  nextFrom?: Instant;
}

/** A whole todo that a sync client has sent. */
export interface Upload {
  /** With progress, these are of the occurrence that it is about, still pending. */
  fields: SyncedFields;
  /** Those that the client changed. The others stay as they are, whatever has happened to them since. */
  changed: Partial<SyncedFields>;
  progress: Progress | null;
  /** The sort number that the client has newly given it, and the place that this means. Null is last. */
  place?: { number: number; order: string | null };
  /** False if its text differs only in what clients note for themselves. */
  isVisible: boolean;
  createdAt: Instant | undefined;
  extras: Extras;
}

interface Circumstances {
  /** The keys of the occurrences that were ticked off or skipped already. */
  passed: ReadonlySet<When | undefined>;
  /** Whether a discarded todo comes back. */
  restores: boolean;
}

/** Sync clients count in seconds. */
export function occurrenceKey(dates: Partial<Dates>): When | undefined {
  return mainDate(dates)?.slice(0, 19);
}

function placeOf({ place, extras }: Upload, last: string): { order?: string; extras: Extras } {
  if (place === undefined) return { extras };
  const order = place.order ?? last;
  return { order, extras: { ...extras, sortNumber: { number: place.number, order } } };
}

/** Notes the todo, or changes it. */
export function receiveTodo(
  draft: Draft,
  key: TodoKey,
  upload: Upload,
  circumstances: Circumstances,
): void {
  const stored = draft.todoIn(key.listId, key.id);
  if (stored === undefined) add(draft, key, upload);
  else revise(draft, stored, upload, circumstances);
  if (draft.todoIn(key.listId, key.id)?.discardedAt !== null) return;
  if (stored?.discardedAt !== null) {
    inheritFromCopy(draft, key);
    removeDiscardedCopies(draft, key);
  }
  gatherSubtasks(draft, key);
}

function add(draft: Draft, key: TodoKey, upload: Upload): void {
  const { fields, progress, createdAt } = upload;
  const { now } = draft.context.clock;
  const serial = draft.context.newSerial();
  const { order, extras } = placeOf(upload, serial);
  const todo = draft.addTodo(
    wholeTodo({
      ...key,
      ...fields,
      ...placed(draft, key, fields.parentId, extras),
      completedAt: fields.completed ? (fields.completedAt ?? now) : null,
      createdAt: createdAt !== undefined && createdAt < now ? createdAt : now,
      updatedAt: now,
      order,
      serial,
    }),
  );
  if (progress !== null) pass(draft, todo, progress);
}

/** Moves a repeat past the occurrence at hand. `todo` has the extras to store with that. */
function pass(draft: Draft, todo: Todo, { kind, at, nextFrom }: Progress): void {
  const { now, timeZone } = draft.context.clock;
  const clock = { now: nextFrom !== undefined && nextFrom < now ? nextFrom : now, timeZone };
  const next = kind === 'tick' ? advance(todo, clock, now) : straightAfter(todo, timeZone);
  const completion =
    kind === 'tick' ? { at: at ?? now, dueDate: todo.dueDate, undone: false } : undefined;
  if (next !== null) return moveOn(draft, todo, next, completion);
  const last = draft.patchTodo(todo, { extras: todo.extras });
  if (completion === undefined) discard(draft, last);
  else complete(draft, last, completion.at);
}

function revise(
  draft: Draft,
  stored: Todo,
  upload: Upload,
  { passed, restores }: Circumstances,
): void {
  const { progress } = upload;
  const { completed, completedAt, ...changed } = upload.changed;
  const { order, extras: sentExtras } = placeOf(upload, draft.context.newSerial());
  const parentId = changed.parentId === undefined ? wantedParentOf(stored) : changed.parentId;
  const fields = {
    ...changed,
    ...placed(draft, stored, parentId, sentExtras),
    order,
    discardedAt: restores ? null : stored.discardedAt,
  };

  if (progress !== null) {
    const occurrence = occurrenceKey({ dueDate: progress.occurrence });
    if (stored.completed || (occurrence !== occurrenceKey(stored) && passed.has(occurrence))) {
      // A retry, or a second device: the series has moved on already, and stays there.
      const { dueDate, startDate, timeZone, repeat, series, ...others } = fields;
      draft.patchTodo(stored, others);
      return;
    }
    // The extras go with the tick, so that history has one entry for it.
    const { extras, ...shown } = fields;
    pass(draft, { ...draft.patchTodo(stored, shown), extras }, progress);
  } else if (completed === true && !stored.completed) {
    const at = completedAt ?? draft.context.clock.now;
    complete(draft, draft.patchTodo(stored, { ...fields, completed, completedAt: at }), at);
  } else if (completed === false && stored.completed) {
    const todo = draft.patchTodo(stored, { ...fields, completed, completedAt: null });
    reopen(draft, { ...todo, completed: true, completedAt: stored.completedAt });
  } else {
    draft.patchTodo(stored, {
      ...fields,
      completedAt: (stored.completed && completedAt) || undefined,
    });
  }
}
