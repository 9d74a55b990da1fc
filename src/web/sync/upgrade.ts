// What an older web app stored in this browser, or is still storing from a tab that was left open.
import { wholeTodo } from '../../domain/todo-fields.ts';
import { FORMAT, itemsInList, upgradeChange, upgradeList } from '../../domain/upgrade.ts';
import type { LocalEdit } from './outbox.ts';
import type { NumberedUpdate } from './replica.ts';

export function upgradeUpdate(update: NumberedUpdate): NumberedUpdate {
  if (update.format === FORMAT) return update;
  return {
    ...update,
    format: 1,
    lists: update.lists.map(upgradeList),
    todos: update.todos.map(wholeTodo),
    items: update.lists.flatMap(itemsInList),
    removedItems: [],
  };
}

export function upgradeEdit(edit: LocalEdit): LocalEdit {
  return { ...edit, changes: edit.changes.map(upgradeChange) };
}
