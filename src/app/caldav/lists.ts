import { TickoffError } from '../../domain/errors.ts';
import { roleIn, type List } from '../../domain/list.ts';
import type { Draft } from '../../domain/rules/draft.ts';
import { createList, renameList } from '../../domain/rules/lists.ts';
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

/** By id. The path that a client chose holds for the owner alone, so that sharing cannot clash. */
export function listPaths(lists: readonly List[], userId: string): Map<string, string> {
  const taken = new Set(lists.map(({ id }) => id));
  return new Map(
    lists.map((list) => {
      const { resourceName: chosen = '' } = list.extras;
      const isFree = isResourceName(chosen) && !taken.has(chosen);
      const path = isFree && roleIn(list, userId) === 'owner' ? chosen : list.id;
      taken.add(path);
      return [list.id, path];
    }),
  );
}

function configure(draft: Draft, list: List, { name, color, ...changed }: ListSettings): void {
  const caldav = { ...notesOf(list), ...changed };
  const foreign = { ...list.extras.foreign, caldav };
  const extras = Object.keys(changed).length > 0 ? { ...list.extras, foreign } : list.extras;
  draft.patchList(list, { color, extras });
  if (name !== undefined) renameList(draft, draft.list(list.id), name);
}

function listIntent(command: string, decide: (draft: Draft) => void): Intent {
  return ruleIntent(command, { listItems: ['saved-filter', 'list-settings'] }, decide);
}

export function createListIntent(path: string, settings: ListSettings & { name: string }): Intent {
  return listIntent('create-list', (draft) => {
    if ([...listPaths(draft.lists, draft.context.userId)].flat().includes(path)) {
      throw new TickoffError('method_not_allowed', `There is a list at "${path}" already`);
    }
    const list = createList(draft, settings);
    draft.patchList(list, { extras: { resourceName: path } });
    configure(draft, draft.list(list.id), settings);
  });
}

export function configureListIntent(id: string, settings: ListSettings): Intent {
  return listIntent('edit-list', (draft) => configure(draft, draft.list(id), settings));
}
