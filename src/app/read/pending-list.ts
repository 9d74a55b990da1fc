import { matches, type Condition } from '../../domain/filter/condition.ts';
import { searchTextOf } from '../../domain/filter/search.ts';
import {
  compareSortKeys,
  sortKeyOf,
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

/** How many of the rows, which rise by this field, come before the key. */
function countBefore(rows: readonly Pick<Row, 'todo'>[], field: SortField, key: SortKey): number {
  const rising = { field, descending: false };
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    const { todo } = rows[middle] as Pick<Row, 'todo'>;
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

  /** The matches, in the order that a store would give them. */
  *matching({ condition, sort, after }: Search): Generator<Todo, undefined> {
    const rows = this.risingBy(sort.field);
    const step = sort.descending ? -1 : 1;
    let index = sort.descending ? rows.length - 1 : 0;
    if (after !== null) {
      // No serial holds a NUL, so this key comes right after the cursor's.
      const key: SortKey = sort.descending ? after : [after[0], `${after[1]}\0`];
      index = countBefore(rows, sort.field, key) - Number(sort.descending);
    }
    for (; index >= 0 && index < rows.length; index += step) {
      const { todo, text } = rows[index] as Row;
      if (matches(condition, todo, text)) yield todo;
    }
  }

  private risingBy(field: SortField): readonly Row[] {
    const rows =
      this.orders.get(field) ??
      this.rows
        .map((row) => ({ row, key: sortKeyOf(row.todo, field) }))
        .sort((a, b) => compareSortKeys(a.key, b.key, { field, descending: false }))
        .map(({ row }) => row);
    this.orders.set(field, rows);
    return rows;
  }
}

/** The first `limit` matches in several lists. Each is read only as far as the page takes from it. */
export function findIn(lists: readonly PendingList[], search: Search, limit: number): Todo[] {
  const { field, descending } = search.sort;
  /** Each list's next match, rising. */
  const heads: { todo: Todo; rest: Generator<Todo, undefined> }[] = [];
  function advance(rest: Generator<Todo, undefined>): void {
    const todo = rest.next().value;
    if (todo) heads.splice(countBefore(heads, field, sortKeyOf(todo, field)), 0, { todo, rest });
  }
  for (const list of lists) advance(list.matching(search));
  const found: Todo[] = [];
  while (found.length < limit) {
    const head = descending ? heads.pop() : heads.shift();
    if (head === undefined) break;
    found.push(head.todo);
    advance(head.rest);
  }
  return found;
}

/** How many simple comparisons a condition is made of, at least one. */
export function termsIn(condition: Condition): number {
  if (condition.kind === 'not') return termsIn(condition.part);
  if (condition.kind !== 'and' && condition.kind !== 'or') return 1;
  return condition.parts.reduce((sum, part) => sum + termsIn(part), 0) || 1;
}
