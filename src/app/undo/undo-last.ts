import type { CommandOutcome } from '../../domain/catalogue/api.ts';
import type { CommandBody } from '../../domain/catalogue/commands.ts';
import { TickoffError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Store } from '../store.ts';
import { OverBudget } from '../write/budget.ts';
import type { Idempotency, Intent } from '../write/intent.ts';
import { undoIntent } from './intent.ts';
import { changesIn, undoable } from './stack.ts';

/**
 * One commit, unless it is a very large import: that would hold up every other writer and could
 * exhaust the memory, so it is taken back as it was stored, part by part.
 */
export async function undoLast(
  store: Store,
  userId: string,
  submit: (intent: Intent) => Promise<CommandOutcome>,
  body: CommandBody<'undo'>,
  idempotency: Idempotency | undefined,
): Promise<CommandOutcome> {
  const parts = await undoable(store, await store.lastReceipt(userId));
  const total = changesIn(parts);
  // A retry of an undo that has finished must get its old answer, and not start on the import before.
  const isDone = async (): Promise<boolean> =>
    idempotency !== undefined && (await store.receiptsByKey(userId, [idempotency.key])).length > 0;
  if (body.skip || total <= LIMITS.undoneAtOnce || (await isDone())) {
    try {
      return await submit({ ...undoIntent(body), idempotency });
    } catch (error) {
      if (!(error instanceof OverBudget) || parts.length === 1) throw error;
    }
  }

  let outcome: CommandOutcome = { todoId: null, commandNumber: null };
  for (const [index, { number }] of parts.entries()) {
    const commandNumber = index === 0 ? (body.commandNumber ?? number) : number;
    const intent = undoIntent({ commandNumber }, 1);
    if (index === parts.length - 1) intent.idempotency = idempotency;
    outcome = await submit(intent).catch((error: unknown) => {
      if (!(error instanceof TickoffError) || index === 0) throw error;
      const progress = `${changesIn(parts.slice(0, index))} of the ${total} changes were undone`;
      throw new TickoffError(error.code, `${error.message}. ${progress}`, { cause: error });
    });
  }
  return outcome;
}
