import type { ItemBase, ItemKind } from './item-kind.ts';

export const LAYOUTS = ['list', 'board'] as const;
export const VIEW_SORTS = ['order', 'dueDate', 'priority', 'title', 'createdAt'] as const;
export const GROUPINGS = ['none', 'list', 'dueDate', 'priority', 'tag'] as const;

/**
 * How one person wants a view shown. It hangs on their Inbox. Its id is that of a list, or a name
 * such as `today`. Null means what is usual for the view.
 */
export interface ViewSettings extends ItemBase<'view-settings'> {
  layout: (typeof LAYOUTS)[number];
  sort: (typeof VIEW_SORTS)[number] | null;
  group: (typeof GROUPINGS)[number] | null;
  showCompleted: boolean;
  /** Leaves out what is assigned to someone else. */
  hideOthers: boolean;
  /** Todos' ids in one's own order, for Today. A todo's own `order` holds only within its list. */
  todoIds: string[];
}

export const USUAL_VIEW: Omit<ViewSettings, keyof ItemBase> = {
  layout: 'list',
  sort: null,
  group: null,
  showCompleted: false,
  hideOthers: false,
  todoIds: [],
};

export const VIEW_SETTINGS: ItemKind<ViewSettings> = {
  role: 'owner',
  nameOf: () => 'your settings for the view',
  describe: () => 'changed how a view is shown',
};
