import { STEPS, type CommandInput, type StepInput } from '../../domain/catalogue/commands.ts';
import { validate } from '../../domain/catalogue/validate.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import type { List } from '../../domain/list.ts';
import { fieldsIn, sparseTodo } from '../../domain/todo-fields.ts';
import type { Todo } from '../../domain/todo.ts';
import { predict } from '../sync/predict.ts';
import type { Snapshot } from '../sync/snapshot.ts';
import { subjectOf } from './edits.ts';
import { withListNamesJoined } from './suggestions.ts';
import { coloredCreationOf } from '../lists/colors.ts';
import * as say from './wording.ts';

/**
 * Runs quick add here, and gives plain commands with the same effect. They may wait days to be
 * sent, and by then "tomorrow" would mean another day.
 */
export function resolveQuickAdd(
  snapshot: Snapshot,
  clock: Clock,
  ...inputs: CommandInput<'quick-add-todo'>[]
): [steps: StepInput[], label: string] {
  const bodies = inputs.map((input) =>
    validate(STEPS['quick-add-todo'].body, {
      ...input,
      text: withListNamesJoined(input.text, snapshot.lists, input.literal),
    }),
  );
  // Only a subtask has anything to do with other todos.
  const contents = bodies.some(({ parentId }) => parentId)
    ? snapshot.contents
    : { ...snapshot.contents, todos: [] };
  const { changes } = predict(contents, snapshot.userId, {
    clock,
    steps: bodies.map((body) => ({ name: 'quick-add-todo', body })),
    changes: [],
  });
  const made = changes.filter(({ before }) => before === null);
  const lists = made.filter(({ kind }) => kind === 'list').map(({ after }) => after as List);
  const todos = made.filter(({ kind }) => kind === 'todo').map(({ after }) => after as Todo);
  const notes = todos.map((todo): StepInput => ({
    name: 'note-todo',
    body: { ...fieldsIn(sparseTodo(todo)), id: todo.id, title: todo.title },
  }));
  const [list, other] = [...snapshot.lists, ...lists].filter(({ id }) =>
    todos.some(({ listId }) => listId === id),
  );
  return [
    [
      ...lists.flatMap((each) => coloredCreationOf({ ...each, isNew: true }, snapshot.lists)),
      ...notes,
    ],
    list && !other
      ? say.addedToName(subjectOf(todos), list.name)
      : say.addedSubject(subjectOf(todos)),
  ];
}
