// What agents have done for a user is read from that user's receipts, so it needs no index.
import { isDay, type Instant, type When } from '../../domain/dates/when.ts';
import { startOfDay, type Clock } from '../../domain/dates/zone.ts';
import type { AgentCommand } from '../../domain/catalogue/agents.ts';
import { TickoffError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { nameKey } from '../../domain/list.ts';
import type { Agent } from '../../domain/log.ts';
import { isInScope, type Caller } from '../caller.ts';
import type { Receipt, Store } from '../store.ts';

export interface AgentReceipt extends Receipt {
  agent: Agent;
  state: AgentCommand['state'];
}

/** A query's view, or the like of it for a command. */
export interface Reading {
  store: Store;
  caller: Caller;
  rest(): Promise<void>;
}

const DAY_MS = 86_400_000;
const READ_BETWEEN_RESTS = 64;

/** A day counts from its beginning. */
export function beginningOf(since: When | undefined, clock: Clock): Instant {
  if (since === undefined)
    return new Date(Date.parse(clock.now) - LIMITS.agentDays * DAY_MS).toISOString();
  return isDay(since) ? startOfDay(since, clock.timeZone) : since;
}

export function isCalled({ id, name }: Agent, idOrName: string): boolean {
  return id === idOrName || nameKey(name) === nameKey(idOrName);
}

/**
 * Newest first, from the receipt `last` back to `since`. An agent is given only its own, and a
 * token only those within its lists. Undos are left out, and show in the state of what they reversed.
 */
export async function* scanAgentCommands(
  reading: Reading,
  last: Receipt | null,
  since: Instant,
): AsyncGenerator<AgentReceipt> {
  const { store, caller } = reading;
  const states = new Map<number, AgentReceipt['state']>();
  for (let receipt = last, count = 1; receipt !== null && receipt.at >= since; count++) {
    if (count > LIMITS.commandsReviewed) {
      throw new TickoffError(
        'too_large',
        `That reaches back over more than ${LIMITS.commandsReviewed} commands. Choose a time after ${receipt.at}`,
      );
    }
    const { number, agent, spans, takesBack } = receipt;
    if (takesBack !== undefined) {
      // A take-back that was itself undone has reversed nothing.
      if (!states.has(number)) {
        for (const each of takesBack.wholly) states.set(each, 'taken-back');
        for (const each of takesBack.partly) states.set(each, 'partly-taken-back');
      }
    } else if (receipt.command === 'undo') {
      // One without changes has only skipped its command.
      if (spans.length > 0) states.set(receipt.undoBelow, 'taken-back');
    } else if (
      agent !== undefined &&
      agent.id === (caller.agent ?? agent).id &&
      receipt.undoTop === number &&
      spans.every(({ listId }) => isInScope(caller, listId))
    ) {
      yield { ...receipt, agent, state: states.get(number) ?? 'standing' };
    }
    if (count % READ_BETWEEN_RESTS === 0) await reading.rest();
    receipt = await store.receipt(caller.userId, number - 1);
  }
}

/** What an agent's undo would reverse. */
export async function lastStanding(
  reading: Reading,
  last: Receipt | null,
  clock: Clock,
): Promise<AgentReceipt | undefined> {
  for await (const receipt of scanAgentCommands(reading, last, beginningOf(undefined, clock)))
    if (receipt.state === 'standing') return receipt;
  return undefined;
}
