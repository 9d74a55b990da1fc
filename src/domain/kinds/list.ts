// How a change to a list is applied and undone.
import type { List } from '../list.ts';
import type { Member } from '../membership.ts';
import type { ListChange } from '../log.ts';
import { isInvitation, memberOf } from '../membership.ts';
import { readmit } from '../rules/admission.ts';
import type { Draft } from '../rules/draft.ts';
import { restoreList } from '../rules/lists.ts';
import { upgradeList, withoutFilters } from '../upgrade.ts';
import { requireUnchanged, undoConflict } from './undo-conflict.ts';

export function listAfter(list: List | null, change: ListChange): List {
  return upgradeList({ ...list, ...change.after } as List);
}

/** Undoing its creation leaves a list without members, which nobody sees. */
export function undoListChange(draft: Draft, { listId, before, after }: ListChange): void {
  const list = draft.list(listId, { evenDiscarded: true });
  const { userId } = draft.context;
  const invited = before?.members?.find((member) => member.userId === userId && member.invitedBy);
  if (invited !== undefined && !isInvitation(list, userId)) {
    const members = list.members.map((member) =>
      member.userId === userId ? { ...member, invitedBy: invited.invitedBy } : member,
    );
    return draft.patchList(list, { members }, 'viewer');
  }
  requireUnchanged(list.name, withRolesOnly(list), withRolesOnly(withoutFilters(after)));
  if (before === null && [...draft.todos].some((todo) => todo.listId === listId)) {
    throw undoConflict(`todos were added to "${list.name}" since`);
  }
  if (before === null) return draft.patchList(list, { members: [] });
  const { members, discardedAt, ...fields } = withoutFilters(before);
  if (discardedAt === null) restoreList(draft, list);
  const current = draft.list(listId, { evenDiscarded: true });
  draft.patchList(current, {
    ...fields,
    discardedAt,
    members: members?.flatMap((member) => asBefore(draft, current, member)),
  });
}

/** That someone has accepted the list since is no reason to refuse an undo. */
function withRolesOnly(list: Partial<List>): Partial<List> {
  return { ...list, members: list.members?.map(({ userId, role }) => ({ userId, role })) };
}

function asBefore(draft: Draft, list: List, member: Member): Member[] {
  const present = memberOf(list, member.userId);
  return present === undefined ? readmit(draft, member) : [{ ...present, role: member.role }];
}
