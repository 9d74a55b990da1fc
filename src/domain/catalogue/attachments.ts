import * as z from 'zod/mini';
import type { Attachment } from '../kinds/attachment.ts';
import { LIMITS } from '../limits.ts';
import * as field from './fields.ts';
import { reply } from './replies.ts';

/** Slashes could name a folder, and control characters or a change of direction could disguise the ending. */
const UNSAFE_IN_NAME = /[/\\\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

export const fileName = z.lazy(() =>
  field.label(LIMITS.fileName).check(z.overwrite((name) => name.replace(UNSAFE_IN_NAME, '_'))),
);

export const uploadParams = z.lazy(() =>
  z.strictObject({ fileName, listId: z.optional(field.id) }),
);

export const attachment = reply(() => ({
  id: z.string(),
  todoId: z.string(),
  listId: z.string(),
  fileName: z.string(),
  size: z.int(),
  mediaType: z.string(),
  userId: z.string(),
  createdAt: z.string(),
}));
export type AttachmentView = z.output<typeof attachment>;

/** The outcome of an upload. `undo` takes the number. */
export interface Attached {
  attachment: AttachmentView;
  commandNumber: number | null;
}

export function viewOfAttachment(item: Attachment): AttachmentView {
  const { kind, serial, fileId, todoId, ...shown } = item;
  return { ...shown, todoId: todoId ?? '' };
}

/** In bytes. */
export const fileUsage = reply(() => ({ used: z.int(), quota: z.int(), largestFile: z.int() }));
export type FileUsage = z.output<typeof fileUsage>;
