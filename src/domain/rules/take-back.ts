// Reversing commands that need not be the last ones, around whatever has been done since.
import { TickoffError } from '../errors.ts';
import { undoConflict } from '../kinds/undo-conflict.ts';
import { LIMITS } from '../limits.ts';
import { isItemChange, type Change } from '../log.ts';
import type { Draft } from './draft.ts';
import { discardList } from './lists.ts';
import { undo } from './undo.ts';

const makesList = ({ kind, before }: Change): boolean => kind === 'list' && before === null;

/** Like `undo`, but a list that was made is discarded. Nobody could bring back one without members. */
export function reverse(draft: Draft, changes: readonly Change[]): void {
  const others = changes.filter((change) => !makesList(change));
  undo(draft, others);
  for (const change of changes) {
    if (change.kind !== 'list' || !makesList(change)) continue;
    const list = draft.findList(change.listId);
    if (list === undefined) throw undoConflict('you are no longer in its list');
    if (list.discardedAt !== null) continue;
    const isUsed = [...draft.todos].some(({ listId }) => listId === list.id);
    if (isUsed || list.members.length > 1 || list.name !== change.after.name)
      throw undoConflict(`the list "${list.name}" has been put to use since`);
    discardList(draft, list);
  }
}

/** Gives the refusal, if there is one, and then leaves the draft as it was. */
function attempt(draft: Draft, changes: readonly Change[]): TickoffError | null {
  const count = draft.changes.length;
  try {
    reverse(draft, changes);
    return null;
  } catch (error) {
    if (!(error instanceof TickoffError) || error.code === 'too_large') throw error;
    draft.rollBackTo(count);
    return error;
  }
}

/** What goes back together or not at all: a todo with its family and items, another item, a list. */
function partsOf(draft: Draft, changes: readonly Change[]): Change[][] {
  const parentOf = (id: string): string | null => draft.todosWithId(id)[0]?.parentId ?? null;
  const subjectOf = (change: Change): string => {
    if (change.todoId === null) return isItemChange(change) ? change.itemId : change.listId;
    let top = change.todoId;
    for (let depth = 0; depth < LIMITS.subtaskDepth; depth++) {
      const parentId = parentOf(top);
      if (parentId === null) break;
      top = parentId;
    }
    return top;
  };
  const parts = new Map<string, Change[]>();
  for (const change of changes) {
    const subject = subjectOf(change);
    const part = parts.get(subject) ?? [];
    part.push(change);
    parts.set(subject, part);
  }
  // Todos first, since a section or a list can go only once it is empty.
  const rank = ([first]: Change[]): number => (first?.todoId ? 0 : first?.kind === 'list' ? 2 : 1);
  return [...parts.values()].reverse().sort((a, b) => rank(a) - rank(b));
}

/** Reverses as much of one command as it can, and gives the reasons for what it had to leave. */
export function reverseWhatIsUnchanged(draft: Draft, changes: readonly Change[]): TickoffError[] {
  if (attempt(draft, changes) === null) return [];
  return partsOf(draft, changes).flatMap((part) => attempt(draft, part) ?? []);
}
