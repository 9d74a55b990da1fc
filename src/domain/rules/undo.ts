import { undoItemChange } from '../kinds/item.ts';
import { undoListChange } from '../kinds/list.ts';
import { requireSoundFamily, undoTodoChange } from '../kinds/todo.ts';
import { undoConflict } from '../kinds/undo-conflict.ts';
import { itemChangesOf, type Change } from '../log.ts';
import { unassignLeavers } from './assignees.ts';
import type { Draft } from './draft.ts';
import { dropStaleReferences } from './references.ts';

/**
 * Applies the inverse of a command's changes, last first. Refuses if that would overwrite
 * what has changed since. The draft must hold every todo of a list that the command created.
 */
export function undo(draft: Draft, changes: readonly Change[]): void {
  const reversed = changes.toReversed();
  if (reversed.some(({ listId }) => draft.findList(listId) === undefined))
    throw undoConflict('you are no longer in its list');
  if (changes.length > 0 && changes.every(({ kind }) => kind === 'erased'))
    throw undoConflict('what it changed has been erased for good');
  for (const change of reversed) {
    if (change.kind === 'todo') undoTodoChange(draft, change);
    for (const itemChange of itemChangesOf(change)) undoItemChange(draft, itemChange);
  }
  for (const change of reversed) if (change.kind === 'todo') requireSoundFamily(draft, change);
  const regrouped = new Set(
    changes.flatMap(({ kind, listId, before }) =>
      kind === 'list' && before?.members ? listId : [],
    ),
  );
  for (const { kind, listId, todoId, before } of reversed) {
    if (kind === 'list' && before?.members)
      unassignLeavers(draft, { id: listId, members: before.members });
    // Undoing a member's removal brings back their todos before it brings back the member.

    const todo =
      kind === 'todo' && !regrouped.has(listId) ? draft.todoIn(listId, todoId) : undefined;
    if (todo !== undefined) dropStaleReferences(draft, todo);
  }
  // Lists come last, because undoing one may take away the right to change what is in it.
  for (const change of reversed) if (change.kind === 'list') undoListChange(draft, change);
}
