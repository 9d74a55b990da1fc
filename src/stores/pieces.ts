import type { Commit, Piece, StoredRecord } from '../app/store.ts';

/** Sorts pieces by kind, as a commit in which everything is new. */
export function byKind(pieces: Piece[]): Omit<Commit, 'epoch'> & { records: StoredRecord[] } {
  return {
    records: pieces.flatMap((piece) => ('record' in piece ? piece.record : [])),
    lists: pieces.flatMap((piece) => ('list' in piece ? { ...piece.list, was: null } : [])),
    entries: pieces.flatMap((piece) => ('entry' in piece ? piece.entry : [])),
    todos: pieces.flatMap((piece) => ('todo' in piece ? { ...piece.todo, was: null } : [])),
    receipts: pieces.flatMap((piece) => ('receipt' in piece ? piece.receipt : [])),
  };
}
