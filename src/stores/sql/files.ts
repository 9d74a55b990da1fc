import {
  fileUsesIn,
  type Commit,
  type FileChunk,
  type Files,
  type Piece,
  type StoredFile,
} from '../../app/store.ts';
import { piecesOfFile } from '../files.ts';
import { bind, insert, sql, type Database, type Snapshot, type Write } from './database.ts';

const ADD_FILE = insert('files', ['id', 'user_id', 'size', 'sha256', 'held_until']);
const ADD_CHUNK = insert('file_chunks', ['file_id', 'number', 'bytes']);
const CHUNK = 'SELECT bytes FROM file_chunks WHERE file_id = ? AND number = ?';
const IS_USED = 'EXISTS (SELECT 1 FROM file_uses WHERE file_id = files.id)';
/** Before every time. */
const NOT_HELD = '';

function rowOf({ id, userId, size, sha256 }: StoredFile, heldUntil: string): Write['rows'][number] {
  return [id, userId, size, sha256, heldUntil];
}

export function fileUseWrites({ entries, erasure }: Omit<Commit, 'epoch'>): Write[] {
  const erased = new Map(
    erasure?.entries.map(({ listId, todoId }) => [`${listId}/${todoId}`, [listId, todoId]]),
  );
  return [
    {
      sql: `${insert('file_uses', ['list_id', 'todo_id', 'file_id'])} ON CONFLICT DO NOTHING`,
      rows: fileUsesIn(entries).map(({ listId, todoId, fileId }) => [listId, todoId, fileId]),
    },
    { sql: 'DELETE FROM file_uses WHERE list_id = ? AND todo_id = ?', rows: [...erased.values()] },
  ];
}

export function insertFiles(files: StoredFile[], chunks: FileChunk[]): Write[] {
  return [
    { sql: ADD_FILE, rows: files.map((file) => rowOf(file, NOT_HELD)) },
    {
      sql: ADD_CHUNK,
      rows: chunks.map((each) => [each.fileId, each.number, Buffer.from(each.base64, 'base64')]),
    },
  ];
}

export async function* piecesOfFiles(snapshot: Snapshot): AsyncGenerator<Piece> {
  // One at a time, because a scan fetches many rows at once.
  const read: Files['chunk'] = async (fileId, number) => {
    for await (const [bytes] of snapshot.scan<[Uint8Array]>(bind(CHUNK, fileId, number)))
      return bytes;
    return null;
  };
  const used = bind(`SELECT id, user_id, size, sha256 FROM files WHERE ${IS_USED} ORDER BY id`);
  for await (const [id, userId, size, sha256] of snapshot.scan<[string, string, number, string]>(
    used,
  ))
    yield* piecesOfFile({ id, userId, size, sha256 }, read);
}

export class SqlFiles implements Files {
  constructor(private readonly database: Database) {}

  async add(file: StoredFile, heldUntil: string): Promise<void> {
    await this.database.write([{ sql: ADD_FILE, rows: [rowOf(file, heldUntil)] }]);
  }

  async addChunk(fileId: string, number: number, bytes: Uint8Array): Promise<void> {
    await this.database.write([{ sql: ADD_CHUNK, rows: [[fileId, number, bytes]] }]);
  }

  finish({ id, size, sha256 }: StoredFile): Promise<boolean> {
    const update = 'UPDATE files SET size = ?, sha256 = ? WHERE id = ?';
    return this.database.write([{ sql: update, rows: [[size, sha256, id]], mustChange: true }]);
  }

  async release(id: string): Promise<void> {
    const update = 'UPDATE files SET held_until = ? WHERE id = ?';
    await this.database.write([{ sql: update, rows: [[NOT_HELD, id]] }]);
  }

  async chunk(fileId: string, number: number): Promise<Uint8Array | null> {
    return (await this.database.read<[Uint8Array]>(bind(CHUNK, fileId, number)))[0]?.[0] ?? null;
  }

  async bytesOf(userId: string): Promise<number> {
    const [row] = await this.database.read<[number | null]>(
      bind('SELECT CAST(sum(size) AS bigint) FROM files WHERE user_id = ?', userId),
    );
    return row?.[0] ?? 0;
  }

  async unused(now: string, id?: string): Promise<string[]> {
    const rows = await this.database.read<[string]>(
      sql(
        bind(`SELECT id FROM files WHERE held_until < ? AND NOT ${IS_USED}`, now),
        id === undefined ? '' : bind('AND id = ?', id),
      ),
    );
    return rows.flat();
  }

  async delete(id: string): Promise<void> {
    await this.database.write([
      { sql: 'DELETE FROM files WHERE id = ?', rows: [[id]] },
      { sql: 'DELETE FROM file_chunks WHERE file_id = ?', rows: [[id]] },
    ]);
  }
}
