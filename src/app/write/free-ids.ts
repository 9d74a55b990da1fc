import { keyOfChange } from '../../domain/kinds/item.ts';
import { itemKey } from '../../domain/kinds/items.ts';
import { isItemChange, type Change } from '../../domain/log.ts';
import { idTaken } from '../../domain/rules/draft.ts';
import { todoKey } from '../../domain/todo.ts';
import type { PendingCommit } from './pending-commit.ts';
import type { Reader } from './reader.ts';

/** The id of the thing that a change is about. */
export function subjectOf(change: Change): string {
  return isItemChange(change) ? change.itemId : (change.todoId ?? change.listId);
}

/**
 * Rules see only what was loaded, so they miss a clash with anything else: a new list's id may be
 * a stranger's, and a moved subtask's may be in use in its new list.
 */
export async function requireFreeIds(
  reader: Reader,
  arrivals: readonly Change[],
  pending: PendingCommit,
): Promise<void> {
  for (const { kind, listId } of arrivals)
    if (kind === 'list' && (await reader.store.listById(listId))) throw idTaken(listId);

  const todos = arrivals.filter((change) => change.kind === 'todo');
  const unseenTodos = new Set(
    todos
      .map(({ listId, todoId }) => todoKey(listId, todoId))
      .filter((key) => !reader.loaded.has(key)),
  );
  const todoIds = todos.map(({ todoId }) => todoId).filter((id) => !reader.askedFor.has(id));
  for (const { listId, id } of await reader.load(todoIds))
    if (unseenTodos.has(todoKey(listId, id))) throw idTaken(id);

  const items = arrivals
    .filter(isItemChange)
    .map(keyOfChange)
    .filter((key) => !reader.loadedItems.has(itemKey(key)));
  if (items.length === 0) return;
  await reader.loadItems({
    kinds: [...new Set(items.map(({ kind }) => kind))],
    ids: items.map(({ id }) => id),
  });
  for (const key of items)
    if (reader.loadedItems.has(itemKey(key)) || pending.items.get(itemKey(key))?.item)
      throw idTaken(key.id);
}
