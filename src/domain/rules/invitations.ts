import type { CommandBody } from '../catalogue/commands.ts';
import { TickoffError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { isInvitation, memberOf } from '../membership.ts';
import { requireRoomForList } from './admission.ts';
import type { Draft } from './draft.ts';
import { leaveList } from './sharing.ts';

export function acceptList(draft: Draft, { id }: CommandBody<'accept-list'>): void {
  const { userId } = draft.context;
  const list = draft.list(id);
  if (isInvitation(list, userId)) requireRoomForList(draft);
  const members = list.members.map((member) => {
    const { invitedBy, ...accepted } = member;
    return member.userId === userId ? accepted : member;
  });
  draft.patchList(list, { members }, 'viewer');
}

/** Also declines their invitations. Lists of theirs that were accepted stay. */
export function blockSender(draft: Draft, { email }: CommandBody<'block-sender'>): void {
  const { inbox, context } = draft;
  for (const list of draft.lists)
    if (memberOf(list, context.userId)?.invitedBy === email) leaveList(draft, list);
  if (draft.findItem('blocked-sender', inbox.id, email) !== undefined) return;
  if (draft.itemsIn(inbox.id, 'blocked-sender').length >= LIMITS.blockedSenders) {
    throw new TickoffError(
      'limit_reached',
      `You can block at most ${LIMITS.blockedSenders} senders`,
    );
  }
  const serial = context.newSerial();
  draft.addItem({ kind: 'blocked-sender', listId: inbox.id, todoId: null, id: email, serial });
}

export function unblockSender(draft: Draft, { email }: CommandBody<'unblock-sender'>): void {
  const blocked = draft.findItem('blocked-sender', draft.inbox.id, email);
  if (blocked === undefined) throw new TickoffError('user_not_found', `${email} is not blocked`);
  draft.removeItem(blocked);
}
