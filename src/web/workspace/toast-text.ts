import { relativeWhen } from '../../domain/dates/describe.ts';
import { mainDate } from '../../domain/main-date.ts';
import { isRepeating } from '../../domain/repeats/exceptions.ts';
import { scheduleWarnings } from '../../domain/schedule-warnings.ts';
import type { Todo } from '../../domain/todo.ts';
import type { LocalEdit } from '../sync/outbox.ts';
import type { Snapshot } from '../sync/snapshot.ts';
import { counted, quoted } from '../widgets/words.ts';

interface Changed {
  todo: Todo;
  after: Partial<Todo>;
}

/** What ticking off or skipping one todo did besides. A repeat stays in its list, which looks like a failure. */
function sequel([own, ...subtasks]: Changed[], { clock }: LocalEdit): string {
  if (own === undefined) return '';
  if (own.after.discardedAt) return ', and discarded it: that was the last one';
  const next = own.todo.completed ? null : mainDate(own.todo);
  if (next !== null)
    return `, next ${own.todo.dueDate ? 'due' : 'starts'} ${relativeWhen(next, clock)}`;
  if (subtasks.length === 0) return '';
  const ended = subtasks.find(({ todo }) => isRepeating(todo));
  return ` and ${counted(subtasks.length, 'subtask')}${ended ? `, which ends the repeat of ${quoted(ended.todo.title)}` : ''}`;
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
  if (['tick-off-todo', 'skip-todo'].includes(names.join())) return label + sequel(changed, edit);
  const setsDates = names.includes('reschedule-todo') || names.includes('note-todo');
  const warnings = setsDates ? changed.flatMap(({ todo }) => scheduleWarnings(todo, clock)) : [];
  return warnings.length === 0 ? label : `${label}. ${[...new Set(warnings)].join(' ')}`;
}
