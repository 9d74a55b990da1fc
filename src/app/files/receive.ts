import { createHash, randomUUID } from 'node:crypto';
import type { FileUsage } from '../../domain/catalogue/attachments.ts';
import { invalid, TickoffError } from '../../domain/errors.ts';
import { ANY_BYTES, type FileFacts } from '../../domain/kinds/attachment.ts';
import { requireRoom } from '../../domain/rules/attachments.ts';
import type { App } from '../app.ts';
import type { Store } from '../store.ts';
import { mediaTypeOf } from './media-type.ts';
import { CHUNK_BYTES } from './port.ts';

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
type Receiving = Pick<App, 'store' | 'now' | 'fileLimits'>;

/** Far longer than a request may take. Only an upload whose process died is held for that long. */
const HOLD_MS = 3_600_000;

export async function usageOf(app: Receiving, userId: string): Promise<FileUsage> {
  return { used: await app.store.files.bytesOf(userId), ...app.fileLimits };
}

/** Each chunk overwrites the one before. The memory is shared, so SQLite's thread needs no copy. */
async function* inChunks(bytes: Bytes): AsyncGenerator<Buffer> {
  const chunk = Buffer.from(new SharedArrayBuffer(CHUNK_BYTES));
  let filled = 0;
  for await (const piece of bytes) {
    for (let at = 0; at < piece.length;) {
      const part = piece.subarray(at, at + CHUNK_BYTES - filled);
      chunk.set(part, filled);
      at += part.length;
      filled = (filled + part.length) % CHUNK_BYTES;
      if (filled === 0) yield chunk;
    }
  }
  if (filled > 0) yield chunk.subarray(0, filled);
}

/**
 * Stores bytes as they arrive, within the user's limits, or else leaves nothing. Call `releaseFile`
 * once an attachment names the file, or never will. With `expectedSize`, a refusal comes at once.
 */
export async function receiveFile(
  app: Receiving,
  userId: string,
  bytes: Bytes,
  expectedSize?: number,
): Promise<FileFacts> {
  const { files } = app.store;
  const usage = await usageOf(app, userId);
  const file = { id: randomUUID(), userId, size: expectedSize ?? 0, sha256: '' };
  requireRoom(file.size, usage);
  await files.add(file, new Date(app.now() + HOLD_MS).toISOString());
  try {
    const hash = createHash('sha256');
    let [size, mediaType] = [0, ANY_BYTES];
    for await (const chunk of inChunks(bytes)) {
      requireRoom(size + chunk.length, usage);
      if (size === 0) mediaType = mediaTypeOf(chunk);
      hash.update(chunk);
      await files.addChunk(file.id, size / CHUNK_BYTES, chunk);
      size += chunk.length;
    }
    if (size !== (expectedSize ?? size)) throw invalid('body', 'did not arrive whole', 'The file');
    if (!(await files.finish({ ...file, size, sha256: hash.digest('hex') })))
      throw new TickoffError('store_unavailable', 'The store was restored meanwhile. Try again');
    // Uploads that began together each saw the same room.
    requireRoom(size, { ...usage, used: (await files.bytesOf(userId)) - size });
    return { fileId: file.id, size, mediaType };
  } catch (error) {
    // If the store is away, the sweep deletes it when the hold has run out.
    await files.delete(file.id).catch(() => undefined);
    throw error;
  }
}

/** Deletes the file, unless a commit has used it. */
export async function releaseFile({ files }: Store, fileId: string): Promise<void> {
  await files.release(fileId);
  for (const id of await files.unused(new Date().toISOString(), fileId)) await files.delete(id);
}
