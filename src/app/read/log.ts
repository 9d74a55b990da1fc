// Reads of the log, a slice at a time: neither a list's log nor one todo's history fits in memory.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Allowance } from '../../domain/allowance.ts';
import type { Instant } from '../../domain/dates/when.ts';
import { completionOf, type Entry } from '../../domain/log.ts';
import type { CompletionSlice, Store } from '../store.ts';

/** Read at once: few enough rows and bytes that other requests hardly wait. */
export const SLICE = 128;
export const SLICE_BYTES = 1_000_000;
const FIRST_LINKS = 8;

/** A list's entries after the position `after`, up to and with `to`. */
export async function* scanEntries(
  store: Store,
  listId: string,
  after: number,
  to: number,
): AsyncGenerator<Entry[]> {
  for (let at = after; at < to;) {
    if (at > after) await nextTurn();
    const count = Math.min(to - at, SLICE);
    const slice = await store.entries(listId, at, count, new Allowance(SLICE_BYTES));
    if (slice.length === 0) return;
    yield slice;
    at += slice.length;
  }
}

/** The entries about a todo and its items in one list, newest first, from the one at `position`. */
export async function* scanChain(
  store: Store,
  { listId, id }: { listId: string; id: string },
  position: number,
): AsyncGenerator<Entry> {
  // Most callers stop early, so the slices start small.
  for (let from = position, limit = FIRST_LINKS; from > 0;) {
    if (from < position) await nextTurn();
    const slice = await store.entriesAbout(listId, id, { from, limit }, new Allowance(SLICE_BYTES));
    yield* slice;
    from = slice.at(-1)?.previous ?? 0;
    limit = Math.min(slice.length * 2, SLICE);
  }
}

/** A list's entries whose completion is at `since` or later, in order of that time. */
export async function* scanCompletions(
  store: Store,
  listId: string,
  since: Instant,
): AsyncGenerator<Entry> {
  for (let after: CompletionSlice['after'] = [since, 0]; ;) {
    const allowance = new Allowance(SLICE_BYTES);
    const slice: Entry[] = await store.entriesWithCompletion(
      listId,
      { after, limit: SLICE },
      allowance,
    );
    yield* slice;
    const last = slice.at(-1);
    if (last === undefined || (slice.length < SLICE && !allowance.isSpent)) return;
    after = [completionOf(last)?.at ?? since, last.position];
    await nextTurn();
  }
}
