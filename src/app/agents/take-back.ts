import type { CommandBody } from '../../domain/catalogue/commands.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import { invalid, TickoffError } from '../../domain/errors.ts';
import type { Entry } from '../../domain/log.ts';
import { reverse, reverseWhatIsUnchanged } from '../../domain/rules/take-back.ts';
import type { Caller } from '../caller.ts';
import type { TakenBack } from '../store.ts';
import { loadEntries, undoIntent } from '../undo/intent.ts';
import type { Intent } from '../write/intent.ts';
import type { Reader } from '../write/reader.ts';
import {
  beginningOf,
  isCalled,
  lastStanding,
  scanAgentCommands,
  type AgentReceipt,
  type Reading,
} from './commands.ts';

function readingOf({ store, budget }: Reader, caller: Caller): Reading {
  return { store, caller, rest: () => budget.rest() };
}

/** Reverses the agent's own last command, whatever the person has done after it. */
export function agentUndoIntent(
  caller: Caller,
  { commandNumber, skip }: CommandBody<'undo'>,
  clock: Clock,
): Intent {
  if (skip) throw invalid('skip', 'is not for agents');
  return {
    command: 'undo',
    readsWidely: true,
    async prepare(reader) {
      const own = await lastStanding(readingOf(reader, caller), reader.lastReceipt, clock);
      if (own === undefined)
        throw new TickoffError('nothing_to_undo', 'This agent has nothing to undo');
      if (own.number !== (commandNumber ?? own.number))
        throw new TickoffError('undo_conflict', 'Cannot undo: that is no longer your last command');
      if (own.number === reader.lastReceipt?.undoTop) return undoIntent({}).prepare(reader);
      const entries = await loadEntries(reader, [own]);
      return {
        takesBack: { wholly: [own.number], partly: [] },
        decide: (draft) => reverse(draft, entries),
      };
    },
  };
}

/** Reverses an agent's commands, newest first, and leaves what anyone has changed since. */
export function takeBackIntent(
  caller: Caller,
  { agent, since }: CommandBody<'take-back'>,
  clock: Clock,
): Intent {
  return {
    command: 'take-back',
    readsWidely: true,
    async prepare(reader) {
      const receipts: AgentReceipt[] = [];
      const from = beginningOf(since, clock);
      for await (const each of scanAgentCommands(
        readingOf(reader, caller),
        reader.lastReceipt,
        from,
      ))
        if (each.state === 'standing' && isCalled(each.agent, agent)) receipts.push(each);
      if (receipts.length === 0)
        throw new TickoffError(
          'nothing_to_undo',
          `Nothing that "${agent}" has done since then is left to take back`,
        );
      const commands = new Map<number, Entry[]>(receipts.map(({ number }) => [number, []]));
      for (const entry of await loadEntries(reader, receipts))
        commands.get(entry.commandNumber)?.push(entry);

      const takesBack: TakenBack = { wholly: [], partly: [] };
      return {
        takesBack,
        async decide(draft) {
          let reason: TickoffError | undefined;
          for (const [number, entries] of commands) {
            const count = draft.changes.length;
            const [refusal] = reverseWhatIsUnchanged(draft, entries);
            if (refusal === undefined) takesBack.wholly.push(number);
            else if (draft.changes.length > count) takesBack.partly.push(number);
            reason ??= refusal;
            await reader.budget.rest();
          }
          if (reason !== undefined && draft.changes.length === 0) throw reason;
        },
      };
    },
  };
}
