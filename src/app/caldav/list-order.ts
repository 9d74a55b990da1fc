import { setImmediate as nextTurn } from 'node:timers/promises';
import { isSame } from '../../domain/difference.ts';
import { SLICE_BYTES } from '../read/log.ts';
import { Allowance } from '../../domain/allowance.ts';
import { allOf } from '../../domain/filter/condition.ts';
import type { Entry } from '../../domain/log.ts';
import {
  isPlacedByHand,
  orderFor,
  placedOf,
  sortNumbers,
  type Placed,
} from '../../domain/sort-numbers.ts';
import { STATUSES, type Todo } from '../../domain/todo.ts';
import { scanTodos } from '../read/scan.ts';
import { searchOf } from '../read/todos.ts';
import type { View } from '../read/view.ts';
import type { Store } from '../store.ts';

const PAGE = 500;

/** Applies one side of an entry: `after` going forward, `before` going back. True if it bears on the order. */
function apply(places: Map<string, Placed>, entry: Entry, side: 'before' | 'after'): boolean {
  if (entry.kind !== 'todo') return false;
  const fields = entry[side];
  const known = places.get(entry.todoId);
  if (fields === null) return places.delete(entry.todoId);
  if (entry.before === null || entry.after === null)
    places.set(entry.todoId, placedOf(fields as Todo));
  else if (
    known &&
    (fields.order !== undefined ||
      (fields.extras && !isSame(fields.extras.sortNumber, known.chosen)))
  ) {
    places.set(known.id, {
      ...known,
      order: fields.order ?? known.order,
      chosen: fields.extras ? fields.extras.sortNumber : known.chosen,
    });
  } else return false;
  return true;
}

const NO_NUMBERS: ReadonlyMap<string, number> = new Map();

/** Format 1 left no mark of who was put where. */
function isOrderedSinceFormat1(places: Map<string, Placed>): boolean {
  return [...places.values()].some(({ chosen }) => chosen !== undefined);
}

/** The numbers by which sync clients sort one list. Discarded todos count, so that discarding shifts none. */
export class ListOrder {
  private worked: ReadonlyMap<string, number> | null = null;
  private isAnnounced = false;
  private wasEverOrdered = false;

  private constructor(
    private readonly listId: string,
    private readonly places: Map<string, Placed>,
    private position: number,
  ) {}

  /** What is read is never older than `position`, so catching up from there misses nothing. */
  static async load(view: View, listId: string, position: number): Promise<ListOrder> {
    const places = new Map<string, Placed>();
    const search = {
      ...(await searchOf(view, { list: listId })),
      statuses: STATUSES,
      condition: allOf([]),
    };
    for await (const page of scanTodos(view, search))
      for (const todo of page) places.set(todo.id, placedOf(todo));
    return new ListOrder(listId, places, position);
  }

  get size(): number {
    return this.places.size;
  }

  /** By id. Empty while nobody has ordered the list. */
  get numbers(): ReadonlyMap<string, number> {
    if (this.worked !== null) return this.worked;
    this.isAnnounced = isOrderedSinceFormat1(this.places);
    return (this.worked = sortNumbers([...this.places.values()]));
  }

  /**
   * The numbers that count toward ETags. Those of a list that only release 1 has ordered do not: the
   * upgrade would change its ETags, and a client that is refused for an old one may drop its edit.
   */
  get announced(): ReadonlyMap<string, number> {
    const { numbers } = this;
    return this.isAnnounced ? numbers : NO_NUMBERS;
  }

  async catchUp(store: Store): Promise<void> {
    for (let isFull = true; isFull;) {
      const allowance = new Allowance(SLICE_BYTES);
      const entries = await store.entries(this.listId, this.position, PAGE, allowance);
      // Another request may have applied some of them meanwhile.
      for (const entry of entries.filter(({ position }) => position > this.position)) {
        this.position = entry.position;
        if (!apply(this.places, entry, 'after')) continue;
        const place = this.places.get(entry.todoId ?? '');
        this.wasEverOrdered ||=
          this.worked?.size !== 0 || (place !== undefined && isPlacedByHand(place));
        if (this.wasEverOrdered) this.worked = null;
      }
      isFull = entries.length === PAGE || allowance.isSpent;
      if (isFull) await nextTurn();
    }
  }

  /** The todos whose number is no longer what it was at `position`. The log need not mention them. */
  async renumberedSince(store: Store, position: number): Promise<string[]> {
    const numbers = this.announced;
    this.wasEverOrdered ||= numbers.size > 0;
    if (!this.wasEverOrdered) return [];
    const places = new Map(this.places);
    let isChanged = false;
    for (let end = this.position, size = PAGE; end > position;) {
      const start = Math.max(position, end - size);
      const entries = await store.entries(
        this.listId,
        start,
        end - start,
        new Allowance(SLICE_BYTES),
      );
      // A read that ended early lacks the newest, which come first here. A shorter one follows.
      const isWhole = entries.length === end - start || entries.length === 0;
      size = isWhole ? Math.min(size * 2, PAGE) : entries.length;
      if (!isWhole) continue;
      end = start;
      for (const entry of entries.toReversed())
        isChanged = apply(places, entry, 'before') || isChanged;
      if (start > position) await nextTurn();
    }
    if (!isChanged) return [];
    const earlier = isOrderedSinceFormat1(places) ? sortNumbers([...places.values()]) : NO_NUMBERS;
    return [...places.keys()].filter((id) => earlier.get(id) !== numbers.get(id));
  }

  /** Null means last. */
  orderFor(id: string, number: number): string | null {
    return orderFor(
      number,
      [...this.places.values()].filter((other) => other.id !== id),
      this.numbers,
    );
  }
}
