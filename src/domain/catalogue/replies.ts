import * as z from 'zod/mini';
import type { Item } from '../kinds/items.ts';
import { ROLES } from '../membership.ts';
import { FIELD_NAMES, TODO_FIELDS } from '../todo-fields.ts';
import { PRIORITIES, type TodoView } from '../todo.ts';

/** A reply's schema gives it a type and documents it. It is built only for the documents. */
export function reply<Shape extends z.core.$ZodLooseShape>(
  shape: () => Shape,
): z.ZodMiniLazy<z.ZodMiniObject<Shape>> {
  return z.lazy(() => z.object(shape()) as z.ZodMiniObject<Shape>);
}

const optionalText = (): z.ZodMiniNullable<z.ZodMiniString> => z.nullable(z.string());

export const todo = reply(() =>
  Object.fromEntries(FIELD_NAMES.map((name) => [name, TODO_FIELDS[name].reply()])),
) as unknown as z.ZodMiniType<TodoView>;

/** Each kind adds its own fields. */
export const item = z.lazy(() =>
  z.looseObject({ ...itemKey.def.getter().shape, todoId: optionalText(), serial: z.string() }),
) as unknown as z.ZodMiniType<Item>;

const itemKey = reply(() => ({ kind: z.string(), listId: z.string(), id: z.string() }));
const changedFields = (): z.ZodMiniType<Record<string, unknown> | null> =>
  z.nullable(z.record(z.string(), z.unknown()));

export const list = reply(() => ({
  id: z.string(),
  name: z.string(),
  color: optionalText(),
  order: z.string(),
  inbox: z.boolean(),
  role: z.enum(ROLES),
  accepted: z.boolean(),
  /** The sender's address, until it is accepted. */
  invitedBy: optionalText(),
  /** The id of the user whom you have it from, where that is known. */
  sharedBy: optionalText(),
  members: z.array(
    z.object({
      userId: z.string(),
      email: optionalText(),
      name: optionalText(),
      role: z.enum(ROLES),
      accepted: z.boolean(),
    }),
  ),
  discardedAt: optionalText(),
  formerNames: z.array(z.string()),
}));
export type ListView = z.output<typeof list>;

export const agent = reply(() => ({ id: z.string(), name: z.string() }));

/**
 * A change to a child item is in `item`. The rest of such an entry reads as a change to the list
 * that changes nothing, so programs that do not know its kind pass over it.
 */
export const entry = reply(() => ({
  kind: z.string(),
  listId: z.string(),
  position: z.int(),
  todoId: optionalText(),
  at: z.string(),
  userId: z.string(),
  email: optionalText(),
  /** Only if an agent did it for the user. */
  agent: z.optional(agent),
  command: z.string(),
  commandNumber: z.int(),
  undoes: z.nullable(z.int()),
  before: changedFields(),
  after: changedFields(),
  item: z.nullable(
    z.object({
      id: z.string(),
      todoId: optionalText(),
      before: changedFields(),
      after: changedFields(),
    }),
  ),
  completion: z.nullable(
    z.object({ at: z.string(), dueDate: optionalText(), undone: z.boolean() }),
  ),
}));
export type EntryView = z.output<typeof entry>;

export const changes = reply(() => ({
  changes: z.array(entry),
  todos: z.array(todo),
  removed: z.array(z.object({ listId: z.string(), id: z.string() })),
  items: z.array(item),
  removedItems: z.array(itemKey),
  listsChanged: z.boolean(),
  cursor: z.string(),
  more: z.boolean(),
}));
export type ChangesPage = z.output<typeof changes>;

export const comment = reply(() => ({
  id: z.string(),
  todoId: z.string(),
  listId: z.string(),
  text: z.string(),
  /** Null if it was imported, and its author has no account here. */
  userId: optionalText(),
  email: optionalText(),
  name: optionalText(),
  createdAt: z.string(),
  editedAt: optionalText(),
  mentions: z.array(z.string()),
}));
export type CommentView = z.output<typeof comment>;

export const completion = reply(() => ({ at: z.string(), todo }));
export type CompletionView = z.output<typeof completion>;

export const stats = reply(() => ({
  pending: z.int(),
  completed: z.int(),
  overdue: z.int(),
  dueToday: z.int(),
  completions: z.array(z.object({ day: z.string(), count: z.int() })),
}));

export const undoable = reply(() => ({
  commandNumber: z.int(),
  command: z.string(),
  at: z.string(),
  agent: z.optional(agent),
  subject: optionalText(),
  changes: z.int(),
}));

export const quickAdd = reply(() => ({
  title: z.string(),
  listName: optionalText(),
  tags: z.array(z.string()),
  priority: z.nullable(z.enum(PRIORITIES)),
  dueDate: optionalText(),
  repeat: TODO_FIELDS.repeat.reply(),
  reminders: z.optional(TODO_FIELDS.reminders.reply()),
  assignee: z.optional(z.string()),
  parts: z.array(
    z.object({
      kind: z.enum(['date', 'repeat', 'list', 'tag', 'priority', 'reminder', 'assignee']),
      start: z.int(),
      end: z.int(),
      text: z.string(),
    }),
  ),
}));

export const error = reply(() => ({
  success: z.literal(false),
  code: z.string(),
  message: z.string(),
  issues: z.optional(
    z.array(z.object({ field: z.string(), cause: z.string(), position: z.optional(z.int()) })),
  ),
}));
