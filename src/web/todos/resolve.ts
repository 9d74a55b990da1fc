import { STEPS, type CommandInput, type StepInput } from '../../domain/catalogue/commands.ts';
import { validate } from '../../domain/catalogue/validate.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import { creationOf, type List } from '../../domain/list.ts';
import { fieldsIn, sparseTodo } from '../../domain/todo-fields.ts';
import type { Todo } from '../../domain/todo.ts';
import { predict } from '../sync/predict.ts';
import type { Snapshot } from '../sync/snapshot.ts';
import { quoted } from '../widgets/words.ts';

/**
 * Runs quick add here, and gives plain commands with the same effect. They may wait days to be
 * sent, and by then "tomorrow" would mean another day.
 */
export function resolveQuickAdd(
  snapshot: Snapshot,
  clock: Clock,
  input: CommandInput<'quick-add-todo'>,
): [steps: StepInput[], label: string] {
  const body = validate(STEPS['quick-add-todo'].body, input);
  // Only a subtask has anything to do with other todos.
  const contents = body.parentId ? snapshot.contents : { ...snapshot.contents, todos: [] };
  const { changes } = predict(contents, snapshot.userId, {
    clock,
    steps: [{ name: 'quick-add-todo', body }],
    changes: [],
  });
  const newList = changes.find(({ kind }) => kind === 'list')?.after as List | undefined;
  const todo = changes.findLast(({ kind, before }) => kind === 'todo' && before === null)
    ?.after as Todo;
  const { id, listId, title } = todo;
  const note: StepInput = { name: 'note-todo', body: { ...fieldsIn(sparseTodo(todo)), id, title } };
  return [
    [...(newList ? creationOf({ ...newList, isNew: true }) : []), note],
    `Added ${quoted(title)} to ${(snapshot.list(listId) ?? newList)?.name ?? ''}`,
  ];
}
