import type { QueryParams, QueryReply } from '../../domain/catalogue/queries.ts';
import { allOf, requiredParts, type Condition } from '../../domain/filter/condition.ts';
import { parseFilter, parseSearch } from '../../domain/filter/parse.ts';
import { parseSort, type SortKey } from '../../domain/filter/sort.ts';
import { LIMITS } from '../../domain/limits.ts';
import { sizeOf } from '../../domain/size.ts';
import type { Status, Todo } from '../../domain/todo.ts';
import { presentTodos, type Search } from '../store.ts';
import {
  decodeCursor,
  decodePositions,
  encodeCursor,
  encodePositions,
  invalidCursor,
  markOf,
} from './cursor.ts';
import { exactTagFilter } from './exact-tags.ts';
import { withLookUps } from './lookups.ts';
import { bytesOf } from './pending-list.ts';
import { scanTodos } from './scan.ts';
import { StartingOrder } from './starting-order.ts';
import type { View } from './view.ts';

export type Selection = QueryParams<'todos'>;

const DEFAULT_PAGE = 100;

/** Finds a discarded todo too. */
export async function findTodo(view: View, id: string, listId?: string): Promise<Todo | undefined> {
  const listIds = view.listIds.filter((other) => other === (listId ?? other));
  const found = await view.store.todosById(listIds, [id]);
  return view.preferred(presentTodos(found));
}

/** Turns what a caller asked for into what the store is asked. */
export async function searchOf(view: View, selection: Selection): Promise<Search> {
  const { filter = '', search = '', list, priority, status, sort = 'createdAt' } = selection;
  const savedFilters = /saved:/i.test(filter) ? await view.savedFilters() : [];
  const { parsed, words } = await withLookUps(view, (lookUp) => ({
    parsed: parseFilter(filter, { clock: view.clock, lists: view.lists, savedFilters, lookUp }),
    words: parseSearch(search, lookUp),
  }));
  const parts: Condition[] = [parsed.condition, words];
  if (priority !== undefined) parts.push({ kind: 'priority', priority });
  let listIds = list === undefined ? view.listIds : [view.list(list).id];
  let statuses: Status[] =
    status === undefined
      ? parsed.statuses
      : status === 'all'
        ? [...new Set<Status>([...parsed.statuses, 'completed'])]
        : [status];

  // The indexes begin with list and status, so a filter that fixes either narrows the search.
  const required = requiredParts(allOf(parts));
  for (const part of required) {
    if (part.kind === 'list') listIds = listIds.filter((id) => id === part.listId);
    if (part.kind === 'status') statuses = statuses.filter((other) => other === part.status);
  }
  return {
    listIds,
    statuses,
    condition: allOf(required.filter(({ kind }) => kind !== 'list' && kind !== 'status')),
    sort: parseSort(sort),
    after: readCursor(view, selection)?.place ?? null,
  };
}

function readCursor(
  view: View,
  { cursor, sort = 'createdAt' }: Selection,
): { place: SortKey; positions: Map<string, number> } | null {
  if (cursor === undefined) return null;
  const [sortedBy, key, serial, ...positions] = decodeCursor(view.epoch, cursor, 'cursor');
  if (key === undefined || serial === undefined) throw invalidCursor('cursor');
  if (sortedBy !== sort) throw invalidCursor('cursor', 'belongs to another sort');
  return { place: [key, serial], positions: decodePositions(positions, 'cursor') };
}

/** What `scanTodos` would give, if that fits in a page. Null where it has to be asked. */
async function pageFromCache(view: View, search: Search, wanted: number): Promise<Todo[] | null> {
  // A later page has to find where edited todos stood when the first was read.
  if (search.after !== null && search.sort.field !== 'createdAt') return null;
  const rows = await view.cache?.find(view, search, wanted);
  if (!rows || bytesOf(rows) > LIMITS.pageBytes) return null;
  const found = rows.map(({ todo }) => todo);
  const exact = await exactTagFilter(view, search)(found);
  return exact.length < found.length ? null : found;
}

/** The cursor names a place in the sort, not a row number, so others' writes cannot shift it. */
export async function pageOfTodos(
  view: View,
  selection: Selection,
): Promise<{ todos: Todo[]; next: string | null }> {
  const { limit = DEFAULT_PAGE, sort = 'createdAt' } = selection;
  const search = await searchOf(view, selection);
  const started = readCursor(view, selection)?.positions;
  const order = new StartingOrder(view, search, (listId) => started?.get(markOf(listId)));
  const cached = await pageFromCache(view, search, limit + 1);
  const todos: Todo[] = [];
  let bytes = 0;
  for await (const slice of cached ? [cached] : scanTodos(view, search, limit + 1, order)) {
    for (const todo of slice) {
      const last = todos.at(-1);
      if (cached === null) bytes += sizeOf(todo);
      if (last && (todos.length === limit || bytes > LIMITS.pageBytes)) {
        // The cursor must fit in a URL, even for an account from before the limit held everywhere.
        const start = [...order.start]
          .slice(0, LIMITS.listsPerUser)
          .map(([id, position]) => [markOf(id), position] as const);
        const parts = [sort, ...order.sortKeyOf(last), ...encodePositions(start)];
        return { todos, next: encodeCursor(view.epoch, parts) };
      }
      todos.push(todo);
    }
  }
  return { todos, next: null };
}

type Brief = QueryReply<'pending-todos'>[number];

/** A todo as `pending-todos` gives it. */
export function briefOf({ id, createdAt, title }: Todo): Brief {
  return { id, timestamp: Date.parse(createdAt), title };
}

export async function* scanBriefs(view: View, search: Search): AsyncGenerator<Brief[]> {
  for await (const page of scanTodos(view, search)) yield page.map(briefOf);
}

export async function collect<Item>(pages: AsyncIterable<Item[]>): Promise<Item[]> {
  const items: Item[] = [];
  for await (const page of pages) items.push(...page);
  return items;
}
