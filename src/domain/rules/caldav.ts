// Sync clients send a family one task at a time, in any order. These rules keep it together.
import { canEdit } from '../list.ts';
import { isInvitation } from '../membership.ts';
import { type Extras, type Todo, wantedParentOf } from '../todo.ts';
import type { Draft } from './draft.ts';
import { arrivingIn } from './references.ts';
import { discard } from './status.ts';
import { move, nestingFault } from './tree.ts';

export type TodoKey = Pick<Todo, 'listId' | 'id'>;

/** A parent that is not there yet, or not possible yet, is waited for: uploads come in any order. */
export function placed(
  draft: Draft,
  key: TodoKey,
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

export function gatherSubtasks(draft: Draft, key: TodoKey): void {
  for (const child of [...draft.todos]) {
    if (child.listId !== key.listId || child.parentId !== null) continue;
    if (child.extras.awaitedParentId !== key.id) continue;
    draft.patchTodo(child, placed(draft, child, key.id, child.extras));
  }
}

function copiesInOtherLists(draft: Draft, { listId, id }: TodoKey): Todo[] {
  return draft.lists.flatMap((list) =>
    list.id === listId ? [] : (draft.todoIn(list.id, id) ?? []),
  );
}

/**
 * For a todo that an upload has just brought into a list. If that is half of a move, the copy in
 * the old list has what iCalendar cannot say. The deletion may still be to come, so nothing is taken from it.
 */
export function inheritFromCopy(draft: Draft, key: TodoKey): void {
  const { userId } = draft.context;
  const todo = draft.todoIn(key.listId, key.id);
  const copy = copiesInOtherLists(draft, key).find(({ listId, discardedAt, extras }) => {
    const list = draft.list(listId);
    const isMoving = discardedAt === null || discardedAt === extras.withdrawnAt;
    return isMoving && canEdit(list, userId) && !isInvitation(list, userId);
  });
  if (todo === undefined || copy === undefined) return;
  const { assigneeId, rotation, blockedBy } = arrivingIn(draft, key.listId, copy);
  draft.patchTodo(todo, { assigneeId, rotation, blockedBy });
  for (const item of draft.itemsOn(copy))
    if (!draft.findItem(item.kind, key.listId, item.id))
      draft.addItem({ ...item, listId: key.listId });
}

/** False, with nothing done, if it has subtasks or items that would be lost with it. */
function removeCopy(draft: Draft, copy: Todo, keptIn: string): boolean {
  const items = draft.itemsOn(copy);
  if (
    draft.childrenOf(copy).length > 0 ||
    items.some(({ kind, id }) => !draft.findItem(kind, keptIn, id))
  )
    return false;
  for (const item of items) draft.removeItem(item);
  draft.removeTodo(copy);
  return true;
}

/** A move arrives as a deletion and an upload. What it leaves behind would block the way back. */
export function removeDiscardedCopies(draft: Draft, key: TodoKey): void {
  for (const copy of copiesInOtherLists(draft, key)) {
    const mayEdit = canEdit(draft.list(copy.listId), draft.context.userId);
    if (mayEdit && copy.discardedAt !== null) removeCopy(draft, copy, key.listId);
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
  const { now } = draft.context.clock;
  const moved = copiesInOtherLists(draft, todo).find(({ discardedAt }) => discardedAt === null);
  if (moved !== undefined && removeCopy(draft, todo, moved.listId)) return;
  discard(
    draft,
    draft.patchTodo(todo, { discardedAt: now, extras: { ...todo.extras, withdrawnAt: now } }),
  );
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
