import type { CommandBody } from '../../domain/catalogue/commands.ts';
import { TickoffError } from '../../domain/errors.ts';
import { allOf } from '../../domain/filter/condition.ts';
import { itemChangesOf, type Entry } from '../../domain/log.ts';
import { undo } from '../../domain/rules/undo.ts';
import { sizeOf } from '../../domain/size.ts';
import { STATUSES } from '../../domain/todo.ts';
import { scanEntries } from '../read/log.ts';
import type { Receipt, TodoQuery } from '../store.ts';
import type { Intent } from '../write/intent.ts';
import type { Reader } from '../write/reader.ts';
import { loadAssigned, loadInSections } from '../write/referring.ts';
import { undoable } from './stack.ts';

export function undoIntent(
  { commandNumber, skip = false }: CommandBody<'undo'>,
  mostParts?: number,
): Intent {
  return {
    command: 'undo',
    readsWidely: true,
    async prepare(reader) {
      const parts = await undoable(reader.store, reader.lastReceipt, mostParts);
      const [newest, oldest] = [parts[0], parts.at(-1)];
      if (newest === undefined || oldest === undefined)
        throw new TickoffError('nothing_to_undo', 'There is nothing to undo');
      if (parts.some(({ spans }) => spans.some(({ listId }) => !reader.isInScope(listId)))) {
        throw new TickoffError(
          'forbidden',
          'Your last command was in a list that this token is not for',
        );
      }
      if (commandNumber !== undefined && commandNumber !== newest.number) {
        throw new TickoffError('undo_conflict', 'Cannot undo: that is no longer your last command');
      }
      const entries = skip ? [] : await loadEntries(reader, parts);
      return {
        undoes: { number: newest.number, undoBelow: oldest.undoBelow },
        decide: (draft) => undo(draft, entries),
      };
    },
  };
}

/** The entries of these commands, oldest first, and into the reader all that reversing them needs. */
export async function loadEntries(reader: Reader, parts: readonly Receipt[]): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (const { listId, from, to } of parts.toReversed().flatMap(({ spans }) => spans)) {
    for await (const slice of scanEntries(reader.store, listId, from - 1, to)) {
      reader.budget.read(sizeOf(slice));
      entries.push(...slice);
    }
  }
  await reader.loadFamilies(entries.flatMap(({ todoId }) => todoId ?? []));
  await reader.loadWithAncestors(
    entries.flatMap((entry) => (entry.kind === 'todo' ? (entry.before?.parentId ?? []) : [])),
  );
  if (entries.some(({ kind, before }) => kind === 'todo' && before === null))
    await reader.loadTodoItems();
  const itemChanges = entries.flatMap(itemChangesOf);
  if (itemChanges.length > 0) {
    const kinds = [...new Set(itemChanges.map(({ kind }) => kind))];
    await reader.loadItems({ kinds, ids: itemChanges.map(({ itemId }) => itemId) });
  }
  await reader.loadWithBlockers(
    entries.flatMap((entry) =>
      entry.kind === 'todo' && entry.after ? (entry.before?.blockedBy ?? []) : [],
    ),
  );
  const sectionIds = [
    ...reader.todos.map(({ sectionId }) => sectionId),
    ...entries.map((entry) => entry.kind === 'todo' && entry.before?.sectionId),
  ].filter((id) => typeof id === 'string');
  if (sectionIds.length > 0)
    await reader.loadItems({ kinds: ['section'], ids: [...new Set(sectionIds)] });
  await loadInSections(
    reader,
    itemChanges.flatMap(({ kind, before, itemId }) =>
      kind === 'section' && before === null ? itemId : [],
    ),
  );
  const returning = entries
    .filter((entry) => entry.kind === 'list')
    .filter(({ before }) => before?.members !== undefined || before?.discardedAt === null);
  for (const { listId, before, after } of returning) {
    const joined = after.members?.filter(
      ({ userId }) => !before?.members?.some((old) => old.userId === userId),
    );
    await loadAssigned(reader, [listId], joined?.map(({ userId }) => userId) ?? []);
  }
  if (returning.length > 0) {
    await reader.loadAudience(
      returning.map(({ listId }) => listId),
      returning.flatMap(({ before }) => before?.members?.map(({ userId }) => userId) ?? []),
    );
  }
  for (const created of entries.filter(({ kind, before }) => kind === 'list' && before === null)) {
    if (!reader.lists.some(({ id }) => id === created.listId)) continue;
    // If the list holds anything besides what the command put there, one more row shows it.
    const query: TodoQuery = {
      listIds: [created.listId],
      statuses: STATUSES,
      condition: allOf([]),
      sort: { field: 'createdAt', descending: true },
      after: null,
      limit: entries.filter(({ listId }) => listId === created.listId).length,
    };
    await reader.loadRows((allowance) => reader.store.findTodos(query, allowance));
  }
  return entries;
}
