// Brings what an older format stored up to date. Stores, backups and the browser all call this as
// they read, so no log is ever rewritten. A document that is up to date passes unchanged.
import { difference } from './difference.ts';
import type { SavedFilter, SavedFilterItem } from './kinds/saved-filter.ts';
import { nameKey, type List } from './list.ts';
import type { Change, ItemChange, ListChange, TodoChange } from './log.ts';
import { wholeTodo, type SparseTodo } from './todo-fields.ts';

/** Stores, backups, the JSON export and the browser's copy all carry this number. */
export const FORMAT = 2;

/** In format 1, a list held its saved filters. */
type WithFilters<T> = T & { filters?: SavedFilter[] };
export type AnyFormatList = WithFilters<Omit<List, 'formerNames'>>;

/** In format 1, a change had no `kind`, and was about the list if it named no todo. */
export type AnyFormatChange = Change | Omit<TodoChange, 'kind'> | Omit<ListChange, 'kind'>;

export function upgradeList<T extends AnyFormatList>(
  list: T,
): Omit<T, 'filters'> & Pick<List, 'formerNames'> {
  return { formerNames: [], ...withoutFilters(list) };
}

/** An entry of format 1 still shows the filters as it logged them, but they are no field of a list. */
export function withoutFilters<T extends object>({
  filters,
  ...fields
}: WithFilters<T>): Omit<T, 'filters'> {
  return fields;
}

/** The child items that an older list held in itself. */
export function itemsInList({
  id: listId,
  filters = [],
}: WithFilters<Pick<List, 'id'>>): SavedFilterItem[] {
  return filters.map(({ name, filter }, index) => ({
    kind: 'saved-filter',
    listId,
    todoId: null,
    id: nameKey(name),
    // Sorts before every serial that is made from a clock.
    serial: String(index).padStart(6, '0'),
    name,
    filter,
  }));
}

export function upgradeChange<T extends AnyFormatChange>(
  stored: T,
): Omit<T, keyof Change> & Change {
  const change = { kind: stored.todoId === null ? 'list' : 'todo', ...stored } as T & Change;
  if (change.kind === 'list') return { ...change, ...filterChangesIn(change) };
  if (change.kind !== 'todo') return change;
  if (change.before === null) change.after = wholeTodo(change.after as SparseTodo);
  else if (change.after === null) change.before = wholeTodo(change.before as SparseTodo);
  return change;
}

/** What became of each filter, between two versions of the whole set. */
function filterChangesIn({ listId, before, after }: ListChange): Pick<ListChange, 'itemChanges'> {
  const byId = (side: WithFilters<Partial<List>> | null): Map<string, SavedFilterItem> =>
    new Map(itemsInList({ id: listId, filters: side?.filters }).map((item) => [item.id, item]));
  const [olds, news] = [byId(before), byId(after)];
  const itemChanges = [...new Set([...olds.keys(), ...news.keys()])].flatMap(
    (itemId): ItemChange[] => {
      const [old = null, now = null] = [olds.get(itemId), news.get(itemId)];
      const changed = old && now ? difference(old, now) : { before: old, after: now };
      return changed ? [{ kind: 'saved-filter', listId, todoId: null, itemId, ...changed }] : [];
    },
  );
  return itemChanges.length === 0 ? {} : { itemChanges };
}
