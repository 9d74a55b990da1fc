import type { StepInput } from '../../../domain/catalogue/commands.ts';
import { mainDate } from '../../../domain/main-date.ts';
import type { Status, TodoView } from '../../../domain/todo.ts';
import { report } from '../answers.ts';
import { todoIds, tool, type Tool } from '../tool.ts';

function statusTool(
  words: Pick<Tool, 'name' | 'title' | 'description'>,
  allowed: Status[],
  stepFor: (todo: TodoView) => StepInput,
): Tool {
  return tool({
    ...words,
    effect: 'changes',
    input: { ids: todoIds },
    async run(call, { ids }) {
      const todos = await call.todos(ids, ...allowed);
      const { alsoCompleted = [] } = await call.run(todos.map(stepFor));
      return report(call, [...todos.map(({ id }) => id), ...alsoCompleted]);
    },
  });
}

export const STATUS_TOOLS = [
  statusTool(
    {
      name: 'complete_todos',
      title: 'Complete todos',
      description:
        'Ticks todos off as done, with their subtasks. A repeating todo stays pending and moves on to its next date, which the answer shows: that is success, so do not call again.',
    },
    ['pending'],
    (todo) => ({ name: 'tick-off-todo', body: { id: todo.id, occurrence: mainDate(todo) } }),
  ),
  statusTool(
    {
      name: 'skip_todos',
      title: 'Skip a turn of repeating todos',
      description:
        'Moves repeating todos on to their next date without counting this turn as done: "no gym this week".',
    },
    ['pending'],
    (todo) => ({ name: 'skip-todo', body: { id: todo.id, occurrence: mainDate(todo) } }),
  ),
  statusTool(
    {
      name: 'reopen_todos',
      title: 'Reopen todos',
      description: 'Makes completed todos pending again. find_todos finds them with is:done.',
    },
    ['completed'],
    ({ id }) => ({ name: 'reopen-todo', body: { id } }),
  ),
  statusTool(
    {
      name: 'discard_todos',
      title: 'Discard todos',
      description:
        'Deletes todos that are no longer wanted, with their subtasks; a repeating todo goes with all its turns. restore_todos brings them back. For what was done, use complete_todos.',
    },
    ['pending', 'completed'],
    ({ id }) => ({ name: 'discard-todo', body: { id } }),
  ),
  statusTool(
    {
      name: 'restore_todos',
      title: 'Restore todos',
      description:
        'Brings back discarded (deleted) todos. find_todos finds them with is:discarded.',
    },
    ['discarded'],
    ({ id }) => ({ name: 'restore-todo', body: { id } }),
  ),
];
