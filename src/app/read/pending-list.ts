import { matches, type Condition, type Folded } from '../../domain/filter/condition.ts';
import { searchTextOf } from '../../domain/filter/search.ts';
import {
  compareSortKeys,
  sortKeyOf,
  type SortField,
  type SortKey,
} from '../../domain/filter/sort.ts';
import { sizeOf } from '../../domain/size.ts';
import { fold } from '../../domain/text/fold.ts';
import { statusOf, type Todo } from '../../domain/todo.ts';
import type { Search, StoredTodo } from '../store.ts';

export interface Row extends Folded {
  todo: Todo;
  bytes: number;
  /** No other row has it, so an answer can tell which of its todos are unchanged without holding them. */
  stamp: number;
}

let lastStamp = 0;

export function rowOf(todo: Todo, tags: readonly string[] = todo.tags.map(fold)): Row {
  const text = searchTextOf(todo);
  return { todo, text, tags, bytes: sizeOf(todo) + sizeOf(text), stamp: ++lastStamp };
}

export function bytesOf(rows: readonly Row[]): number {
  return rows.reduce((sum, row) => sum + row.bytes, 0);
}

function addTags(
  counts: Map<string, number>,
  rows: Iterable<Row>,
  step: 1 | -1,
): Map<string, number> {
  for (const { todo } of rows) {
    for (const name of todo.tags) {
      const count = (counts.get(name) ?? 0) + step;
      if (count === 0) counts.delete(name);
      else counts.set(name, count);
    }
  }
  return counts;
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
  /** `rows` rise by `createdAt`. Each other order is made when it is first asked for. */
  constructor(
    readonly position: number,
    readonly rows: readonly Row[],
    private readonly orders = new Map<SortField, readonly Row[]>([['createdAt', rows]]),
    readonly bytes = bytesOf(rows),
    readonly tagCounts: ReadonlyMap<string, number> = addTags(new Map(), rows, 1),
  ) {}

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
    const bytes = this.bytes - bytesOf([...leaving]) + bytesOf(coming);
    const tagCounts = addTags(addTags(new Map(this.tagCounts), leaving, -1), coming, 1);
    return new PendingList(position, orders.get('createdAt') ?? [], orders, bytes, tagCounts);
  }

  /** Gives a function for the next match, in the order that a store would give them. */
  matching({ condition, sort, after }: Search): () => Row | undefined {
    const rows = this.risingBy(sort.field);
    const step = sort.descending ? -1 : 1;
    let index = sort.descending ? rows.length - 1 : 0;
    if (after !== null) {
      // No serial holds a NUL, so this key comes right after the cursor's.
      const key: SortKey = sort.descending ? after : [after[0], `${after[1]}\0`];
      index = countBefore(rows, sort.field, key) - Number(sort.descending);
    }
    return () => {
      while (index >= 0 && index < rows.length) {
        const row = rows[index] as Row;
        index += step;
        if (matches(condition, row.todo, row)) return row;
      }
      return undefined;
    };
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
export function findIn(lists: readonly PendingList[], search: Search, limit: number): Row[] {
  const { field, descending } = search.sort;
  /** Each list's next match, rising. */
  const heads: { todo: Todo; row: Row; next: () => Row | undefined }[] = [];
  function advance(next: () => Row | undefined): void {
    const row = next();
    if (row === undefined) return;
    const { todo } = row;
    heads.splice(countBefore(heads, field, sortKeyOf(todo, field)), 0, { todo, row, next });
  }
  for (const list of lists) advance(list.matching(search));
  const found: Row[] = [];
  while (found.length < limit) {
    const head = descending ? heads.pop() : heads.shift();
    if (head === undefined) break;
    found.push(head.row);
    if (heads.length > 0) advance(head.next);
    // The last list has no other to be compared with.
    else for (let row; found.length < limit && (row = head.next());) found.push(row);
  }
  return found;
}

/** How many simple comparisons a condition is made of, at least one. */
export function termsIn(condition: Condition): number {
  if (condition.kind === 'not') return termsIn(condition.part);
  if (condition.kind !== 'and' && condition.kind !== 'or') return 1;
  return condition.parts.reduce((sum, part) => sum + termsIn(part), 0) || 1;
}
