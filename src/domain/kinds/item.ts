// How a change to a child item is applied and undone. It is the same for every kind of item.
import type { ItemChange } from '../log.ts';
import type { Draft } from '../rules/draft.ts';
import { todosInSection } from '../rules/sections.ts';
import { ITEM_KINDS, type Item, type ItemKey } from './items.ts';
import { requireUnchanged, undoConflict } from './undo-conflict.ts';

export function keyOfChange({ kind, listId, itemId }: ItemChange): ItemKey {
  return { kind, listId, id: itemId };
}

/** Null once it is removed. */
export function itemAfter(item: Item | null, { after }: ItemChange): Item | null {
  return after && ({ ...item, ...after } as Item);
}

export function undoItemChange(draft: Draft, change: ItemChange): void {
  const { kind, listId, todoId, itemId, before, after } = change;
  const item = draft.findItem(kind, listId, itemId);
  if (after === null) {
    if (item !== undefined)
      throw undoConflict(`"${ITEM_KINDS[kind].nameOf(item)}" was made again since`);
    if (todoId !== null && draft.todoIn(listId, todoId) === undefined)
      throw undoConflict('the todo was moved since');
    draft.addItem(before as Item);
    return;
  }
  if (item === undefined) throw undoConflict('it was moved or removed since');
  requireUnchanged(ITEM_KINDS[kind].nameOf(item), item, after);
  if (before === null && kind === 'section' && todosInSection(draft, item).length > 0)
    throw undoConflict(`todos were put into "${ITEM_KINDS[kind].nameOf(item)}" since`);
  if (before === null) draft.removeItem(item);
  else draft.patchItem(item, before);
}
