// Child items: the things that hang on a list or a todo. docs/architecture.md has the recipe for a new kind.
import { compareText } from '../text/compare.ts';
import { ATTACHMENT } from './attachment.ts';
import { BLOCKED_SENDER } from './blocked-sender.ts';
import { COMMENT } from './comment.ts';
import type { ItemKind } from './item-kind.ts';
import { LIST_SETTINGS } from './list-settings.ts';
import { NOTICES_READ } from './notices-read.ts';
import { REMINDER_SETTINGS } from './reminder-settings.ts';
import { SAVED_FILTER } from './saved-filter.ts';
import { SECTION } from './section.ts';
import { SNOOZE } from './snooze.ts';
import { VIEW_SETTINGS } from './view-settings.ts';

const KINDS = {
  'saved-filter': SAVED_FILTER,
  'blocked-sender': BLOCKED_SENDER,
  'list-settings': LIST_SETTINGS,
  'view-settings': VIEW_SETTINGS,
  'reminder-settings': REMINDER_SETTINGS,
  snooze: SNOOZE,
  attachment: ATTACHMENT,
  'notices-read': NOTICES_READ,
  comment: COMMENT,
  section: SECTION,
};

export type ItemKindName = keyof typeof KINDS;
export type ItemOf<Name extends ItemKindName> = Parameters<(typeof KINDS)[Name]['nameOf']>[0];
export type Item = ItemOf<ItemKindName>;
export type ItemKey = Pick<Item, 'kind' | 'listId' | 'id'>;

export const ITEM_KINDS: Record<ItemKindName, ItemKind<Item>> = KINDS;

export function itemKey({ listId, kind, id }: Record<keyof ItemKey, string>): string {
  return `${listId}/${kind}/${id}`;
}

/** Oldest first. */
export function itemsOfKind<Name extends ItemKindName>(
  items: Iterable<Item>,
  kind: Name,
): ItemOf<Name>[] {
  return [...items]
    .filter((item): item is ItemOf<Name> => item.kind === kind)
    .sort((a, b) => compareText(a.serial, b.serial));
}

export function searchTextOfItem(item: Item): string {
  return ITEM_KINDS[item.kind].searchText?.(item) ?? '';
}
