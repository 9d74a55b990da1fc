import * as z from 'zod/mini';
import type { StepInput } from '../../../domain/catalogue/commands.ts';
import { isDay } from '../../../domain/dates/when.ts';
import { dayOf, type Clock } from '../../../domain/dates/zone.ts';
import { isRepeating } from '../../../domain/repeats/exceptions.ts';
import { onNewDay } from '../../../domain/rules/schedule.ts';
import { PRIORITIES, SCOPES, type TodoView } from '../../../domain/todo.ts';
import { report } from '../answers.ts';
import { refusal, type Call } from '../call.ts';
import {
  DATE_EXAMPLES,
  isNone,
  readReminders,
  readRepeat,
  readTags,
  readWhen,
  REMINDER_EXAMPLES,
  REPEAT_EXAMPLES,
} from '../phrases.ts';
import { batch, described, optional, phrase, todoId, todoIds, tool } from '../tool.ts';

const hasValue = (fields: object): boolean =>
  Object.values(fields).some((value) => value !== undefined);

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

/** Each item's steps are worked out from the todo as it is now, so a second item would undo the first. */
async function runForEach<Item extends { id: string }>(
  call: Call,
  items: Item[],
  stepsFor: (todo: TodoView, item: Item) => StepInput[] | Promise<StepInput[]>,
): Promise<string[]> {
  const ids: string[] = [];
  const steps: StepInput[] = [];
  for (const item of items) {
    const todo = await call.todo(item.id, 'pending', 'completed');
    if (ids.includes(todo.id))
      throw refusal(`"${todo.title}" is named twice. Put all its changes in one item`);
    ids.push(todo.id);
    steps.push(...(await stepsFor(todo, item)));
  }
  await call.run(steps);
  return ids;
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
    report(call, await runForEach(call, todos, (todo, item) => updateSteps(call, todo, item))),
});

const newDates = z.strictObject({
  id: todoId,
  due: optional(
    phrase,
    `Such as ${DATE_EXAMPLES}, or "none". Phrases count from now, not from the old date. A day alone keeps the old time of day; to change only the time, give the day too.`,
  ),
  allDay: optional(z.boolean(), 'True takes the time of day off the due date.'),
  start: optional(phrase, 'The date before which it stays out of the way, or "none".'),
  repeat: optional(
    phrase,
    `Only to change how it repeats: ${REPEAT_EXAMPLES}; "none" stops it. The turn at hand keeps its date unless due is given too.`,
  ),
  scope: optional(
    z.enum(SCOPES),
    'For a repeating todo. occurrence (default) moves only the turn at hand; series moves all later turns too.',
  ),
});

function rescheduleStep(
  todo: TodoView,
  wanted: z.output<typeof newDates>,
  clock: Clock,
): StepInput {
  const given = readWhen(wanted.due, clock);
  const due = given === undefined ? todo.dueDate : given;
  const timed = given && isDay(given) ? onNewDay(todo.dueDate, given, todo.timeZone, clock) : given;
  const dueDate = wanted.allDay ? due && dayOf(due, clock.timeZone) : timed;
  const startDate = readWhen(wanted.start, clock);
  const dates = {
    dueDate: dueDate === undefined ? due : dueDate,
    startDate: startDate === undefined ? todo.startDate : startDate,
  };
  const fields = { dueDate, startDate, ...readRepeat(wanted.repeat, dates, clock) };
  if (!hasValue(fields)) throw refusal(`Give due, start or repeat for "${todo.title}"`);
  const movesRepeat =
    isRepeating(todo) && wanted.repeat === undefined && Boolean(dueDate ?? startDate);
  const scope = movesRepeat ? (wanted.scope ?? 'occurrence') : undefined;
  return { name: 'reschedule-todo', body: { id: todo.id, ...fields, scope } };
}

export const rescheduleTodos = tool({
  name: 'reschedule_todos',
  title: 'Reschedule todos',
  description:
    'Sets, moves or removes the due date, the start date or the repeat of todos: "move it to Friday", "put off all that is overdue". ' +
    "Dates are in the person's time zone. A repeating todo keeps its repeat when its date moves.",
  effect: 'changes',
  input: { todos: batch(newDates) },
  run: async (call, { todos }) =>
    report(
      call,
      await runForEach(call, todos, (todo, item) => [rescheduleStep(todo, item, call.clock)]),
      { warns: true },
    ),
});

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

export const commentOnTodos = tool({
  name: 'comment_on_todos',
  title: 'Comment on todos',
  description:
    "Adds comments to todos, in the person's name: a note on progress, or a word to the others on a shared list, who can read it. get_todo reads comments.",
  effect: 'adds',
  input: {
    comments: batch(
      z.strictObject({
        id: todoId,
        text: described(z.string(), 'Markdown. @name notifies a member of the list.'),
      }),
    ),
  },
  async run(call, { comments }) {
    const bodies = [];
    for (const { id, text } of comments)
      bodies.push({ id: (await call.todo(id, 'pending', 'completed')).id, text });
    await call.run(bodies.map((body) => ({ name: 'comment-on-todo', body })));
    return {
      commentsAdded: bodies.length,
      ...(await report(
        call,
        bodies.map(({ id }) => id),
      )),
    };
  },
});
