import { inboxIdOf, type List } from '../../domain/list.ts';
import { memberOf } from '../../domain/membership.ts';
import type { Audience, Recipient } from '../../domain/rules/audience.ts';
import { emailsOf, usersIn } from '../accounts/users.ts';
import type { Store } from '../store.ts';

/** Reads how these accounts stand towards a user who may be about to send them lists. */
export async function readAudience(
  store: Store,
  senderId: string,
  userIds: readonly string[],
): Promise<Audience> {
  const others = [...new Set(userIds)].filter((id) => id !== senderId);
  const sender = await usersIn(store.records).get(senderId);
  const senderEmail = sender?.lookup ?? 'The administrator';
  const { lists } = await store.listsOf([senderId, ...others]);
  const blocks = await store.findItems({
    listIds: others.map(inboxIdOf),
    kinds: ['blocked-sender'],
    ids: [senderEmail],
  });
  const recipients = new Map<string, Recipient>();
  for (const [userId, email] of await emailsOf(store.records, others)) {
    recipients.set(userId, {
      email,
      // The Inbox, which is not stored until it is used.
      acceptedLists: 1,
      invitations: 0,
      invitationsFromSender: 0,
      // Whoever has the store in hand and no account is the first administrator.
      trustsSender: sender?.data.admin ?? true,
      blocksSender: blocks.some(({ listId }) => listId === inboxIdOf(userId)),
    });
  }
  for (const { list } of lists.filter(({ list }) => list.discardedAt === null && !list.inbox)) {
    for (const { userId, invitedBy } of list.members) {
      const recipient = recipients.get(userId);
      if (recipient === undefined) continue;
      if (invitedBy === undefined) {
        recipient.acceptedLists++;
        recipient.trustsSender ||= cameFrom(list, userId, senderId);
      } else {
        recipient.invitations++;
        if (invitedBy === senderEmail) recipient.invitationsFromSender++;
      }
    }
  }
  const positions = new Map(lists.map(({ list, position }) => [list.id, position]));
  return { senderEmail, recipients, positionOf: (listId) => positions.get(listId) ?? 0 };
}

/** Not simply its owner, or a hand-over would pass the member's trust on to a stranger. */
function cameFrom(list: List, userId: string, senderId: string): boolean {
  const { sharedBy } = memberOf(list, userId) ?? {};
  return sharedBy ? sharedBy === senderId : memberOf(list, senderId)?.role === 'owner';
}
