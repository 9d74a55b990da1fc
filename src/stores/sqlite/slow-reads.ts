// SQLite answers on the thread that asks, and a search that no index narrows can take seconds.
// Such a search looks at the clock as it goes, and one that runs late starts again on a thread.
import { codeOf, TickoffError } from '../../domain/errors.ts';

/** An SQL function that gives 0, or throws once the read has had its time. */
export const ON_TIME = 'zero_if_on_time';
export const LATE = 'TICKOFF_LATE';
export const QUICK_READ_MS = 25;
export const SLOW_READ_MS = 30_000;

export function isLate(error: unknown): boolean {
  return codeOf(error) === LATE;
}

export function searchTooSlow(): TickoffError {
  return new TickoffError(
    'too_large',
    `The search would take more than ${SLOW_READ_MS / 1000} seconds. Use fewer terms, or name a list`,
  );
}
