import type { Role } from '../membership.ts';
import type { Wording } from '../todo-fields.ts';

/** What every child item has, whatever its kind. */
export interface ItemBase<Name extends string = string> {
  kind: Name;
  listId: string;
  /** The todo that it hangs on, or null if it hangs on the list. It follows its todo to another list. */
  todoId: string | null;
  /** Unique among the list's items of this kind. */
  id: string;
  /** Rises as items are made, and is the order in which they are read. */
  serial: string;
}

/** All that the write path, undo and history need to know about one kind of child item. */
export interface ItemKind<Item extends ItemBase> {
  /** The least role in the item's list that may change it. */
  role: Role;
  /** What messages call it, as in "someone has since changed …". */
  nameOf(item: Item): string;
  /** Folded text by which a search finds the todo that the item hangs on. */
  searchText?(item: Item): string;
  /** A change, as history says it. `before` is null for a new item, and `after` for a removed one. */
  describe(before: Partial<Item> | null, after: Partial<Item> | null, wording: Wording): string;
}
