import type { CommandBody } from '../catalogue/commands.ts';
import { TickoffError } from '../errors.ts';
import { todoKey } from '../todo.ts';
import { idTaken, type Draft } from './draft.ts';
import { arrivingIn } from './references.ts';

/** The copies get new ids, because the originals live on in another list, and may be moved back. */
export function recoverTodo(
  draft: Draft,
  { id, listId, newId }: CommandBody<'recover-todo'>,
): void {
  const { context } = draft;
  const { name } = draft.list(listId);
  draft.authorize(listId, 'owner');
  const family = draft.state.departed?.get(todoKey(listId, id)) ?? [];
  if (family.length === 0)
    throw new TickoffError('todo_not_found', `No todo ${id} has been taken out of "${name}"`);
  if (newId !== undefined && draft.todosWithId(newId).length > 0) throw idTaken(newId);
  const copyIds = new Map<string | null, string>();
  const { now } = context.clock;
  for (const todo of family) {
    const copyId = todo.id === id ? (newId ?? context.newId()) : context.newId();
    copyIds.set(todo.id, copyId);
    const parentId = copyIds.get(todo.parentId) ?? null;
    const fresh = { createdAt: now, updatedAt: now, serial: context.newSerial() };
    // What sync clients keep with a todo includes its UID, which stays with the original.
    draft.addTodo({
      ...arrivingIn(draft, listId, todo),
      ...fresh,
      id: copyId,
      parentId,
      extras: { recoveredFrom: { listId, id: todo.id, serial: todo.serial } },
    });
  }
}
