import type {
  Commit,
  FileChunk,
  ItemState,
  Piece,
  StoredFile,
  StoredRecord,
} from '../app/store.ts';
import type { Item } from '../domain/kinds/items.ts';

/** Sorts pieces by kind, as a commit in which everything is new. */
export function byKind(
  pieces: Piece[],
): Omit<Commit, 'epoch'> & { records: StoredRecord[]; files: StoredFile[]; chunks: FileChunk[] } {
  return {
    records: pieces.flatMap((piece) => ('record' in piece ? piece.record : [])),
    files: pieces.flatMap((piece) => ('file' in piece ? piece.file : [])),
    chunks: pieces.flatMap((piece) => ('chunk' in piece ? piece.chunk : [])),
    lists: pieces.flatMap((piece) => ('list' in piece ? { ...piece.list, was: null } : [])),
    entries: pieces.flatMap((piece) => ('entry' in piece ? piece.entry : [])),
    todos: pieces.flatMap((piece) => ('todo' in piece ? { ...piece.todo, was: null } : [])),
    items: pieces.flatMap((piece) => ('item' in piece ? stateOf(piece.item) : [])),
    receipts: pieces.flatMap((piece) => ('receipt' in piece ? piece.receipt : [])),
  };
}

/** For an item that comes from a backup or a migration. Every entry still to come is later than 0. */
export function stateOf(item: Item): ItemState {
  const { kind, listId, todoId, id } = item;
  return { kind, listId, todoId, id, position: 0, item };
}
