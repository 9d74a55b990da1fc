import { relativeWhen } from '../../domain/dates/describe.ts';
import { mainDate } from '../../domain/main-date.ts';
import { isRepeating } from '../../domain/repeats/exceptions.ts';
import { scheduleWarnings } from '../../domain/schedule-warnings.ts';
import type { Todo } from '../../domain/todo.ts';
import type { LocalEdit } from '../sync/outbox.ts';
import type { Snapshot } from '../sync/snapshot.ts';
import * as say from './wording.ts';

interface Changed {
  todo: Todo;
  after: Partial<Todo>;
}

/** What ticking off or skipping one todo did besides. A repeat stays in its list, which looks like a failure. */
function withSequel([own, ...subtasks]: Changed[], { label, clock }: LocalEdit): string {
  if (own === undefined) return label;
  if (own.after.discardedAt) return say.andDiscardedIt(label);
  const next = own.todo.completed ? null : mainDate(own.todo);
  if (next !== null) {
    const when = relativeWhen(next, clock);
    return own.todo.dueDate ? say.nextDueWhen(label, when) : say.nextStartsWhen(label, when);
  }
  if (subtasks.length === 0) return label;
  const ended = subtasks.find(({ todo }) => isRepeating(todo));
  return ended
    ? say.andSubtasksWhichEndsRepeat(label, subtasks.length, ended.todo.title)
    : say.andSubtasks(label, subtasks.length);
}

/** `before` is the state that the edit was made on. */
export function toastTextOf(edit: LocalEdit, before: Snapshot): string {
  const { label, steps, changes, clock } = edit;
  const changed = changes.flatMap((change): Changed[] => {
    if (change.kind !== 'todo' || change.after === null) return [];
    const stored = change.before === null ? (change.after as Todo) : before.todo(change.todoId);
    return stored ? [{ todo: { ...stored, ...change.after }, after: change.after }] : [];
  });
  const names = steps.map(({ name }) => name);
  if (['tick-off-todo', 'skip-todo'].includes(names.join())) return withSequel(changed, edit);
  const setsDates = names.includes('reschedule-todo') || names.includes('note-todo');
  const warnings = setsDates ? changed.flatMap(({ todo }) => scheduleWarnings(todo, clock)) : [];
  return warnings.length === 0 ? label : `${label}. ${[...new Set(warnings)].join(' ')}`;
}
