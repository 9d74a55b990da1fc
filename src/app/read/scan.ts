import { Allowance } from '../../domain/allowance.ts';
import { matches } from '../../domain/filter/condition.ts';
import { compareSortKeys, sortKeyOf, type SortKey } from '../../domain/filter/sort.ts';
import { sizeOf } from '../../domain/size.ts';
import { statusOf, type Todo } from '../../domain/todo.ts';
import { presentTodos } from '../store.ts';
import { exactTagFilter } from './exact-tags.ts';
import { SLICE, SLICE_BYTES } from './log.ts';
import { scanById } from './rows.ts';
import { StartingOrder } from './starting-order.ts';
import type { View } from './view.ts';
import type { Search } from '../store.ts';

const MANY_LISTS = 20;

interface Slice {
  todos: Todo[];
  /** Where the next one begins, or null if this is the last. */
  end: SortKey | null;
}

/** Every match, or at least `wanted`, a slice at a time, with room for other requests in between. */
export async function* scanTodos(
  view: View,
  search: Search,
  wanted = Infinity,
  order = new StartingOrder(view, search),
): AsyncGenerator<Todo[]> {
  const withExactTags = exactTagFilter(view, search);
  // Each slice looks into every list, so over many lists it pays to take fewer and larger ones.
  const most = search.listIds.length > MANY_LISTS ? 4 * SLICE : SLICE;
  for (let { after } = search, left = wanted, limit = Math.min(left, most); ;) {
    const query = { ...search, after, limit };
    const allowance = new Allowance(SLICE_BYTES);
    const found = (await view.store.findTodos(query, allowance)).map(({ todo }) => todo);
    const last = allowance.isSpent ? found.at(-1) : found[query.limit - 1];
    await order.catchUp();
    const stored = { todos: found, end: last ? sortKeyOf(last, search.sort.field) : null };
    const { todos: ordered, end } =
      order.pinned.length === 0 ? stored : await inStartingOrder(view, query, stored, order);
    const todos = await withExactTags(ordered);
    if (todos.length > 0) yield todos;
    left -= todos.length;
    if (end === null || left <= 0) return;
    after = end;
    // Where todos are being dropped, asking for only the few still wanted could take many rounds.
    limit = todos.length < ordered.length ? SLICE : Math.min(left, most);
    // A store may have to sort as many as it is asked for, however few it then gives.
    if (allowance.isSpent) limit = Math.min(limit, found.length * 2);
    await view.rest();
  }
}

/** Takes out the todos that an edit has moved into the slice, and puts back those moved out. */
async function inStartingOrder(
  view: View,
  { listIds, statuses, condition, sort, after }: Search,
  slice: Slice,
  order: StartingOrder,
): Promise<Slice> {
  const compare = (a: SortKey, b: SortKey): number => compareSortKeys(a, b, sort);
  const isBetween = (place: SortKey, end: SortKey | null): boolean =>
    (after === null || compare(place, after) > 0) && (end === null || compare(place, end) <= 0);
  const pins = order.pinned
    .filter(({ place }) => isBetween(place, slice.end))
    .sort((a, b) => compare(a.place, b.place))
    .slice(0, SLICE);
  let end = pins[SLICE - 1]?.place ?? slice.end;
  const movedOut: Todo[] = [];
  let bytes = 0;
  for (const { id, place } of pins) {
    for await (const rows of scanById(view, listIds, [id])) {
      for (const todo of presentTodos(rows)) {
        const isAtPlace = order.isPinned(todo) && todo.serial === place[1];
        if (!isAtPlace || !statuses.includes(statusOf(todo)) || !matches(condition, todo)) continue;
        movedOut.push(todo);
        bytes += sizeOf(todo);
      }
    }
    if (bytes >= SLICE_BYTES) {
      end = place;
      break;
    }
    await view.rest();
  }
  const todos = [...slice.todos.filter((todo) => !order.isPinned(todo)), ...movedOut]
    .filter((todo) => isBetween(order.sortKeyOf(todo), end))
    .sort((a, b) => compare(order.sortKeyOf(a), order.sortKeyOf(b)));
  return { todos, end };
}
