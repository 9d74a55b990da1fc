import type { CommandBody } from '../catalogue/commands.ts';
import { invalid } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { hasReadersBeyond } from '../membership.ts';
import { keyBeside } from '../order.ts';
import { statusOf, type Todo } from '../todo.ts';
import type { Draft } from './draft.ts';
import { arrivingIn } from './references.ts';
import { neighborOf } from '../order.ts';

type Place = Pick<Todo, 'listId' | 'parentId'>;

/** Parents come before their children. */
export function descendantsOf(draft: Draft, todo: Todo): Todo[] {
  return draft.childrenOf(todo).flatMap((child) => [child, ...descendantsOf(draft, child)]);
}

/** Nearest first. Stops just past the depth limit, so that it ends even on a cycle. */
export function ancestorsOf(draft: Draft, { listId, parentId }: Place): Todo[] {
  const ancestors: Todo[] = [];
  let parent = parentId === null ? undefined : draft.todoIn(listId, parentId);
  while (parent !== undefined && ancestors.length <= LIMITS.subtaskDepth) {
    ancestors.push(parent);
    parent = parent.parentId === null ? undefined : draft.todoIn(listId, parent.parentId);
  }
  return ancestors;
}

function heightOf(draft: Draft, todo: Pick<Todo, 'listId' | 'id'>): number {
  return draft
    .childrenOf(todo)
    .reduce((most, child) => Math.max(most, heightOf(draft, child) + 1), 0);
}

/** Why the todo, with its subtasks, cannot stand at this place; null if it can. */
export function nestingFault(
  draft: Draft,
  todo: Pick<Todo, 'listId' | 'id'>,
  place: Place,
): string | null {
  const ancestors = ancestorsOf(draft, place);
  if (place.parentId !== null && ancestors.length === 0) return 'is no longer in the list';
  if (ancestors.some(({ id }) => id === todo.id))
    return 'is the todo itself or one of its subtasks';
  if (
    ancestors.length > LIMITS.subtaskDepth ||
    ancestors.length + heightOf(draft, todo) > LIMITS.subtaskDepth
  ) {
    return `would nest subtasks more than ${LIMITS.subtaskDepth} deep`;
  }
  return null;
}

/** A new parent decides the list. A new list alone takes the todo away from its parent. */
export function resolvePlace(
  draft: Draft,
  todo: Place & Pick<Todo, 'id'>,
  wanted: Partial<Place>,
): Place {
  const listId = wanted.listId ?? todo.listId;
  if (wanted.parentId === undefined || wanted.parentId === todo.parentId) {
    return {
      listId: draft.list(listId).id,
      parentId: listId === todo.listId ? todo.parentId : null,
    };
  }
  if (wanted.parentId === null) return { listId: draft.list(listId).id, parentId: null };

  const parent = draft.todoNear(listId, wanted.parentId);
  if (listId !== parent.listId && listId !== todo.listId) {
    throw invalid('parentId', 'is in another list', 'The parent');
  }
  const place = { listId: parent.listId, parentId: parent.id };
  const fault = nestingFault(draft, todo, place);
  if (fault !== null) throw invalid('parentId', fault, 'The parent');
  return place;
}

export function move(draft: Draft, todo: Todo, wanted: Partial<Place>): Todo {
  draft.authorize(todo.listId, 'editor');
  const { listId, parentId } = resolvePlace(draft, todo, wanted);
  const { awaitedParentId, ...settled } = todo.extras;
  const extras = parentId === todo.parentId && listId === todo.listId ? todo.extras : settled;
  if (listId === todo.listId) return draft.patchTodo(todo, { parentId, extras });

  if (hasReadersBeyond(draft.list(listId), draft.list(todo.listId))) leaveDiscarded(draft, todo);
  const descendants = descendantsOf(draft, todo);
  const updatedAt = draft.context.clock.now;
  const moved = draft.addTodo({ ...arrivingIn(draft, listId, todo), parentId, extras, updatedAt });
  for (const descendant of descendants)
    draft.addTodo({ ...arrivingIn(draft, listId, descendant), updatedAt });
  for (const left of [...descendants.toReversed(), todo]) {
    carryItems(draft, left, listId);
    draft.removeTodo(left);
  }
  return moved;
}

/** Whoever moves a todo does not see its discarded subtasks, and so has not chosen to share them. */
function leaveDiscarded(draft: Draft, todo: Todo): void {
  for (const child of draft.childrenOf(todo)) {
    if (child.discardedAt === null) leaveDiscarded(draft, child);
    else draft.patchTodo(child, { parentId: null });
  }
}

/** For a todo that has arrived in the list `listId`, and is about to leave its old one. */
export function carryItems(draft: Draft, todo: Todo, listId: string): void {
  for (const item of draft.itemsOn(todo)) {
    draft.addItem({ ...item, listId });
    draft.removeItem(item);
  }
}

/** The draft must hold the anchor's neighbor on that side. */
export function orderBeside(draft: Draft, side: 'before' | 'after', anchor: Todo): string {
  const others = [...draft.todos]
    .filter((other) => other.listId === anchor.listId && statusOf(other) === statusOf(anchor))
    .map((other) => other.order);
  return keyBeside(side, anchor.order, others);
}

export function reorderTodo(draft: Draft, body: CommandBody<'reorder-todo'>): void {
  const { side, id } = neighborOf(body);
  const subject = draft.todo(body.id);
  const anchor = draft.todoNear(subject.listId, id);
  const todo = move(draft, subject, {
    listId: anchor.listId,
    parentId: anchor.parentId,
  });
  if (todo.id === anchor.id) return;
  const order = orderBeside(draft, side, anchor);
  if (order === todo.order) return;
  draft.patchTodo(todo, { order, extras: { ...todo.extras, sortNumber: { number: null, order } } });
}
