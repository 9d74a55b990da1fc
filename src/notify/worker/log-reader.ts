import { addsMember } from '../../app/notices/happenings.ts';
import { scanEntries, SLICE, SLICE_BYTES } from '../../app/read/log.ts';
import type { View } from '../../app/read/view.ts';
import type { StoredList } from '../../app/store.ts';
import { Allowance } from '../../domain/allowance.ts';
import type { Entry } from '../../domain/log.ts';
import type { Progress } from '../destinations.ts';

/** Of one reading, over all lists. */
const MOST_ENTRIES = 256;

function restoresList(entry: Entry): boolean {
  return entry.kind === 'list' && entry.after.discardedAt === null;
}

/** A list that is new to someone is read from where they joined or got it back: its past is no news. */
async function positionOfJoining(view: View, { list, position }: StoredList): Promise<number> {
  const isJoining = (entry: Entry): boolean =>
    addsMember(entry, view.caller.userId) || restoresList(entry);
  for (let end = position; end > 0; end -= SLICE) {
    const start = Math.max(0, end - SLICE);
    let joining: Entry | undefined;
    for await (const entries of scanEntries(view.store, list.id, start, end))
      joining = entries.findLast(isJoining) ?? joining;
    if (joining !== undefined) return joining.position - 1;
  }
  return 0;
}

/** The positions for the lists that the person has now. */
export async function positionsFor(
  view: View,
  known: Progress['positions'],
): Promise<Progress['positions']> {
  const positions: Progress['positions'] = {};
  for (const stored of view.all)
    positions[stored.list.id] = known[stored.list.id] ?? (await positionOfJoining(view, stored));
  return positions;
}

/** The next entries of these lists: each list's in its own order, and the lists merged by time. */
export async function entriesAfter(
  view: View,
  lists: readonly StoredList[],
  positions: Progress['positions'],
): Promise<{ entries: Entry[]; more: boolean }> {
  const behind = lists.filter(({ list, position }) => position > (positions[list.id] ?? 0));
  const share = Math.ceil(MOST_ENTRIES / Math.max(2, behind.length));
  const queues: { entries: Entry[]; end: number }[] = [];
  for (const { list, position: end } of behind) {
    const after = positions[list.id] ?? 0;
    const entries = await view.store.entries(
      list.id,
      after,
      Math.min(share, end - after),
      new Allowance(Math.ceil(SLICE_BYTES / behind.length)),
    );
    queues.push({ entries, end });
  }
  const entries: Entry[] = [];
  const timeOf = (queue: { entries: Entry[] }): string => queue.entries[0]?.at ?? '~';
  for (;;) {
    const queue = queues.reduce((a, b) => (timeOf(b) < timeOf(a) ? b : a), queues[0] ?? NO_QUEUE);
    const entry = queue.entries.shift();
    if (entry === undefined) return { entries, more: false };
    entries.push(entry);
    // What this list has beyond its slice may be older than what the others have left.
    if (queue.entries.length === 0 && entry.position < queue.end) return { entries, more: true };
  }
}

const NO_QUEUE = { entries: [] as Entry[], end: 0 };
