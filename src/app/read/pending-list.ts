import { matches, type Condition } from '../../domain/filter/condition.ts';
import { searchTextOf } from '../../domain/filter/search.ts';
import {
  compareSortKeys,
  sortKeyOf,
  type Sort,
  type SortField,
  type SortKey,
} from '../../domain/filter/sort.ts';
import { sizeOf } from '../../domain/size.ts';
import { statusOf, type Todo } from '../../domain/todo.ts';
import type { Search, StoredTodo } from '../store.ts';

export interface Row {
  todo: Todo;
  /** What a search looks in. Folding it anew for each search would cost more than the search. */
  text: string;
  bytes: number;
}

export function rowOf(todo: Todo): Row {
  const text = searchTextOf(todo);
  return { todo, text, bytes: sizeOf(todo) + sizeOf(text) };
}

export function inOrder<Item>(items: Item[], sort: Sort, todoOf: (item: Item) => Todo): Item[] {
  return items
    .map((item) => ({ item, key: sortKeyOf(todoOf(item), sort.field) }))
    .sort((a, b) => compareSortKeys(a.key, b.key, sort))
    .map(({ item }) => item);
}

/** How many of the rows, which rise by this field, come before the key. */
function countBefore(rows: readonly Row[], field: SortField, key: SortKey): number {
  const rising = { field, descending: false };
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    const { todo } = rows[middle] as Row;
    if (compareSortKeys(sortKeyOf(todo, field), key, rising) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** One list's pending todos at one position of its log. A later position makes a new one. */
export class PendingList {
  readonly bytes: number;

  /** `rows` rise by `createdAt`. Each other order is made when it is first asked for. */
  constructor(
    readonly position: number,
    readonly rows: readonly Row[],
    private readonly orders = new Map<SortField, readonly Row[]>([['createdAt', rows]]),
  ) {
    this.bytes = rows.reduce((sum, row) => sum + row.bytes, 0);
  }

  /** `changed` holds the new state of every todo that the log has touched in between. */
  at(position: number, changed: readonly StoredTodo[]): PendingList {
    const ids = new Set(changed.map(({ todo }) => todo.id));
    const leaving = new Set(this.rows.filter(({ todo }) => ids.has(todo.id)));
    const coming = changed
      .filter(({ todo, gone }) => !gone && statusOf(todo) === 'pending')
      .map(({ todo }) => rowOf(todo));
    const orders = new Map<SortField, readonly Row[]>();
    for (const [field, old] of this.orders) {
      const rows = leaving.size === 0 ? [...old] : old.filter((row) => !leaving.has(row));
      for (const row of coming)
        rows.splice(countBefore(rows, field, sortKeyOf(row.todo, field)), 0, row);
      orders.set(field, rows);
    }
    return new PendingList(position, orders.get('createdAt') ?? [], orders);
  }

  /** The first `limit` matches, as a store would give them. */
  find({ condition, sort, after }: Omit<Search, 'listIds' | 'statuses'>, limit: number): Todo[] {
    const rows = this.risingBy(sort.field);
    const step = sort.descending ? -1 : 1;
    let index = sort.descending ? rows.length - 1 : 0;
    if (after !== null) {
      // No serial holds a NUL, so this key comes right after the cursor's.
      const key: SortKey = sort.descending ? after : [after[0], `${after[1]}\0`];
      index = countBefore(rows, sort.field, key) - Number(sort.descending);
    }
    const found: Todo[] = [];
    for (; index >= 0 && index < rows.length && found.length < limit; index += step) {
      const { todo, text } = rows[index] as Row;
      if (matches(condition, todo, text)) found.push(todo);
    }
    return found;
  }

  private risingBy(field: SortField): readonly Row[] {
    const rows =
      this.orders.get(field) ??
      inOrder([...this.rows], { field, descending: false }, ({ todo }) => todo);
    this.orders.set(field, rows);
    return rows;
  }
}

/** How many simple comparisons a condition is made of, at least one. */
export function termsIn(condition: Condition): number {
  if (condition.kind === 'not') return termsIn(condition.part);
  if (condition.kind !== 'and' && condition.kind !== 'or') return 1;
  return condition.parts.reduce((sum, part) => sum + termsIn(part), 0) || 1;
}
