// Who is to do a todo. Only a member of its list can be.
import type { CommandBody } from '../catalogue/commands.ts';
import { invalid, type TickoffError } from '../errors.ts';
import type { List } from '../list.ts';
import { memberOf } from '../membership.ts';
import type { Todo } from '../todo.ts';
import type { Draft } from './draft.ts';

type Assignment = Pick<Todo, 'assigneeId' | 'rotation'>;

export function notOnList(
  field: string,
  who: string,
  { name, inbox }: Pick<List, 'name' | 'inbox'>,
): TickoffError {
  const advice = inbox
    ? 'Move the todo to a list, and share that with them first'
    : 'Share the list with them first';
  return invalid(field, `is not on the list "${name}". ${advice}`, who);
}

/** Without those who are not on the list. */
export function amongMembers(
  { assigneeId, rotation }: Assignment,
  list: Pick<List, 'members'>,
): Assignment {
  const isMember = (userId: string | null): boolean => memberOf(list, userId ?? '') !== undefined;
  return {
    assigneeId: isMember(assigneeId) ? assigneeId : null,
    rotation: rotation.filter(isMember),
  };
}

/**
 * What a request's assignee and rotation come to in this list. A program may send back all that it
 * has read of the todo, so a member of the list that it is leaving is dropped, and not refused.
 */
export function assignmentOf(
  list: List,
  wanted: Partial<Assignment>,
  before?: Assignment,
): Partial<Assignment> {
  if (wanted.assigneeId === undefined && wanted.rotation === undefined) return {};
  const known = [before?.assigneeId, ...(before?.rotation ?? [])];
  for (const field of ['assigneeId', 'rotation'] as const) {
    const isStranger = (id: string): boolean => !known.includes(id) && !memberOf(list, id);
    const stranger = [wanted[field] ?? []].flat().find(isStranger);
    if (stranger !== undefined) throw notOnList(field, `The user ${stranger}`, list);
  }
  const {
    assigneeId = before?.assigneeId ?? wanted.rotation?.[0] ?? null,
    rotation = before?.rotation ?? [],
  } = wanted;
  return amongMembers({ assigneeId, rotation: [...new Set(rotation)] }, list);
}

/** An address without an account gets the same answer as any other stranger's. */
export function assignTodo(
  draft: Draft,
  { id, email, rotation }: CommandBody<'assign-todo'>,
): void {
  const todo = draft.todo(id);
  draft.authorize(todo.listId, 'editor');
  const members = draft.membersOf(todo.listId);
  const userIdOf = (field: string, address: string): string => {
    const member = members.find((other) => other.email === address);
    if (member === undefined) throw notOnList(field, address, draft.list(todo.listId));
    return member.userId;
  };
  draft.patchTodo(todo, {
    assigneeId: email && userIdOf('email', email),
    rotation:
      email === null
        ? []
        : rotation && [...new Set(rotation)].map((address) => userIdOf('rotation', address)),
  });
}

/** Whose turn it is once this occurrence is done. After someone who only stood in, it is the first's. */
export function nextAssignee(todo: Assignment, list: List): string | null {
  const { assigneeId, rotation } = amongMembers(todo, list);
  return rotation[(rotation.indexOf(assigneeId ?? '') + 1) % rotation.length] ?? assigneeId;
}

/** For before a list's members become these. Whoever may leave may also give up what was theirs. */
export function unassignLeavers(draft: Draft, { id, members }: Pick<List, 'id' | 'members'>): void {
  for (const todo of [...draft.todos])
    if (todo.listId === id)
      draft.patchTodo(todo, amongMembers(todo, { members }), undefined, 'viewer');
}
