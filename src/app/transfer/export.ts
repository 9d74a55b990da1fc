import type { ExportOptions } from '../../domain/catalogue/transfer.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import type { SavedFilter } from '../../domain/kinds/saved-filter.ts';
import type { List } from '../../domain/list.ts';
import { STATUSES, type Todo } from '../../domain/todo.ts';
import { scanTodos } from '../read/scan.ts';
import { searchOf } from '../read/todos.ts';
import type { View } from '../read/view.ts';

interface Selected {
  clock: Clock;
  lists: List[];
  filters: SavedFilter[];
  pagesOf: (list: List) => AsyncIterable<Todo[]>;
}

/** Without a filter, everything that the format can hold. With one, only the lists with a match. */
export async function selectForExport(
  view: View,
  { format = 'json', filter = '' }: ExportOptions,
): Promise<Selected> {
  const search = await searchOf(view, { filter, status: 'all', sort: 'order' });
  const isWhole = filter.trim() === '';
  if (isWhole && (format === 'json' || format === 'taskwarrior')) search.statuses = STATUSES;
  const isWanted = async ({ id, discardedAt }: List): Promise<boolean> =>
    isWhole
      ? format === 'json' || discardedAt === null
      : search.listIds.includes(id) &&
        (await view.store.countTodos({ ...search, listIds: [id] })) > 0;
  const lists: List[] = [];
  for (const list of await view.listsAsSeen()) if (await isWanted(list)) lists.push(list);
  return {
    clock: view.clock,
    lists,
    filters: isWhole ? await view.savedFilters() : [],
    pagesOf: ({ id }) => scanTodos(view, { ...search, listIds: [id] }),
  };
}
