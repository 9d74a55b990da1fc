import { randomUUID } from 'node:crypto';
import * as z from 'zod/mini';
import type { StepInput } from '../../../domain/catalogue/commands.ts';
import type { Clock } from '../../../domain/dates/zone.ts';
import { LIMITS } from '../../../domain/limits.ts';
import { parseQuickAdd } from '../../../domain/quick-add/parse.ts';
import { PRIORITIES } from '../../../domain/todo.ts';
import { report, withoutEmpty } from '../answers.ts';
import { refusal, type Call } from '../call.ts';
import { DATE_EXAMPLES, readReminders, readTags, readWhen, REMINDER_EXAMPLES } from '../phrases.ts';
import { batch, described, optional, phrase, tool } from '../tool.ts';

const text = z.string().check(z.maxLength(LIMITS.title * 2));

const newTodo = z.strictObject({
  text: described(text, 'The title, with any date, repeat, +list, @tag, @@member and p1 in it.'),
  literal: optional(
    z.boolean(),
    'True takes text as the title word for word, as for "Read Monday Morning Blues".',
  ),
  description: optional(z.string(), 'Longer notes, in Markdown.'),
  list: optional(phrase, 'An existing list, by name. Default: the Inbox.'),
  section: optional(phrase, 'An existing section of that list, by name.'),
  parentId: optional(phrase, 'Makes it a subtask of this existing todo.'),
  due: optional(phrase, `Such as ${DATE_EXAMPLES}.`),
  start: optional(phrase, 'The date before which it stays out of the way.'),
  priority: z.optional(z.enum(PRIORITIES)),
  tags: z.optional(z.array(phrase)),
  reminders: optional(
    z.array(phrase),
    `Each like ${REMINDER_EXAMPLES}. Without it, the person's usual reminders ring when it is due.`,
  ),
  subtasks: optional(z.array(text), 'Its subtasks, each read like text.'),
});
type NewTodo = z.output<typeof newTodo>;

/** The words that would say what an argument says already. They stay in the title. */
function overruledIn(todo: NewTodo, clock: Clock): { literal: string[]; listName: string | null } {
  const given: Record<string, unknown> = {
    date: todo.due,
    list: todo.list,
    priority: todo.priority,
  };
  const literal: string[] = [];
  for (;;) {
    const { parts, listName } = parseQuickAdd(todo.text, clock, literal);
    const overruled = parts.filter(
      ({ kind, text }) => given[kind] !== undefined && !literal.includes(text),
    );
    if (overruled.length === 0) return { literal, listName };
    literal.push(...overruled.map((part) => part.text));
  }
}

async function stepsFor(
  call: Call,
  todo: NewTodo,
): Promise<(StepInput & { body: { id: string } })[]> {
  const { clock } = call;
  const { literal, listName } = todo.literal
    ? { literal: [], listName: null }
    : overruledIn(todo, clock);
  const parent =
    todo.parentId === undefined
      ? undefined
      : await call.todo(todo.parentId, 'pending', 'completed');
  const listId = todo.list === undefined ? undefined : (await call.list(todo.list)).id;
  const sectionId = async (name: string): Promise<string> => {
    const inList =
      listName === null
        ? (listId ?? parent?.listId ?? (await call.lists())[0]?.id)
        : (await call.list(listName)).id;
    return (await call.section(inList ?? '', name)).id;
  };
  const fields = {
    id: randomUUID(),
    listId,
    parentId: parent?.id,
    sectionId: todo.section && (await sectionId(todo.section)),
    description: todo.description,
    dueDate: readWhen(todo.due, clock),
    startDate: readWhen(todo.start, clock),
    priority: todo.priority,
    tags: readTags(todo.tags),
    reminders: readReminders(todo.reminders, clock),
  };
  const step = (
    words: string,
    body: Partial<typeof fields> & { id: string },
    kept?: string[],
  ): StepInput & { body: { id: string } } =>
    todo.literal
      ? { name: 'note-todo', body: { ...body, title: words } }
      : { name: 'quick-add-todo', body: { ...body, text: words, literal: kept } };
  return [
    step(todo.text, fields, literal),
    ...(todo.subtasks ?? []).map((words) => step(words, { id: randomUUID(), parentId: fields.id })),
  ];
}

export const addTodos = tool({
  name: 'add_todos',
  title: 'Add todos',
  description: `Adds one or more todos; also for "remind me to …" (leave those words out, and give a time). Each text is read as a person would type it, in English and in the person's time zone:
"Call the dentist tomorrow 9am", "Pay rent every month on the 1st +Home p1", "Buy milk @errands".
A date or a repeat in words sets when it is due; +name is its list (made if there is none of that name; +home-office for "Home office"); @name is a tag; @@name assigns a member of a shared list; p1, p2, p3 are high, medium, low priority. The rest is the title.
The other arguments are optional. Where due, list or priority is given, such words in text stay in the title. The answer shows how each was read: check it.`,
  effect: 'adds',
  input: { todos: batch(newTodo) },
  async run(call, { todos }) {
    if (
      todos.reduce((sum, { subtasks = [] }) => sum + 1 + subtasks.length, 0) > LIMITS.todosPerCall
    )
      throw refusal(
        `One call adds at most ${LIMITS.todosPerCall} todos, subtasks included. Send them in several`,
      );
    const known = new Set((await call.lists()).map(({ id }) => id));
    const steps = [];
    for (const todo of todos) steps.push(...(await stepsFor(call, todo)));
    await call.run(steps);
    const createdLists = (await call.lists())
      .filter(({ id }) => !known.has(id))
      .map(({ name }) => name);
    return {
      ...(await report(
        call,
        steps.map(({ body }) => body.id),
        { warns: true },
      )),
      ...withoutEmpty({ createdLists }),
    };
  },
});
