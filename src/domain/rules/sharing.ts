import type { CommandBody } from '../catalogue/commands.ts';
import { invalid, TickoffError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { roleIn, ROLES, type List, type Member } from '../list.ts';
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

function including(members: Member[], added: Member): Member[] {
  if (roleIn({ members }, added.userId) !== undefined) {
    return members.map((member) => (member.userId === added.userId ? added : member));
  }
  if (members.length >= LIMITS.membersPerList) {
    throw new TickoffError(
      'limit_reached',
      `A list can have at most ${LIMITS.membersPerList} members`,
    );
  }
  return [...members, added];
}

export function shareList(draft: Draft, { id, email, role }: CommandBody<'share-list'>): void {
  const list = ordinaryList(draft, id, 'shared');
  const userId = otherUser(draft, list, email);
  draft.patchList(list, { members: including(list.members, { userId, role }) });
}

export function unshareList(draft: Draft, { id, email }: CommandBody<'unshare-list'>): void {
  if (draft.context.userIdOf(email) === draft.context.userId) return leaveList(draft, { id });
  const list = draft.list(id);
  draft.patchList(list, { members: without(list.members, otherUser(draft, list, email)) });
}

export function leaveList(draft: Draft, { id }: CommandBody<'leave-list'>): void {
  const { userId } = draft.context;
  const list = draft.list(id, { evenDiscarded: true });
  draft.authorize(id, 'viewer');
  if (roleIn(list, userId) === 'owner') {
    throw invalid('id', 'is a list that you own: hand it over or discard it', 'That');
  }
  draft.patchList(list, { members: without(list.members, userId) }, 'viewer');
}

export function handOverList(draft: Draft, { id, email }: CommandBody<'hand-over-list'>): void {
  const list = ordinaryList(draft, id, 'handed over');
  const heir: Member = { userId: otherUser(draft, list, email), role: 'owner' };
  const formerOwner: Member = { userId: draft.context.userId, role: 'editor' };
  // A CalDAV client takes a list at a new address for a new list, so the path stays with its maker.
  const { resourceName: path, ...extras } = list.extras;
  if (path !== undefined) setListSettings(draft, list.id, { path });
  draft.patchList(list, { members: including(including(list.members, heir), formerOwner), extras });
}

/** For an account that is being removed. A list that it owns passes to an editor, else a viewer. */
export function leaveEveryList(draft: Draft, lists: readonly List[]): void {
  for (const list of lists) {
    const others = without(list.members, draft.context.userId);
    const heir = ROLES.toReversed()
      .map((role) => others.find((member) => member.role === role))
      .find((member) => member !== undefined);
    const members = heir === undefined ? [] : including(others, { ...heir, role: 'owner' });
    draft.patchList(list, { members }, 'viewer');
  }
}
