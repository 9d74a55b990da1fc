import type { CommandBody } from '../catalogue/commands.ts';
import { TickoffError } from '../errors.ts';
import { parseFilter } from '../filter/parse.ts';
import { followRenames, type NamedList } from '../filter/renames.ts';
import type { SavedFilterItem } from '../kinds/saved-filter.ts';
import { LIMITS } from '../limits.ts';
import { nameKey } from '../list.ts';
import type { Draft } from './draft.ts';

export function findFilter(draft: Draft, name: string): SavedFilterItem | undefined {
  return draft.findItem('saved-filter', draft.inbox.id, nameKey(name));
}

export function saveFilter(draft: Draft, { name, filter }: CommandBody<'save-filter'>): void {
  const { context, inbox, lists } = draft;
  const replaced = findFilter(draft, name);
  const others = draft.itemsIn(inbox.id, 'saved-filter').filter((other) => other !== replaced);
  if (others.length >= LIMITS.savedFilters) {
    throw new TickoffError('limit_reached', `You can save at most ${LIMITS.savedFilters} filters`);
  }
  parseFilter(filter, { clock: context.clock, lists, savedFilters: others });
  if (replaced !== undefined) return draft.patchItem(replaced, { name, filter });
  const key = { kind: 'saved-filter', listId: inbox.id, todoId: null, id: nameKey(name) } as const;
  draft.addItem({ ...key, serial: context.newSerial(), name, filter });
}

export function discardFilter(draft: Draft, { name }: CommandBody<'discard-filter'>): void {
  const unwanted = findFilter(draft, name);
  if (unwanted === undefined) {
    throw new TickoffError('filter_not_found', `There is no saved filter "${name}"`);
  }
  draft.removeItem(unwanted);
}

/** Rewrites the user's own filters, so that they stay with this list if another takes its old name. */
export function renameInFilters(draft: Draft, renamed: NamedList): void {
  const { lists } = draft;
  for (const saved of draft.itemsIn(draft.inbox.id, 'saved-filter'))
    draft.patchItem(saved, { filter: followRenames(saved.filter, lists, [renamed]) });
}
