import type { ExportOptions } from '../../domain/catalogue/transfer.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import type { FileFacts } from '../../domain/kinds/attachment.ts';
import { itemsOfKind } from '../../domain/kinds/items.ts';
import type { SavedFilter } from '../../domain/kinds/saved-filter.ts';
import { inOrder, type Section } from '../../domain/kinds/section.ts';
import type { List } from '../../domain/list.ts';
import type { ExportedTodo } from '../../domain/rules/import-belongings.ts';
import { STATUSES } from '../../domain/todo.ts';
import { peopleOf } from '../accounts/users.ts';
import { chunksOfFile } from '../files/read.ts';
import { scanTodos } from '../read/scan.ts';
import { searchOf } from '../read/todos.ts';
import type { View } from '../read/view.ts';
import { withBelongings } from './belongings.ts';

interface Selected {
  clock: Clock;
  lists: List[];
  filters: SavedFilter[];
  sections: Section[];
  addressOf: (userId: string) => string;
  pagesOf: (list: List) => AsyncIterable<ExportedTodo[]>;
  bytesOf: (file: FileFacts) => AsyncIterable<Uint8Array>;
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
  const listIds = lists.map(({ id }) => id);
  const sections = await view.store.findItems({ listIds, kinds: ['section'] });
  const userIds = lists.flatMap(({ members }) => members.map(({ userId }) => userId));
  const people = await peopleOf(view.store.records, userIds);
  const addressOf = (userId: string): string => people.get(userId)?.email ?? userId;
  return {
    clock: view.clock,
    lists,
    filters: isWhole ? await view.savedFilters() : [],
    sections: inOrder(itemsOfKind(sections, 'section')),
    addressOf,
    bytesOf: (file) => chunksOfFile(view.store, file),
    async *pagesOf({ id }) {
      for await (const page of scanTodos(view, { ...search, listIds: [id] }))
        yield* withBelongings(view, page, addressOf);
    },
  };
}
