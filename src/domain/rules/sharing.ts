import type { CommandBody } from '../catalogue/commands.ts';
import { invalid, TickoffError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { List } from '../list.ts';
import type { Member, Role } from '../membership.ts';
import { memberOf, standingIn } from '../membership.ts';
import { admit } from './admission.ts';
import { unassignLeavers } from './assignees.ts';
import type { Draft } from './draft.ts';
import { ordinaryList } from './lists.ts';
import { setListSettings } from './settings.ts';

/** Ownership is checked first, so that only owners can learn whether an address has an account. */
function otherUser(draft: Draft, list: List, email: string): string {
  draft.authorize(list.id, 'owner');
  const userId = draft.context.userIdOf(email);
  if (userId === undefined)
    throw new TickoffError('user_not_found', `${email} has no account here`);
  if (userId === draft.context.userId) throw invalid('email', 'is your own address');
  return userId;
}

function without(members: Member[], userId: string): Member[] {
  return members.filter((member) => member.userId !== userId);
}

/** Someone who is on the list already keeps how they came to it. */
function withRole(draft: Draft, list: List, userId: string, role: Role): Member[] {
  const { members } = list;
  if (memberOf(list, userId) !== undefined)
    return members.map((member) => (member.userId === userId ? { ...member, role } : member));
  if (members.length >= LIMITS.membersPerList) {
    throw new TickoffError(
      'limit_reached',
      `A list can have at most ${LIMITS.membersPerList} members`,
    );
  }
  return [...members, admit(draft, list.id, { userId, role })];
}

/** The others' trust stays with the former owner, and does not pass to the new one. */
function passedOn(members: Member[], fromId: string, heirId: string | undefined): Member[] {
  return members.map((member) =>
    member.userId === fromId
      ? { ...member, role: 'editor' }
      : { sharedBy: fromId, ...member, role: member.userId === heirId ? 'owner' : member.role },
  );
}

/** An owner's list passes to one who has accepted it: its giver, else an editor, else a viewer. */
function membersAfterLeaving(list: List, userId: string): Member[] {
  const others = without(list.members, userId);
  const { role, sharedBy } = standingIn(list, userId);
  if (role !== 'owner') return others;
  const rankOf = (other: Member): number =>
    (other.invitedBy ? 4 : 0) +
    (other.userId === sharedBy ? 0 : 2) +
    (other.role === 'editor' ? 0 : 1);
  const [heir] = others.toSorted((a, b) => rankOf(a) - rankOf(b));
  return passedOn(others, userId, heir?.userId);
}

export function shareList(draft: Draft, { id, email, role }: CommandBody<'share-list'>): void {
  const list = ordinaryList(draft, id, 'shared');
  draft.patchList(list, { members: withRole(draft, list, otherUser(draft, list, email), role) });
}

export function unshareList(draft: Draft, { id, email }: CommandBody<'unshare-list'>): void {
  if (draft.context.userIdOf(email) === draft.context.userId) return leaveList(draft, { id });
  const list = draft.list(id, { evenDiscarded: true });
  const members = without(list.members, otherUser(draft, list, email));
  unassignLeavers(draft, { id, members });
  draft.patchList(list, { members });
}

/** Also declines an invitation. Whoever was handed a list can give it back to the one who shared it. */
export function leaveList(draft: Draft, { id }: CommandBody<'leave-list'>): void {
  const list = draft.list(id, { evenDiscarded: true });
  draft.authorize(id, 'viewer');
  const { role, sharedBy, invitedBy } = draft.standingIn(list);
  const canGiveBack = list.discardedAt === null && memberOf(list, sharedBy ?? '') !== undefined;
  if (role === 'owner' && !invitedBy && !canGiveBack) {
    throw invalid('id', 'is a list that you own: hand it over or discard it', 'That');
  }
  leave(draft, list);
}

export function handOverList(draft: Draft, { id, email }: CommandBody<'hand-over-list'>): void {
  const list = ordinaryList(draft, id, 'handed over');
  const heirId = otherUser(draft, list, email);
  const members = withRole(draft, list, heirId, 'owner');
  // A CalDAV client takes a list at a new address for a new list, so the path stays with its maker.
  const { resourceName: path, ...extras } = list.extras;
  if (path !== undefined) setListSettings(draft, list.id, { path });
  draft.patchList(list, { members: passedOn(members, draft.context.userId, heirId), extras });
}

/** For an account that is being removed. It stays on the lists that pass to nobody, in order to erase them. */
export function leaveSharedLists(draft: Draft, lists: readonly List[]): void {
  for (const list of lists) {
    const hasHeir = list.discardedAt === null && list.members.length > 1;
    if (hasHeir || !draft.owns(list)) leave(draft, list);
  }
}

/** A discarded list passes to nobody, since nothing limits how many of those a person has. */
function leave(draft: Draft, list: List): void {
  const members = list.discardedAt === null ? membersAfterLeaving(list, draft.context.userId) : [];
  unassignLeavers(draft, { id: list.id, members });
  draft.patchList(list, { members }, 'viewer');
}
