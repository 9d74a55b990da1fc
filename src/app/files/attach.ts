import { createHash, randomUUID } from 'node:crypto';
import type { CommandOutcome } from '../../domain/catalogue/api.ts';
import { viewOfAttachment, type Attached } from '../../domain/catalogue/attachments.ts';
import { TickoffError } from '../../domain/errors.ts';
import type { Attachment } from '../../domain/kinds/attachment.ts';
import { addAttachment, requireAttachable } from '../../domain/rules/attachments.ts';
import type { Draft } from '../../domain/rules/draft.ts';
import type { Todo } from '../../domain/todo.ts';
import type { App } from '../app.ts';
import type { Caller } from '../caller.ts';
import { idempotencyOf, type Intent } from '../write/intent.ts';
import { ruleIntent } from '../write/steps.ts';
import { findAttachment, type WhichTodo } from './read.ts';
import { receiveFile, releaseFile, type Bytes } from './receive.ts';

interface Upload extends WhichTodo {
  fileName: string;
  bytes: Bytes;
  /** If it is known beforehand. */
  size?: number | undefined;
  idempotencyKey?: string | undefined;
}

function intentOn({ todoId, listId }: WhichTodo, rule: (draft: Draft, todo: Todo) => void): Intent {
  return ruleIntent('attach-file', { todos: [todoId], todoItems: true }, (draft) => {
    if (listId !== undefined) draft.namedLists.set(todoId, { only: listId });
    rule(draft, draft.todo(todoId));
  });
}

/** A retry has to name the attachment that the first try made, so the id follows from the key. */
function idFor(userId: string, key: string): string {
  const hex = createHash('sha256').update(`${userId} ${key}`).digest('hex');
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5');
}

/** Asks whether the caller may before the first byte is read, and again when all are stored. */
export async function attachFile(app: App, caller: Caller, upload: Upload): Promise<Attached> {
  const { todoId, fileName, bytes, size, idempotencyKey: key } = upload;
  const { userId } = caller;
  const idempotency = idempotencyOf(key, ['attach-file', todoId, fileName, size]);
  const id = key === undefined ? randomUUID() : idFor(userId, key);
  let added: Attachment | undefined;
  const attached = async ({ commandNumber }: CommandOutcome): Promise<Attached> => ({
    attachment: viewOfAttachment(
      added ?? (await findAttachment(await app.view(caller), upload, id)),
    ),
    commandNumber,
  });
  if (key !== undefined && (await app.store.receiptsByKey(userId, [key])).length > 0) {
    // The write path answers from the receipt, or refuses a key that was used for something else.
    return attached(
      await app.submit(caller, { ...intentOn(upload, () => undefined), idempotency }),
    );
  }
  await app.submit(caller, intentOn(upload, requireAttachable));

  const file = await receiveFile(app, userId, bytes, size);
  const intent = intentOn(upload, (draft, todo) => {
    added = addAttachment(draft, todo, { ...file, id, fileName });
  });
  const outcome = await app
    .submit(caller, { ...intent, idempotency })
    .catch(async (error: unknown) => {
      // A commit that got no answer may yet be stored, so then the file stays until its hold runs out.
      if (error instanceof TickoffError && error.status < 500)
        await releaseFile(app.store, file.fileId);
      throw error;
    });
  await releaseFile(app.store, file.fileId);
  return attached(outcome);
}
