// Every way in which a list can reach an account passes here: made, shared, accepted, restored, undone.
import { TickoffError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { Member } from '../membership.ts';
import { isInvitation } from '../membership.ts';
import type { Draft } from './draft.ts';
import type { Recipient } from './audience.ts';

export function requireRoomForList(draft: Draft): void {
  const accepted = draft.lists.filter((list) => !isInvitation(list, draft.context.userId));
  if (accepted.length >= LIMITS.listsPerUser)
    throw new TickoffError('limit_reached', `You can have at most ${LIMITS.listsPerUser} lists`);
}

/** Takes a place in the recipient's account for the member, or says why there is none. */
function place(
  member: Member,
  recipient: Recipient,
  senderEmail: string,
  isWelcome: boolean,
): Member | TickoffError {
  const { email } = recipient;
  if (recipient.blocksSender)
    return new TickoffError('forbidden', `${email} does not take lists from you`);
  if (isWelcome && recipient.acceptedLists < LIMITS.listsWithoutAsking) {
    recipient.acceptedLists++;
    return member;
  }
  if (
    recipient.invitations >= LIMITS.invitations ||
    recipient.invitationsFromSender >= LIMITS.invitationsFromOneSender
  ) {
    return new TickoffError('limit_reached', `${email} has too many lists waiting to be accepted`);
  }
  recipient.invitations++;
  recipient.invitationsFromSender++;
  return { ...member, invitedBy: senderEmail };
}

/** The member that someone becomes who is not on the list yet. */
export function admit(draft: Draft, listId: string, { userId, role }: Member): Member {
  const { audience } = draft.state;
  const recipient = audience?.recipients.get(userId);
  if (audience === undefined || recipient === undefined)
    throw new TickoffError('user_not_found', 'That account has just been removed');
  const since =
    audience.positionOf(listId) + draft.changes.filter((change) => change.listId === listId).length;
  const member = { userId, role, sharedBy: draft.context.userId, since };
  const placed = place(member, recipient, audience.senderEmail, recipient.trustsSender);
  if (placed instanceof TickoffError) throw placed;
  return placed;
}

/**
 * For someone who had the list before. The state of their account must not keep the owner from
 * restoring or undoing, so they are asked again, or else left off.
 */
export function readmit(draft: Draft, member: Member): Member[] {
  const { audience } = draft.state;
  if (audience === undefined || member.userId === draft.context.userId) return [member];
  const recipient = audience.recipients.get(member.userId);
  if (recipient === undefined) return [];
  const placed = place(member, recipient, audience.senderEmail, member.invitedBy === undefined);
  return placed instanceof TickoffError ? [] : [placed];
}
