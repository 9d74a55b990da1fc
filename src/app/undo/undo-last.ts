import type { CommandOutcome } from '../../domain/catalogue/api.ts';
import type { CommandBody } from '../../domain/catalogue/commands.ts';
import { TickoffError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { App } from '../app.ts';
import type { Caller } from '../caller.ts';
import type { Idempotency } from '../write/intent.ts';
import { changesIn, undoable, undoIntent } from './intent.ts';

/**
 * One commit, unless it is a very large import: that would hold up every other writer and could
 * exhaust the memory, so it is taken back as it was stored, part by part.
 */
export async function undoLast(
  app: App,
  caller: Caller,
  body: CommandBody<'undo'>,
  idempotency: Idempotency | undefined,
): Promise<CommandOutcome> {
  const { store } = app;
  const parts = await undoable(store, await store.lastReceipt(caller.userId));
  const total = changesIn(parts);
  // Asked after the parts were read, so that a retry cannot go on to an earlier import.
  const isDone = async (): Promise<boolean> =>
    idempotency !== undefined &&
    (await store.receiptsByKey(caller.userId, [idempotency.key])).length > 0;
  if (body.skip || total <= LIMITS.undoneAtOnce || (await isDone()))
    return app.submit(caller, { ...undoIntent(body), idempotency });

  let outcome: CommandOutcome = { todoId: null, commandNumber: null };
  for (const [index, { number }] of parts.entries()) {
    const commandNumber = index === 0 ? (body.commandNumber ?? number) : number;
    const intent = undoIntent({ commandNumber }, 1);
    if (index === parts.length - 1) intent.idempotency = idempotency;
    outcome = await app.submit(caller, intent).catch((error: unknown) => {
      if (!(error instanceof TickoffError) || index === 0) throw error;
      const progress = `${changesIn(parts.slice(0, index))} of the ${total} changes were undone`;
      throw new TickoffError(error.code, `${error.message}. ${progress}`, { cause: error });
    });
  }
  return outcome;
}
