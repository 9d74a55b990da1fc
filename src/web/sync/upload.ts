import type { Api } from '../../domain/catalogue/api.ts';
import { TickoffError } from '../../domain/errors.ts';
import type { LocalEdit } from './outbox.ts';
import { isRefusal } from './server.ts';
import * as say from './wording.ts';

async function sendUndo(
  api: Api,
  { key }: LocalEdit,
  undone: LocalEdit | undefined,
): Promise<void> {
  // What the server refused needs no undoing.
  if (undone === undefined || undone.stage === 'refused') return;
  const { commandNumber } = undone;
  if (commandNumber === undefined) {
    throw new TickoffError('undo_conflict', say.cannotUndo);
  }
  await api.command('undo', { commandNumber }, { idempotencyKey: key });
}

/** How many entries may have followed an edit's own by the time that it is looked for. */
const ENTRIES_SEARCHED = 5;

/** The log knows which text the edit really replaced, and the edit which one the person saw. */
async function replacedBy(
  api: Api,
  { steps, changes }: LocalEdit,
  commandNumber: number,
): Promise<LocalEdit['replaced']> {
  if (steps[0]?.name !== 'describe-todo') return undefined;
  const [own] = changes;
  if (own?.kind !== 'todo') return undefined;
  const { todoId } = own;
  try {
    const { entries } = await api.query('history', { id: todoId, limit: ENTRIES_SEARCHED });
    const description = entries.find(
      (entry) =>
        entry.commandNumber === commandNumber &&
        entry.after?.description === own.after?.description,
    )?.before?.description;
    return typeof description === 'string' &&
      description !== '' &&
      description !== own.before?.description
      ? { todoId, description }
      : undefined;
  } catch (error) {
    // The edit itself was accepted.
    if (isRefusal(error)) return undefined;
    throw error;
  }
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
      if (commandNumber === null) return { stage: 'sent' };
      return { stage: 'sent', commandNumber, replaced: await replacedBy(api, edit, commandNumber) };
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
