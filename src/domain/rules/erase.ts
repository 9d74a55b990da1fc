// Who may erase what. app/erase finds the text, and the store blanks it.
import { invalid } from '../errors.ts';
import { erasedChange } from '../kinds/erased.ts';
import { newList, requireRole, roleIn, type List } from '../list.ts';
import type { Entry } from '../log.ts';
import type { Todo } from '../todo.ts';
import type { Draft } from './draft.ts';

/** Only the owner erases, and only what was discarded before: two steps, so that no slip loses a todo. */
export function requireErasable(list: List, userId: string, todo?: Todo): void {
  requireRole(list, userId, 'owner');
  if (list.discardedAt === null && (todo?.discardedAt ?? null) === null)
    throw invalid('id', 'is not discarded. Only what is discarded can be erased', 'That');
}

/**
 * Whether erasing a todo also blanks its history in a list that it has left. It does, unless that
 * would let an editor destroy someone else's todo by moving it to a list of their own first.
 */
export function reachesFormerList(
  list: List,
  eraserId: string,
  arrival: Entry,
  departure: Entry,
): boolean {
  const isOwner = (userId: string): boolean => roleIn(list, userId) === 'owner';
  return isOwner(eraserId) || isOwner(departure.userId) || departure.userId === arrival.userId;
}

export function eraseTodo(draft: Draft, todo: Todo, evenInUse: boolean): void {
  const list = draft.list(todo.listId, { evenDiscarded: true });
  if (!evenInUse) requireErasable(list, draft.context.userId, todo);
  draft.recordAsOwner(erasedChange(todo.listId, todo));
}

/** Leaves a list without a name or members. Its id stays taken. */
export function eraseList(draft: Draft, listId: string): void {
  const after = { ...newList(listId, '', '', draft.context.userId), members: [] };
  draft.recordAsOwner({ kind: 'list', listId, todoId: null, before: {}, after });
}

/** Devices do not follow the logs of discarded lists, so they are told through the Inbox. */
export function announceErasure(draft: Draft): void {
  draft.recordAsOwner(erasedChange(draft.inbox.id));
}
