import { messageOf, TickoffError } from '../domain/errors.ts';

export const DAMAGED = 'the data file is damaged; restore a backup';

/** The message reaches clients, so it names no path or address. The cause is for the log. */
export function unavailable(reason: string, cause: unknown): TickoffError {
  return new TickoffError('store_unavailable', `The store is unavailable: ${reason}`, { cause });
}

/** A store could not be opened. The message is for whoever runs Tickoff, and says what to do. */
export class StoreOpenError extends Error {
  override readonly name = 'StoreOpenError';
}

export function newerVersion(where: string, found: number, known: number): StoreOpenError {
  return new StoreOpenError(
    `${where} was written by a newer Tickoff (format ${found}; this one reads up to ${known}). ` +
      'It was left untouched. Upgrade Tickoff to open it.',
  );
}

/** The driver's own error. A name with several addresses fails once for each. */
export function causeOf(error: unknown): unknown {
  const cause = error instanceof TickoffError ? (error.cause ?? error) : error;
  return cause instanceof AggregateError ? cause.errors[0] : cause;
}

/** For a database server. `where` holds no secret. The driver's error may, so it is not kept. */
export function cannotOpen(
  where: string,
  error: unknown,
  advice = 'Check that the database is running, and its address, user and password.',
): StoreOpenError {
  if (error instanceof StoreOpenError) return error;
  const reason = messageOf(causeOf(error))
    .replace(/"?[\w+]+:\/\/.*/s, 'its URL')
    .replace(/\.$/, '');
  return new StoreOpenError(`Cannot open ${where}: ${reason}. ${advice}`);
}
