import { Binary } from 'mongodb';
import type { FileChunk, Files, FileUse, Piece, StoredFile } from '../../app/store.ts';
import { chunksOf } from '../../domain/chunks.ts';
import { piecesOfFile } from '../files.ts';
import type { Collections } from './collections.ts';
import { guarded } from './failures.ts';
import type { Journal } from './journal.ts';
import type { Root } from './root.ts';
import type { ChunkDocument, FileDocument, FileUseDocument } from './collections.ts';

/** Before every time. */
const NOT_HELD = '';
const IDS_AT_ONCE = 1000;

export function fileDocument({ id, ...file }: StoredFile, heldUntil = NOT_HELD): FileDocument {
  return { _id: id, ...file, heldUntil };
}

export function fileUseDocument(use: FileUse): FileUseDocument {
  return { _id: `${use.listId}/${use.todoId}/${use.fileId}`, ...use };
}

function chunkDocument(fileId: string, number: number, bytes: Uint8Array): ChunkDocument {
  return { _id: `${fileId}/${number}`, fileId, bytes: new Binary(bytes) };
}

export function restoredChunk({ fileId, number, base64 }: FileChunk): ChunkDocument {
  return chunkDocument(fileId, number, Buffer.from(base64, 'base64'));
}

function chunkReader({ chunks }: Collections): Files['chunk'] {
  return async (fileId, number) =>
    (await chunks.findOne({ _id: `${fileId}/${number}` }))?.bytes.value() ?? null;
}

async function usedAmong({ fileUses }: Collections, ids: string[]): Promise<Set<string>> {
  const used = new Set<string>();
  for (const some of chunksOf(ids, IDS_AT_ONCE))
    for await (const { fileId } of fileUses.find({ fileId: { $in: some } })) used.add(fileId);
  return used;
}

/** `unstored` are uses that a stuck commit has still to write. */
export async function* piecesOfFiles(
  collections: Collections,
  unstored: FileUse[],
): AsyncGenerator<Piece> {
  const all = await collections.files.find({}, { sort: { _id: 1 } }).toArray();
  const used = await usedAmong(
    collections,
    all.map(({ _id }) => _id),
  );
  for (const { fileId } of unstored) used.add(fileId);
  for (const { _id: id, userId, size, sha256 } of all)
    if (used.has(id)) yield* piecesOfFile({ id, userId, size, sha256 }, chunkReader(collections));
}

export class MongoFiles implements Files {
  constructor(
    private readonly root: Root,
    private readonly journal: Journal,
  ) {}

  async add(file: StoredFile, heldUntil: string): Promise<void> {
    await this.using(({ files }) => files.insertOne(fileDocument(file, heldUntil)));
  }

  async addChunk(fileId: string, number: number, bytes: Uint8Array): Promise<void> {
    await this.using(({ chunks }) => chunks.insertOne(chunkDocument(fileId, number, bytes)));
  }

  finish({ id, size, sha256 }: StoredFile): Promise<boolean> {
    return this.update(id, { size, sha256 });
  }

  async release(id: string): Promise<void> {
    await this.update(id, { heldUntil: NOT_HELD });
  }

  chunk(fileId: string, number: number): Promise<Uint8Array | null> {
    return this.using((collections) => chunkReader(collections)(fileId, number));
  }

  bytesOf(userId: string): Promise<number> {
    return this.using(async ({ files }) => {
      const own = await files.find({ userId }, { projection: { size: 1 } }).toArray();
      return own.reduce((sum, { size }) => sum + size, 0);
    });
  }

  unused(now: string, id?: string): Promise<string[]> {
    return this.using(async (collections) => {
      const ids = await collections.files
        .find({ heldUntil: { $lt: now }, ...(id && { _id: id }) }, { projection: { _id: 1 } })
        .map(({ _id }) => _id)
        .toArray();
      // A commit that a crash left half applied may use one of them.
      await this.journal.rollForward(collections);
      const used = await usedAmong(collections, ids);
      return ids.filter((each) => !used.has(each));
    });
  }

  /** The chunks go first, so that a crash leaves none that no file names. */
  delete(id: string): Promise<void> {
    return this.using(async ({ chunks, files }) => {
      await chunks.deleteMany({ fileId: id });
      await files.deleteOne({ _id: id });
    });
  }

  private update(id: string, fields: Partial<FileDocument>): Promise<boolean> {
    return this.using(
      async ({ files }) => (await files.updateOne({ _id: id }, { $set: fields })).matchedCount > 0,
    );
  }

  private using<Result>(work: (collections: Collections) => Promise<Result>): Promise<Result> {
    return guarded(async () => work(await this.root.current()));
  }
}
