import type { Api } from '../../domain/catalogue/api.ts';
import { TickoffError } from '../../domain/errors.ts';
import type { LocalEdit } from './outbox.ts';
import { isRefusal } from './server.ts';

async function sendUndo(
  api: Api,
  { key }: LocalEdit,
  undone: LocalEdit | undefined,
): Promise<void> {
  // What the server refused needs no undoing.
  if (undone === undefined || undone.stage === 'refused') return;
  const { commandNumber } = undone;
  if (commandNumber === undefined) {
    throw new TickoffError('undo_conflict', 'Cannot undo: it was also changed somewhere else');
  }
  await api.command('undo', { commandNumber }, { idempotencyKey: key });
}

/** Sends an edit and gives what has become of it. Throws if it has to be sent again. */
export async function upload(
  api: Api,
  edit: LocalEdit,
  all: readonly LocalEdit[],
): Promise<Partial<LocalEdit>> {
  try {
    if (edit.undoes === undefined) {
      const { commandNumber } = await api.command(
        'run-commands',
        { commands: edit.steps },
        { idempotencyKey: edit.key },
      );
      return { stage: 'sent', commandNumber: commandNumber ?? undefined };
    }
    const undone = all.find(({ key }) => key === edit.undoes);
    await sendUndo(api, edit, undone);
    return { stage: 'sent' };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    // Somebody else has ticked it off first, which is all that was wanted.
    const [only, ...others] = edit.steps;
    if (only?.name === 'tick-off-todo' && others.length === 0 && error.code === 'todo_not_found') {
      if (await isCompleted(api, only.body.id)) return { stage: 'sent' };
    }
    return { stage: 'refused', reason: error.message };
  }
}

async function isCompleted(api: Api, id: string): Promise<boolean> {
  try {
    return (await api.query('todo', { id })).completed;
  } catch (error) {
    if (isRefusal(error)) return false;
    throw error;
  }
}
