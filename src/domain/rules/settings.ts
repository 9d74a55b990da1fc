// A person's own settings for lists and views. They hang on the Inbox, so nobody else sees them.
import type { CommandBody } from '../catalogue/commands.ts';
import { isUuid } from '../catalogue/fields.ts';
import { difference } from '../difference.ts';
import { TickoffError } from '../errors.ts';
import type { ItemBase } from '../kinds/item-kind.ts';
import type { ItemOf } from '../kinds/items.ts';
import { NO_LIST_SETTINGS } from '../kinds/list-settings.ts';
import { USUAL_VIEW } from '../kinds/view-settings.ts';
import { LIMITS } from '../limits.ts';
import type { Draft } from './draft.ts';
import { inboxIdOf } from '../list.ts';

type SettingsKind = 'list-settings' | 'view-settings' | 'reminder-settings';
type Choices<Kind extends SettingsKind> = Omit<ItemOf<Kind>, keyof ItemBase>;

/** Nothing is stored until a choice differs from the usual one. */
export function choose<Kind extends SettingsKind>(
  draft: Draft,
  kind: Kind,
  id: string,
  usual: Choices<Kind>,
  wanted: Partial<Choices<Kind>>,
): void {
  const listId = draft.inbox.id;
  const stored = draft.findItem(kind, listId, id);
  if (stored !== undefined) return draft.patchItem(stored, wanted as Partial<ItemOf<Kind>>);
  const chosen = difference(usual, wanted);
  if (chosen === null) return;
  if (draft.itemsIn(listId, kind).length >= LIMITS.settings) {
    throw new TickoffError(
      'limit_reached',
      `You can keep settings for at most ${LIMITS.settings} lists or views`,
    );
  }
  const base: ItemBase = { kind, listId, todoId: null, id, serial: draft.context.newSerial() };
  draft.addItem({ ...base, ...usual, ...chosen.after } as ItemOf<Kind>);
}

export function setListSettings(
  draft: Draft,
  listId: string,
  wanted: Partial<Choices<'list-settings'>>,
): void {
  draft.authorize(listId, 'viewer');
  choose(draft, 'list-settings', listId, NO_LIST_SETTINGS, wanted);
}

export function setView(draft: Draft, { view, ...wanted }: CommandBody<'set-view'>): void {
  draft.authorize(draft.inbox.id, 'owner');
  const id = isUuid(view) ? draft.list(view.toLowerCase()).id : view;
  choose(draft, 'view-settings', id, USUAL_VIEW, wanted);
}

/** Shows the view `to` as `from` is shown, unless it has settings of its own. */
export function copyView(draft: Draft, from: string, to: string): void {
  const inboxId = inboxIdOf(draft.context.userId);
  const view = draft.findItem('view-settings', inboxId, from);
  if (view === undefined || draft.findItem('view-settings', inboxId, to) !== undefined) return;
  const { layout, sort, group, showCompleted } = view;
  choose(draft, 'view-settings', to, USUAL_VIEW, { layout, sort, group, showCompleted });
}
