import { difference } from '../difference.ts';
import { TickoffError } from '../errors.ts';

export function undoConflict(reason: string): TickoffError {
  return new TickoffError('undo_conflict', `Cannot undo: ${reason}`);
}

/** Undo must not overwrite a value that someone has set since. */
export function requireUnchanged<T extends object>(
  name: string,
  current: T,
  expected: Partial<T>,
): void {
  const changed = difference(current, expected);
  if (changed === null) return;
  throw undoConflict(
    `someone has since changed "${name}" (${Object.keys(changed.after).join(', ')})`,
  );
}
