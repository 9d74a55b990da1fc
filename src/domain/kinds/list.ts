// How a change to a list is applied and undone.
import type { List } from '../list.ts';
import type { ListChange } from '../log.ts';
import type { Draft } from '../rules/draft.ts';
import { upgradeList, withoutFilters } from '../upgrade.ts';
import { requireUnchanged, undoConflict } from './undo-conflict.ts';

export function listAfter(list: List | null, change: ListChange): List {
  return upgradeList({ ...list, ...change.after } as List);
}

/** Undoing its creation leaves a list without members, which nobody sees. */
export function undoListChange(draft: Draft, { listId, before, after }: ListChange): void {
  const list = draft.list(listId, { evenDiscarded: true });
  requireUnchanged(list.name, list, withoutFilters(after));
  if (before === null && [...draft.todos].some((todo) => todo.listId === listId)) {
    throw undoConflict(`todos were added to "${list.name}" since`);
  }
  draft.patchList(list, before === null ? { members: [] } : withoutFilters(before));
}
