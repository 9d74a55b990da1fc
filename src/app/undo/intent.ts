import type { CommandBody } from '../../domain/catalogue/commands.ts';
import { TickoffError } from '../../domain/errors.ts';
import { allOf } from '../../domain/filter/condition.ts';
import type { Entry } from '../../domain/log.ts';
import { undo } from '../../domain/rules/undo.ts';
import { STATUSES } from '../../domain/todo.ts';
import type { Receipt, Store } from '../store.ts';
import type { Intent } from '../write/intent.ts';
import type { Reader } from '../write/reader.ts';

/** The command that an undo would reverse, or the parts of its group, newest first. */
export async function undoable(
  store: Store,
  last: Receipt | null,
  mostParts = Infinity,
): Promise<Receipt[]> {
  if (last === null) return [];
  const parts: Receipt[] = [];
  for (let number = last.undoTop; number > 0 && parts.length < mostParts;) {
    const part = number === last.number ? last : await store.receipt(last.userId, number);
    if (part === null || part.group !== (parts[0] ?? part).group) break;
    parts.push(part);
    number = part.group === null ? 0 : part.undoBelow;
  }
  return parts;
}

export function changesIn(parts: readonly Receipt[]): number {
  return parts.flatMap(({ spans }) => spans).reduce((sum, { from, to }) => sum + to - from + 1, 0);
}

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

async function loadEntries(reader: Reader, parts: readonly Receipt[]): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (const { listId, from, to } of parts.toReversed().flatMap(({ spans }) => spans)) {
    for (const entry of await reader.store.entries(listId, from - 1, to - from + 1))
      entries.push(entry);
  }
  await reader.loadFamilies(entries.flatMap(({ todoId }) => todoId ?? []));
  await reader.loadWithAncestors(
    entries.flatMap((entry) => (entry.todoId === null ? [] : (entry.before?.parentId ?? []))),
  );
  for (const created of entries.filter(
    ({ todoId, before }) => todoId === null && before === null,
  )) {
    if (!reader.lists.some(({ id }) => id === created.listId)) continue;
    // If the list holds anything besides what the command put there, one more row shows it.
    const rows = await reader.store.findTodos({
      listIds: [created.listId],
      statuses: STATUSES,
      condition: allOf([]),
      sort: { field: 'createdAt', descending: true },
      after: null,
      limit: entries.filter(({ listId }) => listId === created.listId).length,
    });
    reader.add(rows);
  }
  return entries;
}
