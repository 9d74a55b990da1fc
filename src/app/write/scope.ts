import { TickoffError } from '../../domain/errors.ts';
import type { Change, ListChange } from '../../domain/log.ts';
import { hasFullScope, isInScope, requireFullScope, type Caller } from '../caller.ts';
import type { Intent } from './intent.ts';

/**
 * Holds a command to its token's scope. It judges the changes and not the command's name, so it
 * also holds for an undo, an import, CalDAV and any command to come.
 */
export function withinScope(caller: Caller, intent: Intent): Intent {
  if (hasFullScope(caller)) return intent;
  return {
    ...intent,
    async prepare(reader) {
      reader.narrowTo((listId) => isInScope(caller, listId));
      const plan = await intent.prepare(reader);
      return {
        ...plan,
        async decide(draft) {
          await plan.decide(draft);
          for (const change of draft.changes) requireInScope(caller, change);
        },
      };
    },
  };
}

function requireInScope(caller: Caller, change: Change): void {
  if (change.kind === 'blocked-sender') requireFullScope(caller, 'Blocking and unblocking');
  if (change.kind !== 'list') return;
  if (caller.token?.listIds) {
    throw new TickoffError(
      'forbidden',
      'This token is for the todos of some lists. It cannot make or change a list',
    );
  }
  // A new member would outlast the token.
  if (changesMembers(change)) requireFullScope(caller, 'Changing who is on a list');
}

/** Making a list does not count, and neither does undoing that, which takes off its only member. */
function changesMembers({ before, after }: ListChange): boolean {
  if (before?.members === undefined) return false;
  return before.members.length > 1 || after.members?.length !== 0;
}
