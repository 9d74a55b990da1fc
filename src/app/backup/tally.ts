import { USER_KIND } from '../accounts/users.ts';
import type { Piece } from '../store.ts';

/** What a store or a backup holds, in the terms that people know. */
export interface Tally {
  accounts: number;
  lists: number;
  todos: number;
  entries: number;
}

/** Told after each piece or batch how far the work has come. */
export type Progress = (done: Tally) => void;

export function emptyTally(): Tally {
  return { accounts: 0, lists: 0, todos: 0, entries: 0 };
}

export function count(tally: Tally, piece: Piece): void {
  if ('record' in piece && piece.record.kind === USER_KIND) tally.accounts++;
  else if ('list' in piece) tally.lists++;
  else if ('entry' in piece) tally.entries++;
  else if ('todo' in piece && !piece.todo.gone) tally.todos++;
}

/** Passes the pieces on, and counts them. */
export async function* counted(
  pieces: AsyncIterable<Piece>,
  tally: Tally,
  progress?: Progress,
): AsyncGenerator<Piece> {
  for await (const piece of pieces) {
    count(tally, piece);
    progress?.(tally);
    yield piece;
  }
}

/** The secrets that a server makes for itself at its first start are nobody's data. */
export async function hasData(pieces: AsyncIterable<Piece>): Promise<boolean> {
  for await (const piece of pieces)
    if (!('record' in piece) || piece.record.kind === USER_KIND) return true;
  return false;
}
