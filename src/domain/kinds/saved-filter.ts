import type { ItemBase, ItemKind } from './item-kind.ts';

export interface SavedFilter {
  name: string;
  filter: string;
}

/** Hangs on its owner's Inbox, which is never shared. Its id is the `nameKey` of its name. */
export type SavedFilterItem = ItemBase<'saved-filter'> & SavedFilter;

export const SAVED_FILTER: ItemKind<SavedFilterItem> = {
  role: 'owner',
  nameOf: ({ name }) => name,
  describe(before, after) {
    if (after === null) return `discarded the filter "${before?.name ?? ''}"`;
    return before === null ? `saved the filter "${after.name ?? ''}"` : 'changed a saved filter';
  },
};
