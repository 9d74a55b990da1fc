// What a log entry means to a webhook.
import { viewsOfComments } from '../../app/read/comments.ts';
import { scanChain } from '../../app/read/log.ts';
import { todoAsOf } from '../../app/read/past.ts';
import type { View } from '../../app/read/view.ts';
import type { DueReminder } from '../../app/reminders/due.ts';
import type { EventType } from '../../domain/catalogue/notify.ts';
import { difference } from '../../domain/difference.ts';
import { newCommentIn } from '../../domain/log.ts';
import type { Entry, EntryHeader, TodoChange } from '../../domain/log.ts';
import { viewOf, type Todo, type TodoView } from '../../domain/todo.ts';

export interface WebhookEvent {
  type: EventType;
  timestamp: string;
  data: { todo: TodoView; list: { id: string; name: string } } & Record<string, unknown>;
}

type TodoEntry = EntryHeader & TodoChange;

/** These never move a todo, which spares the search for the other half of a move. */
const ONLY_ADDING = ['note-todo', 'quick-add-todo', 'import'];

function event(
  view: View,
  [type, timestamp]: [EventType, string],
  todo: Todo,
  details: object,
): WebhookEvent {
  const list = { id: todo.listId, name: view.findList(todo.listId)?.name ?? '' };
  return { type, timestamp, data: { todo: viewOf(todo), list, ...details } };
}

export function reminderEvent({ at, todo, reason }: DueReminder, view: View): WebhookEvent {
  return event(view, ['reminder.due', at], todo, { reason });
}

/** The todo as that entry left it, whatever has happened to it since. */
export async function todoAt(
  { store }: View,
  { listId, position }: Entry,
  todoId: string,
): Promise<Todo | undefined> {
  const [stored] = await store.todosById([listId], [todoId]);
  if (stored === undefined || stored.position === position) return stored?.todo;
  return (await todoAsOf(store, stored, (entry) => entry.position <= position)).todo;
}

/** A move is two entries of one command: the todo leaves one list and enters another. */
async function otherHalfOfMove(
  { store }: View,
  entry: TodoEntry,
  listIds: readonly string[],
): Promise<TodoEntry | undefined> {
  if (ONLY_ADDING.includes(entry.command)) return undefined;
  const others = listIds.filter((id) => id !== entry.listId);
  for (const { todo, position } of await store.todosById(others, [entry.todoId])) {
    for await (const other of scanChain(store, todo, position)) {
      if (other.kind !== 'todo' || other.userId !== entry.userId) continue;
      if (other.commandNumber < entry.commandNumber) break;
      const isOpposite = (entry.before === null ? other.after : other.before) === null;
      if (other.commandNumber === entry.commandNumber && isOpposite) return other;
    }
  }
  return undefined;
}

function typeOf({ before, after, completion }: TodoChange): EventType {
  if (before === null) return 'todo.created';
  if (after === null || after.discardedAt) return 'todo.discarded';
  return after.completed || completion?.undone === false ? 'todo.completed' : 'todo.updated';
}

function shown(side: Partial<Todo> | null): Partial<TodoView> | null {
  if (side === null) return null;
  const { extras, updatedAt, ...fields } = side;
  return fields;
}

async function commentEvent(entry: Entry, view: View): Promise<WebhookEvent | null> {
  const written = newCommentIn(entry);
  const todo = written && (await todoAt(view, entry, written.todoId));
  if (!written || !todo) return null;
  const [comment] = await viewsOfComments(view, [written]);
  return event(view, ['comment.created', entry.at], todo, { userId: entry.userId, comment });
}

/** Null if the entry is no event, or not of a wanted type. `listIds` are those that the webhook hears of. */
export async function eventOf(
  entry: Entry,
  view: View,
  listIds: readonly string[],
  wants: (type: EventType) => boolean,
): Promise<WebhookEvent | null> {
  if (entry.kind !== 'todo') return wants('comment.created') ? commentEvent(entry, view) : null;
  const whole = (
    entry.before === null ? entry.after : entry.after ? null : entry.before
  ) as Todo | null;
  const half = whole && (await otherHalfOfMove(view, entry, listIds));
  // Between two lists that it hears of, a move is one update, sent for the todo's arrival.
  if (half && entry.after === null) return null;
  const move = half && difference(half.before as Todo, whole);
  const change = { ...entry, ...move };
  const type = typeOf(change);
  const [before, after] =
    whole && !move ? [null, null] : [shown(change.before), shown(change.after)];
  const isInvisible = type === 'todo.updated' && Object.keys(after ?? {}).length === 0;
  const todo = wants(type) && !isInvisible && (whole ?? (await todoAt(view, entry, entry.todoId)));
  if (!todo) return null;
  return event(view, [type, entry.at], todo, {
    userId: entry.userId,
    command: entry.command,
    ...(after && { before, after }),
    ...(type === 'todo.completed' && {
      finishedDate: entry.completion ? entry.completion.dueDate : todo.dueDate,
      nextDate: todo.completed ? null : todo.dueDate,
    }),
  });
}
