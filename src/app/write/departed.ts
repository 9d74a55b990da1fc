import type { List } from '../../domain/list.ts';
import { memberOf } from '../../domain/membership.ts';
import type { Todo } from '../../domain/todo.ts';
import type { Store } from '../store.ts';

const READ_AT_ONCE = 32;

/**
 * A todo as it was when it left the list, and the subtasks that left with it, parents first.
 * Nothing if it is still there, or left before the user joined.
 */
export async function readDeparted(
  store: Store,
  list: List,
  id: string,
  userId: string,
): Promise<Todo[]> {
  const [row] = await store.todosById([list.id], [id]);
  if (!row?.gone || row.position <= (memberOf(list, userId)?.since ?? 0)) return [];
  const family = new Map([[id, row.todo]]);
  const [departure] = await store.entries(list.id, row.position - 1, 1);
  // A move takes the subtasks out just before their parent.
  for (let at = row.position - 1; at > 0; at -= READ_AT_ONCE) {
    const count = Math.min(at, READ_AT_ONCE);
    for (const entry of (await store.entries(list.id, at - count, count)).reverse()) {
      if (entry.userId !== departure?.userId || entry.commandNumber !== departure.commandNumber)
        return [...family.values()];
      if (entry.kind === 'todo' && entry.after === null && family.has(entry.before?.parentId ?? ''))
        family.set(entry.todoId, entry.before as Todo);
    }
  }
  return [...family.values()];
}
