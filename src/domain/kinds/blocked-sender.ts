import type { ItemBase, ItemKind } from './item-kind.ts';

/** Someone whose lists a user does not want. It hangs on the user's Inbox, and its id is the sender's address. */
export type BlockedSender = ItemBase<'blocked-sender'>;

export const BLOCKED_SENDER: ItemKind<BlockedSender> = {
  role: 'owner',
  nameOf: ({ id }) => id,
  describe: (before, after) =>
    after === null ? `unblocked ${before?.id ?? ''}` : `blocked ${after.id ?? ''}`,
};
