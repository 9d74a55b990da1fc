// Loads the todos that refer to something which a command is about to take away or copy.
import { Allowance } from '../../domain/allowance.ts';
import { chunksOf } from '../../domain/chunks.ts';
import { allOf, anyOf } from '../../domain/filter/condition.ts';
import { hasOneOf } from '../../domain/filter/lookups.ts';
import type { Item } from '../../domain/kinds/items.ts';
import type { List } from '../../domain/list.ts';
import { LIMITS } from '../../domain/limits.ts';
import { memberOf } from '../../domain/membership.ts';
import type { Leaving } from '../../domain/rules/needs.ts';
import { listsToRetag } from '../../domain/rules/tags.ts';
import { fold } from '../../domain/text/fold.ts';
import { STATUSES } from '../../domain/todo.ts';
import type { ItemQuery, Store, StoredTodo, TodoQuery } from '../store.ts';

/** The part of the write path's `Reader` that this needs. */
interface Loading {
  store: Store;
  lists: readonly List[];
  items: Iterable<Item>;
  userIds: ReadonlyMap<string, string | undefined>;
  loadItems(query: Omit<ItemQuery, 'listIds'>): Promise<unknown>;
  add(rows: readonly StoredTodo[]): void;
  loadRows(read: (allowance: Allowance) => Promise<StoredTodo[]>): Promise<StoredTodo[]>;
}

const ASSIGNED_BYTES = 2_000_000;
const TODOS_AT_ONCE = 500;
const NO_LIMIT = 2 ** 31 - 1;
const FROM_THE_START: Pick<TodoQuery, 'sort' | 'after'> = {
  sort: { field: 'createdAt', descending: true },
  after: null,
};

/**
 * Pending ones first, and only so many: nobody may be kept on a list by being assigned too much.
 * The rest keep an id that is no member's, which counts as nobody's.
 */
export async function loadAssigned(
  reader: Loading,
  listIds: readonly string[],
  userIds: readonly string[],
): Promise<void> {
  const own = listIds.filter((listId) => reader.lists.some(({ id }) => id === listId));
  if (own.length === 0 || userIds.length === 0) return;
  const condition = anyOf([hasOneOf('assigneeId', userIds), hasOneOf('rotation', userIds)]);
  const allowance = new Allowance(ASSIGNED_BYTES);
  let limit: number = LIMITS.unassignedAtOnce;
  for (const status of STATUSES) {
    const rows = await reader.store.findTodos(
      { listIds: own, statuses: [status], condition, ...FROM_THE_START, limit },
      allowance,
    );
    reader.add(rows);
    limit -= rows.length;
    if (limit === 0 || allowance.isSpent) return;
  }
}

/** One search for each person, however many lists they leave. */
export async function loadLeaving(
  reader: Loading,
  me: string,
  all: readonly Leaving[],
): Promise<void> {
  for (const email of new Set(all.map((leaving) => leaving.email))) {
    const userId = email === undefined ? me : reader.userIds.get(email);
    if (userId === undefined) continue;
    const theirs = all.filter((leaving) => leaving.email === email);
    const listIds = new Set(theirs.map(({ listId }) => listId));
    const senders = new Set(theirs.flatMap(({ invitedBy }) => invitedBy ?? []));
    const lists = reader.lists.filter(
      (list) => listIds.has(list.id) || senders.has(memberOf(list, me)?.invitedBy ?? ''),
    );
    await loadAssigned(
      reader,
      lists.map(({ id }) => id),
      [userId],
    );
  }
}

/** A command that finds too many todos here is refused by its budget. */
function loadAll(
  reader: Loading,
  search: Pick<TodoQuery, 'listIds' | 'statuses' | 'condition'>,
): Promise<StoredTodo[]> {
  const query = { ...search, ...FROM_THE_START, limit: NO_LIMIT };
  return reader.loadRows((allowance) => reader.store.findTodos(query, allowance));
}

/** The sections must be loaded. */
export async function loadInSections(reader: Loading, ids: readonly string[]): Promise<void> {
  if (ids.length === 0) return;
  const sections = [...reader.items].filter(
    ({ kind, id }) => kind === 'section' && ids.includes(id),
  );
  for (const { listId, id } of sections) {
    const condition = hasOneOf('sectionId', [id]);
    await loadAll(reader, { listIds: [listId], statuses: STATUSES, condition });
  }
}

export async function loadTagged(
  reader: Loading,
  me: string,
  tags: readonly string[],
): Promise<void> {
  if (tags.length === 0) return;
  const listIds = listsToRetag(reader.lists, me);
  for (const tag of listIds.length === 0 ? [] : tags) {
    const condition = { kind: 'tag', tag: fold(tag) } as const;
    await loadAll(reader, { listIds, statuses: STATUSES, condition });
  }
}

export async function loadWholeLists(reader: Loading, ids: readonly string[]): Promise<void> {
  if (ids.length === 0) return;
  for (const { id } of reader.lists.filter((list) => ids.includes(list.id))) {
    const statuses = ['pending', 'completed'] as const;
    const rows = await loadAll(reader, { listIds: [id], statuses, condition: allOf([]) });
    for (const some of chunksOf(rows, TODOS_AT_ONCE))
      await reader.loadItems({ kinds: ['attachment'], todoIds: some.map(({ todo }) => todo.id) });
  }
}
