import type { FileUsage } from '../catalogue/attachments.ts';
import type { CommandBody } from '../catalogue/commands.ts';
import { TickoffError } from '../errors.ts';
import type { Attachment, FileFacts } from '../kinds/attachment.ts';
import { LIMITS } from '../limits.ts';
import { describeBytes } from '../text/bytes.ts';
import type { Todo } from '../todo.ts';
import type { Draft } from './draft.ts';

type NewAttachment = FileFacts &
  Pick<Attachment, 'id' | 'fileName'> &
  Partial<Pick<Attachment, 'userId' | 'createdAt'>>;

export function noSuchAttachment(id: string): TickoffError {
  return new TickoffError('attachment_not_found', `This todo has no attachment ${id}`);
}

/** The app enforces this. Clients ask it too, so as not to send a file in vain. */
export function requireRoom(size: number, { used, quota, largestFile }: FileUsage): void {
  if (size > largestFile) {
    const limit = describeBytes(largestFile);
    throw new TickoffError('too_large', `The file is larger than the limit of ${limit}`);
  }
  if (used + size <= quota) return;
  throw new TickoffError(
    'limit_reached',
    `The file does not fit: you have used ${describeBytes(used)} of your ${describeBytes(quota)}. ` +
      'A file counts until its todo is erased',
  );
}

/** The draft must hold the todo's items. */
export function requireAttachable(draft: Draft, todo: Todo): void {
  draft.authorize(todo.listId, 'editor');
  const attached = draft.itemsOn(todo).filter(({ kind }) => kind === 'attachment');
  if (attached.length < LIMITS.attachmentsPerTodo) return;
  throw new TickoffError(
    'limit_reached',
    `A todo can have at most ${LIMITS.attachmentsPerTodo} attachments`,
  );
}

export function addAttachment(draft: Draft, todo: Todo, given: NewAttachment): Attachment {
  requireAttachable(draft, todo);
  const { context } = draft;
  const attachment: Attachment = {
    kind: 'attachment',
    listId: todo.listId,
    todoId: todo.id,
    serial: context.newSerial(),
    ...given,
    userId: given.userId ?? context.userId,
    createdAt: given.createdAt ?? context.clock.now,
  };
  draft.addItem(attachment);
  return attachment;
}

/** The bytes stay until the todo is erased, so that this can be undone. */
export function discardAttachment(
  draft: Draft,
  { id, attachmentId }: CommandBody<'discard-attachment'>,
): void {
  const todo = draft.todo(id);
  draft.authorize(todo.listId, 'editor');
  const attachment = draft.findItem('attachment', todo.listId, attachmentId);
  if (attachment?.todoId !== todo.id) throw noSuchAttachment(attachmentId);
  draft.removeItem(attachment);
}
