import { createHash } from 'node:crypto';
import { TickoffError } from '../../domain/errors.ts';
import { isStorable } from '../../domain/text/safe.ts';

const MARK_LENGTH = 8;

/** A cursor is opaque to clients, and names the epoch that it belongs to. */
export function encodeCursor(epoch: string, parts: readonly string[]): string {
  return Buffer.from([epoch, ...parts].join('\0')).toString('base64url');
}

export function decodeCursor(epoch: string, cursor: string, field: string): string[] {
  const [madeIn = '', ...parts] = Buffer.from(cursor, 'base64url').toString().split('\0');
  if (!/^[0-9a-f]{12}$/.test(madeIn) || !parts.every(isStorable)) throw invalidCursor(field);
  if (madeIn !== epoch) throw expiredCursor();
  return parts;
}

/** A cursor may hold a position for every list and must fit in a URL, so lists go by a short mark. */
export function markOf(listId: string): string {
  return createHash('sha1').update(listId).digest('base64url').slice(0, MARK_LENGTH);
}

export function encodePositions(byMark: Iterable<readonly [string, number]>): string[] {
  return [...byMark].map(([mark, position]) => `${mark}${position}`);
}

/** Gives each list's position, under the list's short mark. See `markOf`. */
export function decodePositions(parts: readonly string[], field: string): Map<string, number> {
  if (!parts.every((part) => /^[\w-]{8}\d{1,15}$/.test(part))) throw invalidCursor(field);
  return new Map(
    parts.map((part) => [part.slice(0, MARK_LENGTH), Number(part.slice(MARK_LENGTH))]),
  );
}

export function invalidCursor(
  field: string,
  cause = 'is not a cursor that this query gave',
): TickoffError {
  return new TickoffError('invalid_cursor', `${field} ${cause}`, { issues: [{ field, cause }] });
}

export function expiredCursor(): TickoffError {
  return new TickoffError(
    'cursor_expired',
    'The cursor is from another store or from before a restore. Start again without it',
  );
}
