import type { QueryReply } from '../../domain/catalogue/queries.ts';
import { isInScope } from '../caller.ts';
import type { View } from '../read/view.ts';
import { changesIn, undoable } from './stack.ts';

export async function nextUndo(view: View): Promise<QueryReply<'next-undo'>> {
  const { store, caller } = view;
  const parts = await undoable(store, await store.lastReceipt(caller.userId));
  const isHidden = parts.some(({ spans }) =>
    spans.some(({ listId }) => !isInScope(caller, listId)),
  );
  if (parts[0] === undefined || isHidden) return null;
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
  const [entry] = first;
  const aboutList = entry?.kind === 'list-settings' ? view.findList(entry.itemId) : list;
  const isPersonal =
    command.endsWith('-filter') || command.endsWith('-sender') || command === 'set-view';
  const subject = row?.todo.title ?? (isPersonal ? null : (aboutList?.name ?? null));
  return { commandNumber, command, at, subject, changes };
}
