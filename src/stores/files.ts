import { chunkCount, type Files, type Piece, type StoredFile } from '../app/store.ts';

/** A file as a snapshot has it. A missing chunk is left out, for `todo admin check` to find. */
export async function* piecesOfFile(file: StoredFile, read: Files['chunk']): AsyncGenerator<Piece> {
  yield { file };
  for (let number = 0; number < chunkCount(file.size); number++) {
    const bytes = await read(file.id, number);
    if (bytes === null) continue;
    yield { chunk: { fileId: file.id, number, base64: Buffer.from(bytes).toString('base64') } };
  }
}
