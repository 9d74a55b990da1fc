import {
  ArrowDown,
  ArrowUp,
  BookCheck,
  CopyPlus,
  History,
  Eraser,
  ListFilter,
  LogOut,
  Pencil,
  Trash2,
  Users,
} from 'lucide-react';
import type { StepInput } from '../../domain/catalogue/commands.ts';
import { findNamed } from '../../domain/list.ts';
import { type SavedFilter } from '../../domain/kinds/saved-filter.ts';
import { Erasing, Leaving, ListHistory, Sharing } from '../frame/lazy.ts';
import { navigate, type Page } from '../navigation/route.ts';
import type { Action } from '../keyboard/shortcuts.ts';
import type { Workspace } from '../workspace/context.ts';
import type { KnownList } from '../sync/replica.ts';
import type { View } from '../views/view.ts';
import { quoted } from '../widgets/words.ts';
import { FilterEditor } from './filter-editor.tsx';
import { ListEditor } from './list-editor.tsx';
import { layoutActions } from './section-actions.tsx';
import { FormDialog } from '../widgets/form.tsx';
import { newId } from '../sync/ids.ts';
import { tagActions } from './tag-actions.tsx';
import * as say from './wording.ts';

function performAndLeave({ perform }: Workspace, step: StepInput, label: string): void {
  if (perform([step], label)) navigate({ page: 'inbox' });
}

function listActions(workspace: Workspace, list: KnownList): Action[] {
  const { snapshot, profile, show, perform } = workspace;
  const { id } = list;
  const name = quoted(list.name);
  const isOwner = snapshot.roleIn(id) === 'owner';
  const others = snapshot.lists.filter(({ inbox }) => !inbox);
  const move = (side: 'before' | 'after', by: number): Action['run'] => {
    const anchor = others[others.indexOf(list) + by];
    if (anchor === undefined) return null;
    return () =>
      perform([{ name: 'reorder-list', body: { id, [side]: anchor.id } }], say.movedListName(name));
  };
  const duplicate = (): void => {
    const copyId = newId();
    if (
      perform(
        [{ name: 'duplicate-list', body: { id, newId: copyId } }],
        say.duplicatedListName(name),
      )
    )
      navigate({ page: 'list', subject: copyId });
  };
  const discard = (): void =>
    performAndLeave(workspace, { name: 'discard-list', body: { id } }, say.discardedListName(name));
  const askToDiscard = (): void =>
    show(
      <FormDialog title={say.discardName(name)} submit={say.discard} isDangerous onSubmit={discard}>
        <p>{say.itGoesForEveryone}</p>
      </FormDialog>,
    );
  const subject = `list:${list.name.includes('"') ? id : `"${list.name}"`} is:done`;
  return [
    {
      label: isOwner ? say.editListDots : say.changeColorDots,
      icon: Pencil,
      run: () => show(<ListEditor list={list} />),
    },
    {
      label: say.sharingDots,
      icon: Users,
      run: profile.account && (() => show(<Sharing listId={id} />)),
    },
    { label: say.activityDots, icon: History, run: () => show(<ListHistory list={list} />) },
    { label: say.showCompleted, icon: BookCheck, run: () => navigate({ page: 'search', subject }) },
    { label: say.duplicateList, icon: CopyPlus, run: duplicate },
    { label: say.moveListUp, icon: ArrowUp, run: move('before', -1) },
    { label: say.moveListDown, icon: ArrowDown, run: move('after', 1) },
    isOwner
      ? {
          label: say.discardList,
          icon: Trash2,
          run: list.members.length > 1 ? askToDiscard : discard,
        }
      : { label: say.leaveListDots, icon: LogOut, run: () => show(<Leaving list={list} />) },
  ];
}

function filterActions(workspace: Workspace, saved: SavedFilter): Action[] {
  const { name } = saved;
  const label = say.discardedFilterName(name);
  return [
    {
      label: say.editFilterDots,
      icon: Pencil,
      run: () => workspace.show(<FilterEditor {...saved} />),
    },
    {
      label: say.discardFilter,
      icon: Trash2,
      run: () => performAndLeave(workspace, { name: 'discard-filter', body: { name } }, label),
    },
  ];
}

function todayActions({ snapshot, perform }: Workspace): Action[] {
  const hideOthers = !snapshot.settingsOf('today').hideOthers;
  if (hideOthers && !snapshot.hasSharedLists) return [];
  const run = (): boolean =>
    perform(
      [{ name: 'set-view', body: { view: 'today', hideOthers } }],
      hideOthers ? say.todayLeavesOutWhat : say.todayShowsWhatIsAssigned,
    );
  return [
    {
      label: hideOthers ? say.hideWhatIsAssigned : say.showWhatIsAssigned,
      icon: Users,
      run,
    },
  ];
}

/** What can be done to the list, tag, filter or search that a page shows. */
export function pageActions(
  workspace: Workspace,
  { list }: View,
  page: Page,
  subject: string,
): Action[] {
  if (list)
    return [
      ...layoutActions(workspace, list.id),
      ...(list.inbox ? [] : listActions(workspace, list)),
    ];
  if (page === 'today') return todayActions(workspace);
  if (page === 'tag') return tagActions(workspace, subject);
  const saved = page === 'filter' && findNamed(workspace.snapshot.filters, subject);
  if (saved) return filterActions(workspace, saved);
  if (page === 'discarded')
    return [
      { label: say.eraseAllForGoodDots, icon: Eraser, run: () => workspace.show(<Erasing />) },
    ];
  if (page !== 'search' || subject.trim() === '') return [];
  const save = (): void => workspace.show(<FilterEditor filter={subject.trim()} />);
  return [{ label: say.saveFilterDots, icon: ListFilter, run: save }];
}
