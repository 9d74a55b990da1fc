import type { CommandBody } from '../catalogue/commands.ts';
import { invalid } from '../errors.ts';
import { withOwnSettings } from '../kinds/list-settings.ts';
import { LIMITS } from '../limits.ts';
import { isInboxId, newList, type List } from '../list.ts';
import { keyBeside } from '../order.ts';
import { readmit, requireRoomForList } from './admission.ts';
import type { Draft } from './draft.ts';
import { renameInFilters } from './saved-filters.ts';
import { setListSettings } from './settings.ts';
import { neighborOf } from '../order.ts';

export function createList(draft: Draft, body: CommandBody<'create-list'>): List {
  const { context } = draft;
  const id = body.id ?? context.newId();
  if (isInboxId(id)) throw invalid('id', 'must not be a version 8 UUID: those belong to Inboxes');
  requireRoomForList(draft);
  const list = newList(id, body.name, context.newSerial(), context.userId);
  return draft.addList({ ...list, color: body.color ?? null });
}

/** The list, unless it is an Inbox, for which `action` makes no sense. */
export function ordinaryList(draft: Draft, id: string, action: string): List {
  const list = draft.list(id);
  if (list.inbox) throw invalid('id', `is the Inbox, which cannot be ${action}`, 'That');
  return list;
}

export function renameList(draft: Draft, list: List, name: string): void {
  const othersKnowIt = list.members.length > 1 && name !== list.name;
  const formerNames = [...new Set([list.name, ...list.formerNames])].slice(
    0,
    LIMITS.formerListNames,
  );
  draft.patchList(list, { name, formerNames: othersKnowIt ? formerNames : undefined });
  renameInFilters(draft, { id: list.id, name, formerNames: [list.name] });
}

/** The owner sets the color that all members start with. Each of them may choose another. */
export function recolorList(draft: Draft, { id, color }: CommandBody<'recolor-list'>): void {
  const list = draft.list(id);
  if (draft.owns(list)) draft.patchList(list, { color });
  setListSettings(draft, id, { color: draft.owns(list) ? null : (color ?? '') });
}

export function reorderList(draft: Draft, body: CommandBody<'reorder-list'>): void {
  const list = ordinaryList(draft, body.id, 'moved');
  const { side, id } = neighborOf(body);
  const seen = withOwnSettings(draft.lists, draft.itemsIn(draft.inbox.id, 'list-settings'));
  const anchor = seen.find((other) => other.id === id) ?? draft.list(id);
  const others = seen.map(({ order }) => order);
  setListSettings(draft, list.id, {
    order: keyBeside(anchor.inbox ? 'after' : side, anchor.order, others),
  });
}

export function discardList(draft: Draft, { id }: CommandBody<'discard-list'>): void {
  draft.patchList(ordinaryList(draft, id, 'discarded'), { discardedAt: draft.context.clock.now });
}

export function restoreList(draft: Draft, { id }: CommandBody<'restore-list'>): void {
  const list = draft.list(id, { evenDiscarded: true });
  draft.authorize(id, 'owner');
  if (list.discardedAt === null) return;
  requireRoomForList(draft);
  const members = list.members.flatMap((member) => readmit(draft, member));
  draft.patchList(list, { discardedAt: null, members });
}
