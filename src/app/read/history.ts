import type { EntryView } from '../../domain/catalogue/replies.ts';
import { noSuchTodo } from '../../domain/errors.ts';
import { completionOf, isItemChange, type Entry } from '../../domain/log.ts';
import { emailsOf } from '../accounts/users.ts';
import { withoutEarlierStays } from './before-joining.ts';
import type { View } from './view.ts';

/** The one way in which entries reach a caller. It leaves out those that are not theirs to see. */
export async function viewsOfEntries(view: View, all: readonly Entry[]): Promise<EntryView[]> {
  const entries = await withoutEarlierStays(view, all);
  const emails = await emailsOf(
    view.store.records,
    entries.map(({ userId }) => userId),
  );
  return entries.map((entry) => ({
    kind: entry.kind,
    listId: entry.listId,
    position: entry.position,
    at: entry.at,
    userId: entry.userId,
    email: emails.get(entry.userId) ?? null,
    command: entry.command,
    commandNumber: entry.commandNumber,
    undoes: entry.undoes ?? null,
    ...whatChanged(entry),
    completion: completionOf(entry) ?? null,
  }));
}

function whatChanged(entry: Entry): Pick<EntryView, 'todoId' | 'before' | 'after' | 'item'> {
  const { todoId } = entry;
  if (!isItemChange(entry))
    return {
      todoId,
      before: withoutExtras(entry.before),
      after: withoutExtras(entry.after),
      item: null,
    };
  const item = { id: entry.itemId, todoId, before: entry.before, after: entry.after };
  return { todoId: null, before: {}, after: {}, item };
}

function withoutExtras(fields: { extras?: unknown } | null): EntryView['before'] {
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
  return viewsOfEntries(
    view,
    mergeByTime(logs).filter(({ kind }) => kind === 'todo'),
  );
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
