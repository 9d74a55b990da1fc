import { noSuchTodo, TickoffError } from '../../domain/errors.ts';
import type { Attachment, FileFacts } from '../../domain/kinds/attachment.ts';
import { itemsOfKind } from '../../domain/kinds/items.ts';
import { noSuchAttachment } from '../../domain/rules/attachments.ts';
import { findTodo } from '../read/todos.ts';
import type { View } from '../read/view.ts';
import type { Store } from '../store.ts';
import { chunkCount } from './port.ts';

export interface WhichTodo {
  todoId: string;
  listId?: string | undefined;
}

/** Oldest first. A discarded todo's can still be read. */
export async function attachmentsOn(
  view: View,
  { todoId, listId }: WhichTodo,
): Promise<Attachment[]> {
  const todo = await findTodo(view, todoId, listId);
  if (todo === undefined) throw noSuchTodo(todoId);
  const query = { listIds: [todo.listId], todoIds: [todo.id], kinds: ['attachment'] } as const;
  return itemsOfKind(await view.store.findItems(query), 'attachment');
}

export async function findAttachment(view: View, on: WhichTodo, id: string): Promise<Attachment> {
  const found = (await attachmentsOn(view, on)).find((attachment) => attachment.id === id);
  if (found === undefined) throw noSuchAttachment(id);
  return found;
}

/** Throws rather than ending early. */
export async function* chunksOfFile(
  { files }: Store,
  { fileId, size }: FileFacts,
): AsyncGenerator<Uint8Array> {
  for (let number = 0; number < chunkCount(size); number++) {
    const chunk = await files.chunk(fileId, number);
    if (chunk === null)
      throw new TickoffError('attachment_not_found', 'The file is no longer in the store');
    yield chunk;
  }
}
