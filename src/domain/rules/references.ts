// The fields by which a todo refers to something else, which has to be there.
import type { Todo } from '../todo.ts';
import { amongMembers, assignmentOf } from './assignees.ts';
import { blockersOf } from './dependencies.ts';
import type { Draft } from './draft.ts';
import type { Needs } from './needs.ts';
import { sectionIn } from './sections.ts';

type References = Pick<Todo, 'assigneeId' | 'rotation' | 'sectionId' | 'blockedBy'>;

export function needsOfReferences({ sectionId, blockedBy }: Partial<References>): Needs {
  return { items: sectionId ? [{ kind: 'section', id: sectionId }] : [], blockers: blockedBy };
}

/** Those that a request sets, checked for the place that the todo has by now. */
export function referencesIn(
  draft: Draft,
  place: Pick<Todo, 'id' | 'listId'>,
  wanted: Partial<References>,
  before?: Todo,
): Partial<References> {
  return {
    ...(wanted.blockedBy && { blockedBy: blockersOf(draft, place.id, wanted.blockedBy, before) }),
    ...assignmentOf(draft.list(place.listId), wanted, before),
    ...(wanted.sectionId !== undefined && {
      sectionId: sectionIn(draft, place.listId, wanted.sectionId, before),
    }),
  };
}

/** The todo as it arrives in another list, without what only its old one had. */
export function arrivingIn(draft: Draft, listId: string, todo: Todo): Todo {
  return { ...todo, listId, sectionId: null, ...amongMembers(todo, draft.list(listId)) };
}

/** For a todo that an undo has taken back to a time since which members or sections have gone. */
export function dropStaleReferences(draft: Draft, todo: Todo): void {
  draft.patchTodo(todo, {
    ...amongMembers(todo, draft.list(todo.listId, { evenDiscarded: true })),
    sectionId: sectionIn(draft, todo.listId, todo.sectionId, todo),
  });
}
