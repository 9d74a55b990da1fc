// A server keeps the pending todos of the lists in use in memory, since most reads ask for those.
// A copy answers only at exactly the log position that the request saw, so it is never stale.
import { getHeapStatistics } from 'node:v8';
import { Allowance } from '../../domain/allowance.ts';
import { allOf } from '../../domain/filter/condition.ts';
import { parseSort, sortKeyOf } from '../../domain/filter/sort.ts';
import { mergeTagCounts, type TagCount } from '../../domain/tags.ts';
import { fold } from '../../domain/text/fold.ts';
import type { Search, StoredList, StoredTodo } from '../store.ts';
import { SLICE_BYTES } from './log.ts';
import { findIn, PendingList, rowOf, termsIn, type Row } from './pending-list.ts';
import type { View } from './view.ts';

interface Slot {
  usedAt: number;
  /** Reads that it could not answer. A list is loaded once they show that it is in use. */
  misses: number;
  copy: PendingList | null;
  /** Loading takes a while, so the copy is exact only once it has caught up to this position. */
  exactFrom: number;
  isBusy: boolean;
}

/** As `sizeOf` counts, which is about what the heap holds. */
const MOST_BYTES = Math.min(80_000_000, getHeapStatistics().heap_size_limit / 8);
/** Some 5,000 usual todos. The store's indexes serve a larger list better. */
const MOST_LIST_BYTES = 3_500_000;
/** Bytes times filter terms. Beyond it the store answers, where a long search holds nobody up. */
const MOST_WORK = 8_000_000;
const MOST_ENTRIES_BEHIND = 256;
const MOST_LOADS = 4;
const LOAD_SLICE = 512;
const MISSES_UNTIL_LOADED = 3;
/** After a list has turned out too large, or found no room. */
const MISSES_UNTIL_RETRIED = 1000;
const IDLE_MS = 5 * 60_000;

/** When it is full, further lists are read from the store: swapping them in and out would cost more. */
export class PendingCache {
  private readonly slots = new Map<string, Slot>();
  private bytes = 0;
  private loads = 0;
  private readonly timer = setInterval(() => this.dropIdle(), IDLE_MS / 5).unref();

  /** Null if the store has to answer. */
  async find(view: View, search: Search, limit: number): Promise<Row[] | null> {
    if (search.statuses.join() !== 'pending') return null;
    const copies = await this.copiesOf(view, search.listIds, termsIn(search.condition));
    return copies && findIn(copies, search, limit);
  }

  async countTags(view: View): Promise<TagCount[] | null> {
    const copies = await this.copiesOf(view, view.listIds, 1);
    if (copies === null) return null;
    const counts = copies.flatMap(({ tagCounts }) => [...tagCounts]);
    return mergeTagCounts(counts.map(([name, pending]) => ({ name, pending })));
  }

  close(): void {
    clearInterval(this.timer);
  }

  private async copiesOf(
    view: View,
    listIds: readonly string[],
    terms: number,
  ): Promise<PendingList[] | null> {
    const wanted = new Set(listIds);
    const copies: PendingList[] = [];
    let bytes = 0;
    for (const stored of view.active) {
      if (!wanted.has(stored.list.id)) continue;
      const copy = await this.copyOf(view, stored);
      bytes += copy?.bytes ?? 0;
      if (copy === null || bytes * terms > MOST_WORK) return null;
      copies.push(copy);
    }
    return copies;
  }

  private async copyOf(view: View, { list, position }: StoredList): Promise<PendingList | null> {
    const key = view.epoch + list.id;
    const slot = this.slots.get(key) ?? {
      usedAt: 0,
      misses: 0,
      copy: null,
      exactFrom: 0,
      isBusy: false,
    };
    this.slots.set(key, slot);
    slot.usedAt = performance.now();
    if (!slot.isBusy && slot.copy?.position !== position) {
      slot.isBusy = true;
      try {
        if (slot.copy !== null) await this.catchUp(view, slot, slot.copy, { list, position });
        else if (++slot.misses >= MISSES_UNTIL_LOADED)
          await this.load(view, slot, { list, position });
      } finally {
        slot.isBusy = false;
      }
    }
    return slot.copy?.position === position && position >= slot.exactFrom ? slot.copy : null;
  }

  private async catchUp(
    view: View,
    slot: Slot,
    copy: PendingList,
    { list, position }: StoredList,
  ): Promise<void> {
    const behind = position - copy.position;
    if (behind < 0) return;
    const changed = await changedTodos(view, list.id, copy.position, behind);
    if (changed === null) this.keep(slot, null);
    // A todo that has changed again since can no longer be read as it was.
    else if (changed.every((row) => row.position <= position))
      this.keep(slot, copy.at(position, changed));
  }

  private async load(view: View, slot: Slot, { list, position }: StoredList): Promise<void> {
    if (this.loads >= MOST_LOADS || this.bytes + MOST_LIST_BYTES > MOST_BYTES) return;
    this.loads++;
    const rows = await pendingRowsOf(view, list.id).finally(() => this.loads--);
    if (rows === null) {
      slot.misses = -MISSES_UNTIL_RETRIED;
      return;
    }
    const { epoch, lists } = await view.store.listsOf([view.caller.userId]);
    // An Inbox that was never written to is not stored.
    const now = lists.find((stored) => stored.list.id === list.id)?.position ?? 0;
    if (epoch !== view.epoch || now < position) return;
    slot.exactFrom = now;
    this.keep(slot, new PendingList(position, rows));
  }

  private keep(slot: Slot, copy: PendingList | null): void {
    this.bytes -= slot.copy?.bytes ?? 0;
    const fits = copy !== null && copy.bytes <= Math.min(MOST_LIST_BYTES, MOST_BYTES - this.bytes);
    slot.copy = fits ? copy : null;
    slot.misses = copy === null || fits ? 0 : -MISSES_UNTIL_RETRIED;
    this.bytes += slot.copy?.bytes ?? 0;
  }

  private dropIdle(): void {
    for (const [key, slot] of this.slots) {
      if (slot.isBusy || performance.now() - slot.usedAt < IDLE_MS) continue;
      this.keep(slot, null);
      this.slots.delete(key);
    }
  }
}

/** The present state of the todos in so many entries of a list. Null if loading it anew costs less. */
async function changedTodos(
  { store }: View,
  listId: string,
  after: number,
  count: number,
): Promise<StoredTodo[] | null> {
  if (count > MOST_ENTRIES_BEHIND) return null;
  const allowance = new Allowance(SLICE_BYTES);
  const entries = await store.entries(listId, after, count, allowance);
  const ids = [...new Set(entries.flatMap(({ todoId }) => todoId ?? []))];
  const changed = ids.length === 0 ? [] : await store.todosById([listId], ids, allowance);
  return allowance.isSpent || entries.length < count ? null : changed;
}

/** Null if they are too many to keep. */
async function pendingRowsOf(view: View, listId: string): Promise<Row[] | null> {
  const search = {
    listIds: [listId],
    statuses: ['pending' as const],
    condition: allOf([]),
    sort: parseSort('createdAt'),
  };
  const rows: Row[] = [];
  const tagLists = new Map<string, { tags: string[]; folded: string[] }>();
  for (let bytes = 0; bytes <= MOST_LIST_BYTES;) {
    const last = rows.at(-1);
    const after = last ? sortKeyOf(last.todo, 'createdAt') : null;
    const allowance = new Allowance(SLICE_BYTES);
    const slice = await view.store.findTodos({ ...search, after, limit: LOAD_SLICE }, allowance);
    for (const { todo } of slice) {
      // Equal values are held once.
      todo.listId = listId;
      const key = todo.tags.join('\n');
      const shared = tagLists.get(key) ?? { tags: todo.tags, folded: todo.tags.map(fold) };
      tagLists.set(key, shared);
      todo.tags = shared.tags;
      const row = rowOf(todo, shared.folded);
      rows.push(row);
      bytes += row.bytes;
    }
    if (slice.length < LOAD_SLICE && !allowance.isSpent) return rows;
    await view.rest();
  }
  return null;
}
