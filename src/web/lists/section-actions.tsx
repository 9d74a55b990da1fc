import {
  ArrowDown,
  ArrowLeft,
  ArrowRight,
  ArrowUp,
  Columns3,
  Ellipsis,
  ListPlus,
  Pencil,
  Rows3,
  Trash2,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { Section } from '../../domain/kinds/section.ts';
import type { Action } from '../keyboard/shortcuts.ts';
import { newId } from '../sync/ids.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { Field, FormDialog } from '../widgets/form.tsx';
import { Menu } from '../widgets/menu.tsx';
import { useWorkspace, type Workspace } from '../workspace/context.ts';
import * as say from './wording.ts';

/** Adds a section to the list, or renames the one that is given. */
export function SectionEditor({
  listId,
  section,
}: {
  listId: string;
  section?: Section;
}): ReactNode {
  const { submit } = useWorkspace();
  const save = (value: (name: string) => string): void => {
    const name = value('name');
    if (section)
      submit(
        [{ name: 'rename-section', body: { id: section.id, name } }],
        say.renamedSectionName(section.name),
      );
    else
      submit(
        [{ name: 'create-section', body: { id: newId(), listId, name } }],
        say.addedSectionName(name),
      );
  };
  return (
    <FormDialog
      title={section ? say.renameSection : say.newSection}
      submit={section ? say.save : say.add}
      onSubmit={save}
    >
      <Field
        label={say.name}
        name="name"
        defaultValue={section?.name}
        autoComplete="off"
        required
        data-autofocus
      />
    </FormDialog>
  );
}

export function layoutAction(
  { snapshot, perform }: Workspace,
  listId: string,
): Action & { icon: LucideIcon; run: () => void } {
  const layout = snapshot.settingsOf(listId).layout === 'board' ? 'list' : 'board';
  return {
    group: 'general',
    label: layout === 'board' ? say.showAsBoard : say.showAsList,
    icon: layout === 'board' ? Columns3 : Rows3,
    keys: ['v'],
    run: () =>
      perform(
        [{ name: 'set-view', body: { view: listId, layout } }],
        layout === 'board' ? say.shownAsBoard : say.shownAsList,
      ),
  };
}

export function layoutActions(workspace: Workspace, listId: string): Action[] {
  const add = (): void => workspace.show(<SectionEditor listId={listId} />);
  return [
    layoutAction(workspace, listId),
    {
      label: say.addSectionDots,
      icon: ListPlus,
      run: workspace.snapshot.canEdit(listId) ? add : null,
    },
  ];
}

export function SectionMenuButton({
  section,
  isColumn = false,
}: {
  section: Section;
  isColumn?: boolean;
}): ReactNode {
  const { snapshot, perform, show } = useWorkspace();
  const { id, listId, name } = section;
  const all = snapshot.sectionsOf(listId);
  const move = (side: 'before' | 'after', by: number): Action['run'] => {
    const anchor = all[all.findIndex((other) => other.id === id) + by];
    if (anchor === undefined) return null;
    return () =>
      perform(
        [{ name: 'reorder-section', body: { id, [side]: anchor.id } }],
        say.movedSectionName(name),
      );
  };
  const actions: Action[] = [
    {
      label: say.renameDots,
      icon: Pencil,
      run: () => show(<SectionEditor listId={listId} section={section} />),
    },
    {
      label: isColumn ? say.moveLeft : say.moveUp,
      icon: isColumn ? ArrowLeft : ArrowUp,
      run: move('before', -1),
    },
    {
      label: isColumn ? say.moveRight : say.moveDown,
      icon: isColumn ? ArrowRight : ArrowDown,
      run: move('after', 1),
    },
    {
      label: say.discardSection,
      icon: Trash2,
      run: () =>
        perform([{ name: 'discard-section', body: { id } }], say.discardedSectionAndKept(name)),
    },
  ];
  return (
    <IconButton
      icon={Ellipsis}
      label={say.actionsForName(name)}
      aria-haspopup="dialog"
      onClick={() => show(<Menu title={name} actions={actions} />)}
    />
  );
}
