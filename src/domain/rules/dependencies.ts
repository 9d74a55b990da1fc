// A todo may wait for others. It holds only their ids, so it tells nothing of a list that its reader is not on.
import type { CommandBody } from '../catalogue/commands.ts';
import { invalid } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { Todo } from '../todo.ts';
import type { Draft } from './draft.ts';

/** Whether one of these todos is the todo `id`, or waits for it, by way of any others. */
export function leadsTo(draft: Draft, from: readonly string[], id: string): boolean {
  const reached = new Set(from);
  // A set's loop also visits what is added during it.
  for (const next of reached)
    for (const { blockedBy } of draft.todosWithId(next))
      for (const other of blockedBy) reached.add(other);
  return reached.has(id);
}

/** Those that a request names, checked. The ones that the todo had already may be out of the user's sight. */
export function blockersOf(
  draft: Draft,
  id: string,
  wanted: readonly string[],
  before?: Todo,
  field = 'blockedBy',
): string[] {
  const added = wanted.filter((other) => !before?.blockedBy.includes(other));
  if (added.includes(id)) throw invalid(field, 'cannot wait for itself', 'A todo');
  const titles = added.map((other) => draft.todo(other).title);
  if (leadsTo(draft, added, id)) {
    const subject = titles.length === 1 ? `"${titles.join()}"` : 'One of those';
    throw invalid(field, 'already waits for this todo, so that would make a circle', subject);
  }
  return [...new Set(wanted)];
}

export function blockTodo(draft: Draft, { id, by }: CommandBody<'block-todo'>): void {
  const todo = draft.todo(id);
  draft.authorize(todo.listId, 'editor');
  const blockedBy = blockersOf(draft, id, [...todo.blockedBy, by], todo, 'by');
  if (blockedBy.length > LIMITS.blockers)
    throw invalid('by', `can wait for at most ${LIMITS.blockers} others`, 'A todo');
  draft.patchTodo(todo, { blockedBy });
}

export function unblockTodo(draft: Draft, { id, by }: CommandBody<'unblock-todo'>): void {
  const todo = draft.todo(id);
  draft.patchTodo(todo, { blockedBy: todo.blockedBy.filter((other) => other !== by) });
}
