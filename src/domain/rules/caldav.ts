import type { Instant, When } from '../dates/when.ts';
import { canEdit } from '../list.ts';
import { mainDate } from '../main-date.ts';
import { type Extras, type Schedule, type Todo, wantedParentOf } from '../todo.ts';
import type { Draft } from './draft.ts';
import { discard, reopen, tickOff } from './status.ts';
import { move, nestingFault } from './tree.ts';

/** What a sync client can say about a todo. */
export type SyncedFields = Omit<Schedule, 'extras' | 'series'> &
  Pick<
    Todo,
    'title' | 'description' | 'priority' | 'tags' | 'completed' | 'completedAt' | 'parentId'
  >;

/** A whole todo that a sync client has sent. */
export interface Upload {
  fields: SyncedFields;
  /** Those that differ from what the client was served. The others stay as exact as they are. */
  changed: Partial<SyncedFields>;
  /** Whether being completed is about one occurrence of a repeat, and not about the series. */
  completesOccurrence: boolean;
  createdAt: Instant | undefined;
  extras: Extras;
}

type Key = Pick<Todo, 'listId' | 'id'>;

/** Sync clients count in seconds. */
export function occurrenceKey(dates: Partial<Schedule>): When | undefined {
  return mainDate(dates)?.slice(0, 19);
}

/** A parent that is not there yet, or not possible yet, is waited for: uploads come in any order. */
function placed(
  draft: Draft,
  key: Key,
  wanted: string | null,
  extras: Extras,
): Pick<Todo, 'parentId' | 'extras'> {
  const { awaitedParentId, ...settled } = extras;
  if (wanted === null) return { parentId: null, extras: settled };
  const isPossible =
    draft.todoIn(key.listId, wanted)?.discardedAt === null &&
    nestingFault(draft, key, { listId: key.listId, parentId: wanted }) === null;
  return isPossible
    ? { parentId: wanted, extras: settled }
    : { parentId: null, extras: { ...settled, awaitedParentId: wanted } };
}

/** Notes the todo, or changes it. `done` has the keys of the occurrences already ticked off. */
export function receiveTodo(
  draft: Draft,
  key: Key,
  upload: Upload,
  done: ReadonlySet<When | undefined>,
): void {
  const stored = draft.todoIn(key.listId, key.id);
  if (stored === undefined) add(draft, key, upload);
  else revise(draft, stored, upload, done);
  if (stored?.discardedAt !== null) removeDiscardedCopies(draft, key);
  gatherSubtasks(draft, key);
}

function gatherSubtasks(draft: Draft, key: Key): void {
  for (const child of [...draft.todos]) {
    if (child.listId !== key.listId || child.parentId !== null) continue;
    if (child.extras.awaitedParentId !== key.id) continue;
    draft.patchTodo(child, placed(draft, child, key.id, child.extras));
  }
}

function add(draft: Draft, key: Key, upload: Upload): void {
  const { fields, extras } = upload;
  const { now } = draft.context.clock;
  const ticksOff = fields.completed && upload.completesOccurrence;
  const completed = fields.completed && !ticksOff;
  const serial = draft.context.newSerial();
  const todo = draft.addTodo({
    ...key,
    ...fields,
    series: null,
    ...placed(draft, key, fields.parentId, extras),
    completed,
    completedAt: completed ? (fields.completedAt ?? now) : null,
    discardedAt: null,
    createdAt: upload.createdAt !== undefined && upload.createdAt < now ? upload.createdAt : now,
    updatedAt: now,
    order: serial,
    serial,
  });
  if (ticksOff) tickOff(draft, todo, fields.completedAt ?? now);
}

function revise(
  draft: Draft,
  stored: Todo,
  upload: Upload,
  done: ReadonlySet<When | undefined>,
): void {
  const { completed, completedAt, ...changed } = upload.changed;
  const wanted = { ...stored, parentId: wantedParentOf(stored), ...changed };
  const fields = {
    ...changed,
    ...placed(draft, stored, wanted.parentId, upload.extras),
    discardedAt: null,
  };
  const at = completedAt ?? draft.context.clock.now;

  if (completed === true && wanted.repeat !== null && upload.completesOccurrence) {
    const occurrence = occurrenceKey(wanted);
    if (occurrence !== occurrenceKey(stored) && done.has(occurrence)) {
      // A retry, or a second device: the series has moved on already, and stays there.
      const { dueDate, startDate, timeZone, repeat, ...others } = fields;
      draft.patchTodo(stored, others);
      return;
    }
    // The extras go with the tick, so that history has one entry for it.
    const { extras, ...shown } = fields;
    tickOff(draft, { ...draft.patchTodo(stored, shown), extras }, at);
    const ticked = draft.todoIn(stored.listId, stored.id);
    if (ticked?.completed) draft.patchTodo(ticked, { extras });
  } else if (completed === true) {
    const todo = draft.patchTodo(stored, { ...fields, completed, completedAt: at });
    tickOff(draft, { ...todo, repeat: null }, at);
  } else if (completed === false) {
    const todo = draft.patchTodo(stored, { ...fields, completed, completedAt: null });
    reopen(draft, { ...todo, completed: true, completedAt: stored.completedAt });
  } else {
    draft.patchTodo(stored, { ...fields, completedAt: completedAt ?? undefined });
  }
}

function copiesInOtherLists(draft: Draft, { listId, id }: Key): Todo[] {
  return draft.lists.flatMap((list) =>
    list.id === listId ? [] : (draft.todoIn(list.id, id) ?? []),
  );
}

/** A move arrives as a deletion and an upload. What it leaves behind would block the way back. */
function removeDiscardedCopies(draft: Draft, key: Key): void {
  for (const copy of copiesInOtherLists(draft, key)) {
    const mayEdit = canEdit(draft.list(copy.listId), draft.context.userId);
    if (mayEdit && copy.discardedAt !== null && draft.childrenOf(copy).length === 0) {
      draft.removeTodo(copy);
    }
  }
}

/** Gives the extras with which a todo is served as before, although its parent is no longer at hand. */
export type Preserve = (todo: Todo, parent: Todo | undefined) => Extras;

/** A client deletes or moves subtasks one by one, or does not know that they are subtasks. */
function leaveSubtasks(draft: Draft, todo: Todo, preserve: Preserve): void {
  for (const child of draft.childrenOf(todo).filter(({ discardedAt }) => discardedAt === null)) {
    const extras = { ...preserve(child, todo), awaitedParentId: todo.id };
    draft.patchTodo(child, { parentId: null, extras });
  }
}

/** Discards this todo alone. */
export function withdrawTodo(draft: Draft, todo: Todo, preserve: Preserve): void {
  leaveSubtasks(draft, todo, preserve);
  const hasMoved = copiesInOtherLists(draft, todo).some(({ discardedAt }) => discardedAt === null);
  if (hasMoved && draft.childrenOf(todo).length === 0) draft.removeTodo(todo);
  else discard(draft, todo);
}

/** Moves this todo alone, and gives it `extras`. Its family is put together again as it follows. */
export function relocateTodo(
  draft: Draft,
  todo: Todo,
  { listId, extras }: Pick<Todo, 'listId' | 'extras'>,
  preserve: Preserve,
): void {
  if (listId !== todo.listId) leaveSubtasks(draft, todo, preserve);
  const moved = move(draft, todo, { listId });
  draft.patchTodo(moved, placed(draft, moved, wantedParentOf(todo), extras));
  gatherSubtasks(draft, moved);
}
