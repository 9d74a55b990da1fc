import type { StepInput } from '../../../domain/catalogue/commands.ts';
import { report } from '../answers.ts';
import { refusal } from '../call.ts';
import { isNone } from '../phrases.ts';
import { optional, phrase, todoIds, tool } from '../tool.ts';
import { hasValue } from './edits.ts';

export const moveTodos = tool({
  name: 'move_todos',
  title: 'Move todos',
  description:
    'Moves todos, with their subtasks, to another list, into a section (a column of the board), or under a parent. To move one to another day, use reschedule_todos.',
  effect: 'changes',
  input: {
    ids: todoIds,
    list: optional(phrase, 'An existing list, by name.'),
    section: optional(phrase, 'An existing section of the list, by name, or "none".'),
    parentId: optional(
      phrase,
      'The todo whose subtasks they become, or "none" to make them stand alone.',
    ),
  },
  async run(call, { ids, list, section, parentId }) {
    if (!hasValue({ list, section, parentId })) throw refusal('Give list, section or parentId');
    const todos = await call.todos(ids, 'pending', 'completed');
    const listId = list && (await call.list(list)).id;
    const parent =
      parentId === undefined
        ? undefined
        : isNone(parentId)
          ? null
          : await call.todo(parentId, 'pending', 'completed');
    const steps: StepInput[] = [];
    for (const todo of todos) {
      const destination = listId ?? parent?.listId ?? todo.listId;
      const sectionId =
        section && (isNone(section) ? null : (await call.section(destination, section)).id);
      steps.push({
        name: 'move-todo',
        body: { id: todo.id, listId, parentId: parent && parent.id, sectionId },
      });
    }
    await call.run(steps);
    return report(
      call,
      todos.map(({ id }) => id),
    );
  },
});
