import type { Instant } from '../dates/when.ts';
import type { ItemBase, ItemKind } from './item-kind.ts';

/** Bytes in the store, outside the log. Several attachments may share them. */
export interface FileFacts {
  fileId: string;
  size: number;
  /** Told from the bytes, never from the name or the sender: an ordinary image, or `ANY_BYTES`. */
  mediaType: string;
}

export const ANY_BYTES = 'application/octet-stream';

/** A file on a todo. */
export interface Attachment extends ItemBase<'attachment'>, FileFacts {
  fileName: string;
  userId: string;
  createdAt: Instant;
}

export const ATTACHMENT: ItemKind<Attachment> = {
  role: 'editor',
  nameOf: ({ fileName }) => fileName,
  describe: (before, after) =>
    after === null
      ? `removed the file "${before?.fileName ?? ''}"`
      : `attached "${after.fileName ?? ''}"`,
};
