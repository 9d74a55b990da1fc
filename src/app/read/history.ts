import type { QueryReply } from '../../domain/catalogue/queries.ts';
import type { EntryView } from '../../domain/catalogue/replies.ts';
import { noSuchTodo } from '../../domain/errors.ts';
import type { Entry } from '../../domain/log.ts';
import { emailsOf } from '../accounts/users.ts';
import { changesIn, undoable } from '../undo/intent.ts';
import type { View } from './view.ts';

export async function viewsOfEntries(view: View, entries: readonly Entry[]): Promise<EntryView[]> {
  const emails = await emailsOf(
    view.store.records,
    entries.map(({ userId }) => userId),
  );
  return entries.map((entry) => ({
    listId: entry.listId,
    position: entry.position,
    todoId: entry.todoId,
    at: entry.at,
    userId: entry.userId,
    email: emails.get(entry.userId) ?? null,
    command: entry.command,
    commandNumber: entry.commandNumber,
    undoes: entry.undoes ?? null,
    before: withoutExtras(entry.before),
    after: withoutExtras(entry.after),
    completion: entry.todoId === null ? null : (entry.completion ?? null),
  }));
}

function withoutExtras(fields: Entry['before']): EntryView['before'] {
  if (fields === null) return null;
  const { extras, ...shown } = fields;
  return shown;
}

/** Follows the todo through every list that it has been in and the caller may read. */
export async function historyOf(view: View, id: string): Promise<EntryView[]> {
  const rows = await view.store.todosById(
    view.all.map(({ list }) => list.id),
    [id],
  );
  if (!rows.some(({ gone, todo }) => !gone && view.listIds.includes(todo.listId))) {
    throw noSuchTodo(id);
  }
  const logs = await Promise.all(rows.map(({ todo }) => view.store.entriesAbout(todo.listId, id)));
  return viewsOfEntries(view, mergeByTime(logs));
}

/** Each log keeps its own order even if a clock was set back. A move leaves before it arrives. */
function mergeByTime(logs: Entry[][]): Entry[] {
  const merged: Entry[] = [];
  const timeOf = ([next]: Entry[]): string =>
    next === undefined ? '~' : `${next.at}${next.before === null ? 'z' : 'a'}`;
  for (;;) {
    const earliest = logs.reduce((a, b) => (timeOf(b) < timeOf(a) ? b : a));
    const entry = earliest.shift();
    if (entry === undefined) return merged;
    merged.push(entry);
  }
}

export async function nextUndo(view: View): Promise<QueryReply<'next-undo'>> {
  const { store, caller } = view;
  const parts = await undoable(store, await store.lastReceipt(caller.userId));
  if (parts[0] === undefined) return null;
  const { number: commandNumber, command, at } = parts[0];
  const changes = changesIn(parts);
  const span = parts.at(-1)?.spans[0];
  const list = view.all.find(({ list }) => list.id === span?.listId)?.list;
  if (span === undefined || list === undefined)
    return { commandNumber, command, at, subject: null, changes };

  // A command that makes a list for its todo is about the todo.
  const first = await store.entries(list.id, span.from - 1, Math.min(2, span.to - span.from + 1));
  const [row] = await store.todosById(
    [list.id],
    first.flatMap(({ todoId }) => todoId ?? []).slice(0, 1),
  );
  const subject = row?.todo.title ?? (command.endsWith('-filter') ? null : list.name);
  return { commandNumber, command, at, subject, changes };
}
