import type { CommandBody } from '../catalogue/commands.ts';
import { itemsOfKind } from '../kinds/items.ts';
import { inOrder } from '../kinds/section.ts';
import { LIMITS } from '../limits.ts';
import { allNamed } from '../list.ts';
import { compareOrder } from '../order.ts';
import { outlineOf } from '../outline.ts';
import { withChecklistCleared } from '../text/checklist.ts';
import type { Todo } from '../todo.ts';
import { uuidFrom } from '../uuid.ts';
import { amongMembers } from './assignees.ts';
import { idTaken, type Draft } from './draft.ts';
import { createList } from './lists.ts';
import { createSection } from './sections.ts';
import { copyView } from './settings.ts';
import { reopenParents } from './status.ts';
import { descendantsOf, orderBeside } from './tree.ts';

type NewIdOf = (originalId: string) => string;

/**
 * Every id in a copy follows from `newId`. So a device that is offline knows them as the server
 * will make them, and can go on to edit a copied subtask.
 */
function idsFrom(draft: Draft, newId: string | undefined): NewIdOf {
  return (id) => (newId === undefined ? draft.context.newId() : uuidFrom(newId + id));
}

/** Without the discarded ones, and each parent before its subtasks. */
function inOutline(todos: Todo[]): Todo[] {
  const kept = todos.filter(({ discardedAt }) => discardedAt === null).sort(compareOrder);
  return outlineOf(kept).map(({ todo }) => todo);
}

/** `copyIds` has the id of the copy of each todo and section. What it lacks is referred to as before. */
function addCopy(
  draft: Draft,
  todo: Todo,
  copyIds: ReadonlyMap<string, string>,
  newIdOf: NewIdOf,
  place: Pick<Todo, 'listId'> & Partial<Todo>,
): void {
  const { context } = draft;
  const { now } = context.clock;
  const copied = (id: string): string => copyIds.get(id) ?? id;
  const serial = context.newSerial();
  const copy = draft.addTodo({
    ...todo,
    ...amongMembers(todo, draft.list(place.listId)),
    id: copied(todo.id),
    parentId: todo.parentId && copied(todo.parentId),
    sectionId: todo.sectionId && copied(todo.sectionId),
    blockedBy: todo.blockedBy.map(copied),
    description: withChecklistCleared(todo.description),
    completed: false,
    completedAt: null,
    createdAt: now,
    updatedAt: now,
    serial,
    order: serial,
    // What sync clients keep with a todo includes its UID, which stays with the original.
    extras: {},
    ...place,
  });
  for (const file of itemsOfKind(draft.itemsOn(todo), 'attachment')) {
    const own = { listId: copy.listId, todoId: copy.id, id: newIdOf(file.id) };
    draft.addItem({ ...file, ...own, serial: context.newSerial() });
  }
}

/** The copy stands right after the original. Comments stay with the original. */
export function* duplicateTodo(
  draft: Draft,
  { id, newId }: CommandBody<'duplicate-todo'>,
): Generator<void> {
  const original = draft.todo(id);
  const { listId } = original;
  draft.authorize(listId, 'editor');
  if (newId !== undefined && draft.todosWithId(newId).length > 0) throw idTaken(newId);
  const newIdOf = idsFrom(draft, newId);
  const subtasks = inOutline(descendantsOf(draft, original));
  const copyIds = new Map(subtasks.map((todo) => [todo.id, newIdOf(todo.id)]));
  copyIds.set(id, newId ?? draft.context.newId());
  const order = orderBeside(draft, 'after', original);
  reopenParents(draft, original);
  addCopy(draft, original, copyIds, newIdOf, { listId, order });
  for (const todo of subtasks) {
    addCopy(draft, todo, copyIds, newIdOf, { listId });
    yield;
  }
}

/** "Trip copy", then "Trip copy 2": a namesake could not be told from the original in `+Trip`. */
function nameOfCopy(draft: Draft, name: string): string {
  for (let number = 1; ; number++) {
    const suffix = number === 1 ? ' copy' : ` copy ${number}`;
    const free =
      Array.from(name)
        .slice(0, LIMITS.name - suffix.length)
        .join('') + suffix;
    if (allNamed(draft.lists, free).length === 0) return free;
  }
}

/** The copy is the caller's own, and is shared with nobody. Completed todos are pending in it. */
export function* duplicateList(
  draft: Draft,
  { id, newId, name }: CommandBody<'duplicate-list'>,
): Generator<void> {
  const original = draft.list(id);
  const { id: listId } = createList(draft, {
    id: newId,
    name: name ?? nameOfCopy(draft, original.name),
    color: original.color,
  });
  copyView(draft, id, listId);
  const newIdOf = idsFrom(draft, newId);
  const todos = inOutline([...draft.todos].filter((todo) => todo.listId === id));
  const copyIds = new Map<string, string>();
  for (const todo of todos) {
    copyIds.set(todo.id, newIdOf(todo.id));
    yield;
  }
  for (const section of inOrder(draft.itemsIn(id, 'section'))) {
    const copy = createSection(draft, { id: newIdOf(section.id), listId, name: section.name });
    copyIds.set(section.id, copy.id);
  }
  for (const todo of todos) {
    addCopy(draft, todo, copyIds, newIdOf, { listId });
    yield;
  }
}
