import { TickoffError } from '../../domain/errors.ts';
import { type ListSettings as OwnSettings } from '../../domain/kinds/list-settings.ts';
import type { List } from '../../domain/list.ts';
import { isOwnMaking, standingIn } from '../../domain/membership.ts';
import type { Draft } from '../../domain/rules/draft.ts';
import { createList, recolorList, renameList } from '../../domain/rules/lists.ts';
import { setListSettings } from '../../domain/rules/settings.ts';
import type { Intent } from '../write/intent.ts';
import { ruleIntent } from '../write/steps.ts';
import { isResourceName } from './resources.ts';

/** What sync clients keep with a list, and Tickoff has no field for. */
interface ListNotes {
  description?: string;
  order?: string;
}

export type ListSettings = Partial<Pick<List, 'name' | 'color'>> & ListNotes;

export function notesOf({ extras }: List): ListNotes {
  const { description, order } = (extras.foreign?.caldav ?? {}) as Record<string, unknown>;
  return {
    ...(typeof description === 'string' && description !== '' && { description }),
    ...(typeof order === 'string' && order !== '' && { order }),
  };
}

/**
 * By id. The path that a client chose holds for the person who made the list alone, so that
 * sharing cannot clash. A list that was handed over has it in their settings.
 */
export function listPaths(
  lists: readonly List[],
  userId: string,
  settings: readonly OwnSettings[],
): Map<string, string> {
  const taken = new Set(lists.map(({ id }) => id));
  const ownPaths = new Map(settings.map(({ id, path }) => [id, path]));
  return new Map(
    lists.map((list) => {
      const ofOwner = isOwnMaking(standingIn(list, userId)) ? list.extras.resourceName : undefined;
      const chosen = ownPaths.get(list.id) ?? ofOwner ?? '';
      const path = isResourceName(chosen) && !taken.has(chosen) ? chosen : list.id;
      taken.add(path);
      return [list.id, path];
    }),
  );
}

/** The color and the order are each member's own. The name and the description are the owner's to set. */
function configure(
  draft: Draft,
  id: string,
  { name, color, order, description }: ListSettings,
): void {
  if (order !== undefined) setListSettings(draft, id, { clientOrder: order });
  if (color !== undefined) recolorList(draft, { id, color });
  if (description !== undefined) {
    const list = draft.list(id);
    const foreign = { ...list.extras.foreign, caldav: { ...notesOf(list), description } };
    draft.patchList(list, { extras: { ...list.extras, foreign } });
  }
  if (name !== undefined) renameList(draft, draft.list(id), name);
}

function listIntent(command: string, decide: (draft: Draft) => void): Intent {
  return ruleIntent(command, { listItems: ['saved-filter', 'list-settings'] }, decide);
}

export function createListIntent(path: string, settings: ListSettings & { name: string }): Intent {
  return listIntent('create-list', (draft) => {
    const own = draft.itemsIn(draft.inbox.id, 'list-settings');
    if ([...listPaths(draft.lists, draft.context.userId, own)].flat().includes(path)) {
      throw new TickoffError('method_not_allowed', `There is a list at "${path}" already`);
    }
    const list = createList(draft, settings);
    draft.patchList(list, { extras: { resourceName: path } });
    configure(draft, list.id, settings);
  });
}

export function configureListIntent(id: string, settings: ListSettings): Intent {
  return listIntent('edit-list', (draft) => configure(draft, id, settings));
}
