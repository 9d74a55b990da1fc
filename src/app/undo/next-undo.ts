import type { QueryReply } from '../../domain/catalogue/queries.ts';
import type { Entry } from '../../domain/log.ts';
import { isInScope } from '../caller.ts';
import { findTodo } from '../read/todos.ts';
import type { View } from '../read/view.ts';
import type { Receipt } from '../store.ts';
import { changesIn, undoable } from './stack.ts';

async function nextParts(view: View): Promise<Receipt[]> {
  const last = await view.store.lastReceipt(view.caller.userId);
  if (view.caller.agent === undefined) return undoable(view.store, last);
  const own = await (await import('../agents/commands.ts')).lastStanding(view, last, view.clock);
  return own === undefined ? [] : [own];
}

export async function nextUndo(view: View): Promise<QueryReply<'next-undo'>> {
  const { store, caller } = view;
  const parts = await nextParts(view);
  const isHidden = parts.some(({ spans }) =>
    spans.some(({ listId }) => !isInScope(caller, listId)),
  );
  if (parts[0] === undefined || isHidden) return null;
  const { number: commandNumber, command, at, agent } = parts[0];
  const by = agent && { agent };
  const changes = changesIn(parts);
  const span = parts.at(-1)?.spans[0];
  const list = view.all.find(({ list }) => list.id === span?.listId)?.list;
  const isAboutNoOneTodo = command.endsWith('-tag') || command === 'take-back';
  if (span === undefined || list === undefined || isAboutNoOneTodo)
    return { commandNumber, command, at, ...by, subject: null, changes };

  // A command that makes a list for its todo is about the todo.
  const first = await store.entries(list.id, span.from - 1, Math.min(2, span.to - span.from + 1));
  const [row] = await store.todosById(
    [list.id],
    first.flatMap(({ todoId }) => todoId ?? []).slice(0, 1),
  );
  const title = command === 'duplicate-list' ? undefined : row?.todo.title;
  const subject = title ?? (await subjectOf(view, command, first[0], list.name));
  return { commandNumber, command, at, ...by, subject, changes };
}

/** What is a person's own is stored with their Inbox, but is not about it. */
async function subjectOf(
  view: View,
  command: string,
  entry: Entry | undefined,
  listName: string,
): Promise<string | null> {
  switch (entry?.kind) {
    case 'snooze':
      return (await findTodo(view, entry.itemId))?.title ?? null;
    case 'list-settings':
      return command === 'set-view' ? null : (view.findList(entry.itemId)?.name ?? null);
    case 'reminder-settings':
    case 'view-settings':
    case 'saved-filter':
    case 'blocked-sender':
      return null;
    default:
      // Format 1 logged a saved filter as a change of the Inbox.
      return /-(sender|filter)$/.test(command) ? null : listName;
  }
}
