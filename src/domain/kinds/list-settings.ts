import { compareLists, type List } from '../list.ts';
import type { ItemBase, ItemKind } from './item-kind.ts';

/**
 * One member's own choices for a list, whose id it has. It hangs on their Inbox, so the others
 * never see it, and a viewer may change it. Null means the list's own value.
 */
export interface ListSettings extends ItemBase<'list-settings'> {
  /** Empty for no color. */
  color: string | null;
  order: string | null;
  /** Its `calendar-order`, which only CalDAV clients go by. Empty for none. */
  clientOrder: string | null;
  /** The CalDAV path that they made it at, once it is no longer theirs. */
  path: string | null;
}

export const NO_LIST_SETTINGS: Omit<ListSettings, keyof ItemBase> = {
  color: null,
  order: null,
  clientOrder: null,
  path: null,
};

export const LIST_SETTINGS: ItemKind<ListSettings> = {
  role: 'owner',
  nameOf: () => 'your settings for the list',
  describe: () => 'changed your settings for a list',
};

/** The lists as the member with these settings sees them, in their order. */
export function withOwnSettings<T extends Pick<List, 'id' | 'color' | 'order'>>(
  lists: readonly T[],
  settings: readonly ListSettings[],
): T[] {
  const byList = new Map(settings.map((own) => [own.id, own]));
  return lists
    .map((list) => {
      const own = byList.get(list.id);
      if (own === undefined) return list;
      return { ...list, color: (own.color ?? list.color) || null, order: own.order ?? list.order };
    })
    .sort(compareLists);
}
