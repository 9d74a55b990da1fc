import type { Instant } from '../dates/when.ts';
import type { ItemBase, ItemKind } from './item-kind.ts';

export const NOTICE_TYPES = ['assignment', 'mention', 'comment', 'invitation'] as const;
export type NoticeType = (typeof NOTICE_TYPES)[number];

/** How far one person has read their notices. It hangs on their Inbox, and there is at most one. */
export interface NoticesRead extends ItemBase<'notices-read'> {
  until: Instant;
}

export const NOTICES_READ: ItemKind<NoticesRead> = {
  role: 'owner',
  nameOf: () => 'your notices',
  describe: () => 'read the notices',
};
