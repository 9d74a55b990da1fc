import { isBlank } from '../../domain/kinds/erased.ts';
import type { List } from '../../domain/list.ts';
import { memberOf } from '../../domain/membership.ts';
import { sizeOf } from '../../domain/size.ts';
import type { Todo } from '../../domain/todo.ts';
import type { Store } from '../store.ts';
import type { Budget } from './budget.ts';

const READ_AT_ONCE = 32;

/**
 * A todo as it was when it left the list, and the subtasks that left with it, parents first.
 * Nothing if it is still there, was erased, or left before the user joined.
 */
export async function readDeparted(
  { store, budget }: { store: Store; budget: Budget },
  list: List,
  id: string,
  userId: string,
): Promise<Todo[]> {
  const [row] = await store.todosById([list.id], [id]);
  if (!row?.gone || isBlank(row.todo) || row.position <= (memberOf(list, userId)?.since ?? 0))
    return [];
  budget.read(sizeOf(row));
  const family = new Map([[id, row.todo]]);
  const [departure] = await store.entries(list.id, row.position - 1, 1);
  // A move takes the subtasks out just before their parent.
  for (let at = row.position - 1; at > 0; at -= READ_AT_ONCE) {
    const count = Math.min(at, READ_AT_ONCE);
    for (const entry of (await store.entries(list.id, at - count, count)).reverse()) {
      if (entry.userId !== departure?.userId || entry.commandNumber !== departure.commandNumber)
        return [...family.values()];
      if (entry.kind !== 'todo') continue;
      if (entry.after !== null || !family.has(entry.before?.parentId ?? ''))
        return [...family.values()];
      budget.read(sizeOf(entry));
      family.set(entry.todoId, entry.before as Todo);
    }
    await budget.rest();
  }
  return [...family.values()];
}
