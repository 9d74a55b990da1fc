// The fields by which a todo refers to something else, which has to be there.
import type { Todo } from '../todo.ts';
import { amongMembers, assignmentOf } from './assignees.ts';
import type { Draft } from './draft.ts';

type References = Pick<Todo, 'assigneeId' | 'rotation'>;

/** Those that a request sets, checked for the place that the todo has by now. */
export function referencesIn(
  draft: Draft,
  place: Pick<Todo, 'id' | 'listId'>,
  wanted: Partial<References>,
  before?: Todo,
): Partial<References> {
  return {
    ...assignmentOf(draft.list(place.listId), wanted, before),
  };
}

/** The todo as it arrives in another list, without what only its old one had. */
export function arrivingIn(draft: Draft, listId: string, todo: Todo): Todo {
  return { ...todo, listId, ...amongMembers(todo, draft.list(listId)) };
}

/** For a todo that an undo has taken back to a time since which others have left. */
export function dropStaleReferences(draft: Draft, todo: Todo): void {
  draft.patchTodo(todo, amongMembers(todo, draft.list(todo.listId, { evenDiscarded: true })));
}
