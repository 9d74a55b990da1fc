import { startsLater } from '../../domain/agenda.ts';
import type { StepInput } from '../../domain/catalogue/commands.ts';
import { relativeWhen } from '../../domain/dates/describe.ts';
import type { Day } from '../../domain/dates/when.ts';
import { dayOf } from '../../domain/dates/zone.ts';
import type { Section } from '../../domain/kinds/section.ts';
import { LIMITS } from '../../domain/limits.ts';
import { chooseList } from '../../domain/list.ts';
import { standingIn } from '../../domain/membership.ts';
import { mainDate } from '../../domain/main-date.ts';
import { topmostOf } from '../../domain/outline.ts';
import { onNewDay } from '../../domain/rules/schedule.ts';
import type { Priority, Scope, Todo } from '../../domain/todo.ts';
import { newId } from '../sync/ids.ts';
import type { Workspace } from '../workspace/context.ts';
import { quoted } from '../widgets/words.ts';
import type { DropTarget } from '../dragging/drag-and-drop.ts';
import { coloredCreationOf } from '../lists/colors.ts';
import * as say from './wording.ts';

type Todos = readonly Todo[];

export function subjectOf(todos: Todos): string {
  const [only] = todos;
  return only && todos.length === 1 ? quoted(only.title) : say.todoCount(todos.length);
}

/** One command for them all, and so one undo. */
export function editEach(
  { perform, notify }: Workspace,
  todos: Todos,
  label: string,
  stepFor: (todo: Todo) => StepInput,
  before: StepInput[] = [],
): void {
  if (before.length + todos.length <= LIMITS.commandsAtOnce) {
    perform([...before, ...todos.map(stepFor)], label);
  } else {
    notify({
      text: say.atMostTodosCanBe(LIMITS.commandsAtOnce),
      isError: true,
    });
  }
}

export function tickOff(workspace: Workspace, todos: Todos): void {
  const pending = todos.filter(({ completed }) => !completed);
  editEach(workspace, pending, say.tickedOffSubject(subjectOf(pending)), (todo) => ({
    name: 'tick-off-todo',
    body: { id: todo.id, occurrence: mainDate(todo) },
  }));
}

export function skip(workspace: Workspace, todos: Todos): void {
  editEach(workspace, todos, say.skippedSubject(subjectOf(todos)), (todo) => ({
    name: 'skip-todo',
    body: { id: todo.id, occurrence: mainDate(todo) },
  }));
}

export function reopen(workspace: Workspace, todos: Todos): void {
  const label = say.reopenedSubject(subjectOf(todos));
  editEach(workspace, todos, label, ({ id }) => ({ name: 'reopen-todo', body: { id } }));
}

export function discard(workspace: Workspace, todos: Todos): void {
  const label = say.discardedSubject(subjectOf(todos));
  editEach(workspace, todos, label, ({ id }) => ({
    name: 'discard-todo',
    body: { id },
  }));
}

/** A subtask is copied with its parent, and not once more. */
export function duplicate(workspace: Workspace, todos: Todos): void {
  const tops = topmostOf(todos, (todo) => workspace.snapshot.subtasksOf(todo));
  editEach(workspace, tops, say.duplicatedSubject(subjectOf(tops)), ({ id }) => ({
    name: 'duplicate-todo',
    body: { id, newId: newId() },
  }));
}

export function restore(workspace: Workspace, todos: Todos): void {
  const label = say.restoredSubject(subjectOf(todos));
  editEach(workspace, todos, label, ({ id }) => ({ name: 'restore-todo', body: { id } }));
}

/** Keeps the time of day. Of a repeat, it moves only this occurrence unless told otherwise. */
export function setDay(
  workspace: Workspace,
  todos: Todos,
  dueDay: Day,
  scope: Scope = 'occurrence',
): void {
  const label = say.rescheduledToWhen(subjectOf(todos), relativeWhen(dueDay, workspace.clock));
  editEach(workspace, todos, label, ({ id }) => ({
    name: 'reschedule-todo',
    body: { id, dueDay, scope },
  }));
}

/** A todo that is listed by its start date takes that along, or it would stay where it was. */
export function dropOnDay(workspace: Workspace, todos: Todos, day: Day): void {
  const { clock } = workspace;
  const label = say.rescheduledToWhen(subjectOf(todos), relativeWhen(day, clock));
  editEach(workspace, todos, label, (todo) => {
    const { id, dueDate, startDate, timeZone } = todo;
    const movesStart = startsLater(todo, clock) || (startDate !== null && dueDate === null);
    const movesDue = !movesStart || (dueDate !== null && dayOf(dueDate, clock.timeZone) < day);
    const dates = {
      ...(movesStart && { startDate: onNewDay(startDate, day, timeZone, clock) }),
      ...(movesDue && { dueDay: day }),
    };
    return { name: 'reschedule-todo', body: { id, ...dates, scope: 'occurrence' } };
  });
}

export function dayTarget(workspace: Workspace, day: Day): DropTarget {
  return {
    takes: { todo: 'onto' },
    onDrop: ({ ids }) => dropOnDay(workspace, workspace.snapshot.todos(ids), day),
  };
}

export function prioritize(workspace: Workspace, todos: Todos, priority: Priority): void {
  const subject = subjectOf(todos);
  const label = {
    high: say.gaveHighPriority(subject),
    medium: say.gaveMediumPriority(subject),
    low: say.gaveLowPriority(subject),
    none: say.gaveNoPriority(subject),
  }[priority];
  editEach(workspace, todos, label, ({ id }) => ({
    name: 'prioritize-todo',
    body: { id, priority },
  }));
}

export function tag(workspace: Workspace, todos: Todos, name: string, isWanted: boolean): void {
  const label = isWanted
    ? say.taggedName(subjectOf(todos), name)
    : say.untaggedName(subjectOf(todos), name);
  editEach(workspace, todos, label, ({ id }) => ({
    name: isWanted ? 'tag-todo' : 'untag-todo',
    body: { id, tags: [name] },
  }));
}

export function moveTo(workspace: Workspace, todos: Todos, idOrName: string): void {
  const { snapshot } = workspace;
  const list = chooseList(
    snapshot.lists,
    idOrName,
    (named) => standingIn(named, snapshot.userId),
    newId,
  );
  editEach(
    workspace,
    todos,
    say.movedToName(subjectOf(todos), list.name),
    ({ id }) => ({ name: 'move-todo', body: { id, listId: list.id } }),
    coloredCreationOf(list, snapshot.lists),
  );
}

export function placeBeside(
  workspace: Workspace,
  todos: Todos,
  side: 'before' | 'after',
  anchor: Todo,
): void {
  const moved = topmostOf(todos, (todo) => workspace.snapshot.subtasksOf(todo)).filter(
    ({ id }) => id !== anchor.id,
  );
  // Each lands right beside the anchor, and so pushes the earlier ones away from it.
  const inTurn = side === 'after' ? moved.toReversed() : moved;
  const { sectionId } = anchor;
  const arriving =
    anchor.parentId === null ? moved.filter((todo) => todo.sectionId !== sectionId) : [];
  const section = workspace.snapshot.sectionsOf(anchor.listId).find(({ id }) => id === sectionId);
  editEach(
    workspace,
    inTurn,
    arriving.length > 0 ? movedLabel(moved, section) : say.reorderedSubject(subjectOf(moved)),
    ({ id }) => ({ name: 'reorder-todo', body: { id, [side]: anchor.id } }),
    arriving.map(({ id }) => ({ name: 'move-todo', body: { id, sectionId } })),
  );
}

function movedLabel(todos: Todos, section: Pick<Section, 'name'> | null | undefined): string {
  return section
    ? say.movedToName(subjectOf(todos), section.name)
    : say.movedOutOfItsSection(subjectOf(todos));
}

/** A subtask shows under its parent, so it has to leave that. */
export function moveToSection(
  workspace: Workspace,
  todos: Todos,
  section: Pick<Section, 'id' | 'name'> | null,
  before: StepInput[] = [],
): void {
  const moved = topmostOf(todos, (todo) => workspace.snapshot.subtasksOf(todo));
  editEach(
    workspace,
    moved,
    movedLabel(moved, section),
    ({ id }) => ({
      name: 'move-todo',
      body: { id, sectionId: section?.id ?? null, parentId: null },
    }),
    before,
  );
}

export function nestUnder(workspace: Workspace, todos: Todos, parent: Todo): void {
  const moved = topmostOf(todos, (todo) => workspace.snapshot.subtasksOf(todo)).filter(
    ({ id }) => id !== parent.id,
  );
  editEach(
    workspace,
    moved,
    say.putUnderOtherSubject(subjectOf(moved), subjectOf([parent])),
    ({ id }) => ({
      name: 'move-todo',
      body: { id, parentId: parent.id },
    }),
  );
}
