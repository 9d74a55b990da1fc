// The part of a store that keeps the bytes of attachments, in chunks and outside the logs.
import type { Instant } from '../../domain/dates/when.ts';
import type { Attachment } from '../../domain/kinds/attachment.ts';
import type { Entry } from '../../domain/log.ts';

/** Of every chunk but a file's last. A multiple of three, so that chunks in base64 can be joined. */
export const CHUNK_BYTES = 3 * 2 ** 17;

export interface StoredFile {
  id: string;
  /** Whose quota it counts against. */
  userId: string;
  size: number;
  /** Empty while it is arriving. */
  sha256: string;
}

export interface FileChunk {
  fileId: string;
  /** 0, 1, 2 … */
  number: number;
  base64: string;
}

/** That a todo's history in one list names a file. It lasts until that history is erased. */
export interface FileUse {
  fileId: string;
  listId: string;
  todoId: string;
}

/** A store notes these with the entries, so that undo, moves and copies need not think of files. */
export function fileUsesIn(entries: readonly Entry[]): FileUse[] {
  return entries.flatMap(({ kind, listId, todoId, before, after }) =>
    kind === 'attachment' && before === null && todoId !== null
      ? { fileId: (after as Attachment).fileId, listId, todoId }
      : [],
  );
}

export function chunkCount(size: number): number {
  return Math.ceil(size / CHUNK_BYTES);
}

export interface Files {
  /** Until `heldUntil` it is kept although nothing uses it, because an upload is at work on it. */
  add(file: StoredFile, heldUntil: Instant): Promise<void>;
  /** The caller may reuse `bytes` afterwards. */
  addChunk(fileId: string, number: number, bytes: Uint8Array): Promise<void>;
  /** Sets the size and the checksum. False if the file is gone, as after a restore. */
  finish(file: StoredFile): Promise<boolean>;
  /** Ends the hold. */
  release(id: string): Promise<void>;
  chunk(fileId: string, number: number): Promise<Uint8Array | null>;
  bytesOf(userId: string): Promise<number>;
  /** The files that are neither used nor held. With `id`, only that one is looked at. */
  unused(now: Instant, id?: string): Promise<string[]>;
  delete(id: string): Promise<void>;
}
