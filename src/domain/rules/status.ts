import type { CommandBody } from '../catalogue/commands.ts';
import { invalid, TickoffError } from '../errors.ts';
import { isRepeating } from '../repeats/exceptions.ts';
import { advance, skipped } from '../repeats/schedule.ts';
import { statusOf, type Todo } from '../todo.ts';
import type { Draft } from './draft.ts';
import { isOtherOccurrence, keptSubtasks, moveOn } from './occurrences.ts';
import { ancestorsOf, descendantsOf } from './tree.ts';

const PENDING = { completed: false, completedAt: null };

function pendingTodo(draft: Draft, id: string): Todo {
  const todo = draft.findTodo(id);
  if (todo === undefined || statusOf(todo) !== 'pending') {
    throw new TickoffError('todo_not_found', `There is no pending todo ${id}`);
  }
  draft.authorize(todo.listId, 'editor');
  return todo;
}

export function tickOffTodo(draft: Draft, { id, occurrence }: CommandBody<'tick-off-todo'>): void {
  const todo = pendingTodo(draft, id);
  if (!isOtherOccurrence(todo, occurrence)) tickOff(draft, todo);
}

/** A repeat moves on. Anything else is done, with its subtasks. */
export function tickOff(draft: Draft, todo: Todo, at = draft.context.clock.now): void {
  const next = isRepeating(todo) ? advance(todo, draft.context.clock) : null;
  if (next === null) complete(draft, todo, at);
  else moveOn(draft, todo, next, { at, dueDate: todo.dueDate, undone: false });
}

/** Completes it with its subtasks, which ends any series among them. */
export function complete(draft: Draft, todo: Todo, at: string): void {
  for (const open of [todo, ...keptSubtasks(draft, todo)].filter(({ completed }) => !completed)) {
    draft.patchTodo(open, { completed: true, completedAt: at });
  }
}

/** After its last occurrence, a repeat is discarded: completing it would say that it was done. */
export function skipTodo(draft: Draft, { id, occurrence }: CommandBody<'skip-todo'>): void {
  const todo = pendingTodo(draft, id);
  if (!isRepeating(todo))
    throw invalid('id', 'does not repeat, so there is nothing to skip', `"${todo.title}"`);
  if (isOtherOccurrence(todo, occurrence)) return;
  const next = skipped(todo, draft.context.clock);
  if (next === null) discard(draft, todo);
  else moveOn(draft, todo, next);
}

/** A parent is not done while it has a subtask to do. */
export function reopenParents(draft: Draft, subtask: Pick<Todo, 'listId' | 'parentId'>): void {
  for (const parent of ancestorsOf(draft, subtask)) draft.patchTodo(parent, PENDING);
}

/** Also reopens what was ticked off along with it, and the parents that it is part of. */
export function reopen(draft: Draft, todo: Todo): void {
  draft.authorize(todo.listId, 'editor');
  if (!todo.completed) return;
  const together = descendantsOf(draft, todo).filter(
    (other) => other.completedAt === todo.completedAt,
  );
  for (const done of [todo, ...together, ...ancestorsOf(draft, todo)])
    draft.patchTodo(done, PENDING);
}

export function discard(draft: Draft, todo: Todo): void {
  for (const kept of [todo, ...descendantsOf(draft, todo)]) {
    draft.patchTodo(kept, { discardedAt: kept.discardedAt ?? draft.context.clock.now });
  }
}

/** Also restores what was discarded along with it, and the parents that it is part of. */
export function restore(draft: Draft, todo: Todo): void {
  draft.authorize(todo.listId, 'editor');
  if (todo.discardedAt === null) return;
  const together = descendantsOf(draft, todo).filter(
    (other) => other.discardedAt === todo.discardedAt,
  );
  for (const discarded of [todo, ...together, ...ancestorsOf(draft, todo)]) {
    draft.patchTodo(discarded, { discardedAt: null });
  }
}

const MOST_REPORTED = 100;

/** The ids of the subtasks that these changes complete along with a parent. */
export function completedWithParents(draft: Draft): string[] {
  const completed = draft.changes.flatMap((change) =>
    change.kind === 'todo' && change.before?.completed === false && change.after?.completed
      ? (draft.todoIn(change.listId, change.todoId) ?? [])
      : [],
  );
  const seen = new Set<string | null>();
  // A subtask that was ticked off by name comes before its parent, and one that was taken along after it.
  const takenAlong = completed.filter(({ id, parentId }) => seen.add(id).has(parentId));
  return takenAlong.slice(0, MOST_REPORTED).map(({ id }) => id);
}
