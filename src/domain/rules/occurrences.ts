// What happens to a repeating todo and its subtasks as it goes from one occurrence to the next.
import type { When } from '../dates/when.ts';
import type { Completion } from '../log.ts';
import { mainDate } from '../main-date.ts';
import { isRepeating, plannedDates } from '../repeats/exceptions.ts';
import { movedAlong } from '../repeats/wall.ts';
import { withChecklistCleared } from '../text/checklist.ts';
import type { Schedule, Todo } from '../todo.ts';
import { nextAssignee } from './assignees.ts';
import type { Draft } from './draft.ts';
import { descendantsOf } from './tree.ts';

/** Whether a command names an occurrence that is no longer at hand: another device got there first. */
export function isOtherOccurrence(todo: Todo, occurrence: When | null | undefined): boolean {
  return isRepeating(todo) && typeof occurrence === 'string' && occurrence !== mainDate(todo);
}

export function keptSubtasks(draft: Draft, todo: Todo): Todo[] {
  return descendantsOf(draft, todo).filter((subtask) => subtask.discardedAt === null);
}

/**
 * A subtask's dates after its parent's series has gone from `before` to `after`. Putting off one
 * occurrence of the parent does not count, and a subtask with a series of its own keeps to that.
 */
export function datesFollowing(
  draft: Draft,
  subtask: Todo,
  before: Schedule,
  after: Schedule,
): Partial<Todo> {
  const [from, to] = [mainDate(plannedDates(before)), mainDate(plannedDates(after))];
  if (from === null || to === null || (isRepeating(subtask) && !subtask.completed)) return {};
  const zone = subtask.timeZone ?? after.timeZone ?? draft.context.clock.timeZone;
  const along = (when: When | null): When | null => when && movedAlong(when, from, to, zone);
  return {
    dueDate: along(subtask.dueDate),
    startDate: along(subtask.startDate),
    reminders: remindersAlong(draft, subtask, before, after),
  };
}

/** Those that are set by the clock would otherwise ring for the first occurrence alone. */
export function remindersAlong(
  draft: Draft,
  { reminders, timeZone }: Todo,
  before: Schedule,
  after: Schedule,
): Todo['reminders'] {
  const [from, to] = [mainDate(plannedDates(before)), mainDate(plannedDates(after))];
  const zone = timeZone ?? after.timeZone ?? draft.context.clock.timeZone;
  if (reminders === null || from === null || to === null || from === to) return reminders;
  return reminders.map((each) =>
    'at' in each ? { at: movedAlong(each.at, from, to, zone) } : each,
  );
}

/** Puts a repeat at its next occurrence, where it and its subtasks start afresh. */
export function moveOn(draft: Draft, todo: Todo, next: Schedule, completion?: Completion): void {
  const { dueDate, startDate, repeat, series } = next;
  const { foreign, restarts = 0 } = next.extras;
  const extras = foreign?.ical ? { ...next.extras, restarts: restarts + 1 } : next.extras;
  const description = withChecklistCleared(todo.description);
  const reminders = remindersAlong(draft, todo, todo, next);
  // A turn that was skipped is still to be taken.
  const assigneeId = completion && nextAssignee(todo, draft.list(todo.listId));
  draft.patchTodo(
    todo,
    { dueDate, startDate, repeat, series, description, reminders, assigneeId, extras },
    completion,
  );
  for (const subtask of keptSubtasks(draft, todo)) {
    draft.patchTodo(subtask, {
      completed: false,
      completedAt: null,
      description: withChecklistCleared(subtask.description),
      ...datesFollowing(draft, subtask, todo, next),
    });
  }
}
