import * as z from 'zod/mini';
import type { StepInput } from '../../../domain/catalogue/commands.ts';
import { PRIORITIES, type TodoView } from '../../../domain/todo.ts';
import { report } from '../answers.ts';
import { refusal, type Call } from '../call.ts';
import { isNone, readReminders, readTags, REMINDER_EXAMPLES } from '../phrases.ts';
import { batch, optional, phrase, todoId, tool } from '../tool.ts';
import { hasValue, runForEach } from './edits.ts';

const update = z.strictObject({
  id: todoId,
  title: optional(z.string(), 'Taken word for word.'),
  description: optional(
    z.string(),
    'Replaces the whole description (Markdown). "none" empties it.',
  ),
  appendToDescription: optional(
    z.string(),
    'Added as a new paragraph at the end of the description.',
  ),
  priority: z.optional(z.enum(PRIORITIES)),
  addTags: z.optional(z.array(phrase)),
  removeTags: z.optional(z.array(phrase)),
  assignee: optional(phrase, 'The name or e-mail address of a member of its list, "me" or "none".'),
  reminders: optional(
    z.array(phrase),
    `Replaces its reminders. Each like ${REMINDER_EXAMPLES}; or ["none"]; or ["usual"] for the person's default.`,
  ),
  addBlockedBy: optional(
    z.array(phrase).check(z.maxLength(10)),
    'Ids of todos that have to be done before this one.',
  ),
  removeBlockedBy: optional(
    z.array(phrase).check(z.maxLength(10)),
    'Ids of todos that it should no longer wait for.',
  ),
});

function descriptionOf(
  todo: TodoView,
  { description, appendToDescription }: z.output<typeof update>,
): string | undefined {
  const replaced = description !== undefined && isNone(description) ? '' : description;
  if (appendToDescription === undefined) return replaced;
  return [replaced ?? todo.description, appendToDescription].filter(Boolean).join('\n\n');
}

async function updateSteps(
  call: Call,
  todo: TodoView,
  wanted: z.output<typeof update>,
): Promise<StepInput[]> {
  const { id } = todo;
  const { assignee } = wanted;
  const fields = {
    title: wanted.title,
    description: descriptionOf(todo, wanted),
    priority: wanted.priority,
    reminders: readReminders(wanted.reminders, call.clock),
    assigneeId: assignee && (isNone(assignee) ? null : await call.member(todo.listId, assignee)),
  };
  const steps: StepInput[] = hasValue(fields)
    ? [{ name: 'edit-todo', body: { id, ...fields } }]
    : [];
  if (wanted.removeTags?.length)
    steps.push({ name: 'untag-todo', body: { id, tags: readTags(wanted.removeTags) } });
  if (wanted.addTags?.length)
    steps.push({ name: 'tag-todo', body: { id, tags: readTags(wanted.addTags) } });
  for (const typed of wanted.removeBlockedBy ?? []) {
    // What it waits for may be out of sight by now.
    const by = todo.blockedBy.find((each) => each === typed) ?? (await call.todo(typed)).id;
    steps.push({ name: 'unblock-todo', body: { id, by } });
  }
  for (const { id: by } of await call.todos(wanted.addBlockedBy ?? []))
    steps.push({ name: 'block-todo', body: { id, by } });
  if (steps.length === 0) throw refusal(`Say what to change about "${todo.title}"`);
  return steps;
}

export const updateTodos = tool({
  name: 'update_todos',
  title: 'Update todos',
  description:
    'Changes the title, description, priority, tags, assignee or reminders of todos, or what they wait for. Send only what is to change: all else stays. ' +
    'For dates and repeats use reschedule_todos, for the list, section or parent move_todos, and to tick off complete_todos.',
  effect: 'changes',
  input: { todos: batch(update) },
  run: async (call, { todos }) =>
    report(call, await runForEach(call, todos, (todo, item) => updateSteps(call, todo, item)), {
      warns: todos.some(({ reminders }) => reminders?.length),
    }),
});
