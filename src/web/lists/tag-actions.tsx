import { Merge, Pencil, Trash2 } from 'lucide-react';
import { hasTag } from '../../domain/tags.ts';
import { TagEditor, TagMerger } from '../frame/lazy.ts';
import type { Action } from '../keyboard/shortcuts.ts';
import { navigate, routeOf } from '../navigation/route.ts';
import type { Workspace } from '../workspace/context.ts';
import * as say from './wording.ts';

/** None for a tag that is only on todos which the person cannot change. */
export function tagActions({ snapshot, show, perform }: Workspace, name: string): Action[] {
  const { todos } = snapshot.contents;
  if (!todos.some(({ tags, listId }) => hasTag(tags, name) && snapshot.canEdit(listId))) return [];
  const remove = (): void => {
    const { page, subject } = routeOf(location.hash);
    const isRemoved = perform([{ name: 'discard-tag', body: { name } }], say.removedTagName(name));
    if (isRemoved && page === 'tag' && hasTag([name], subject)) navigate({ page: 'inbox' });
  };
  const hasOthers = snapshot.tags.some((tag) => !hasTag([name], tag.name));
  return [
    { label: say.renameTagDots, icon: Pencil, run: () => show(<TagEditor name={name} />) },
    {
      label: say.mergeIntoAnotherTagDots,
      icon: Merge,
      run: hasOthers ? () => show(<TagMerger name={name} />) : null,
    },
    { label: say.removeTag, icon: Trash2, run: remove },
  ];
}
