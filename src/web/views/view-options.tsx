import type { ReactNode } from 'react';
import type { CommandInput } from '../../domain/catalogue/commands.ts';
import { Dialog } from '../widgets/dialog.tsx';
import { useWorkspace } from '../workspace/context.ts';
import * as say from './lazy-wording.ts';

const SORTS = [
  [null, say.asUsual],
  ['dueDate', say.dueDate],
  ['priority', say.priority],
  ['title', say.title],
  ['createdAt', say.newestFirst],
] as const;
const GROUPS = [
  [null, say.asUsual],
  ['none', say.noGroups],
  ['list', say.list],
  ['dueDate', say.dueDate],
  ['priority', say.priority],
  ['tag', say.tag],
] as const;
const COMPLETED = [
  [false, say.hide],
  [true, say.show],
] as const;
const OPTIONS = [
  ['sort', say.sortBy, SORTS],
  ['group', say.groupBy, GROUPS],
  ['showCompleted', say.completedTodos, COMPLETED],
] as const;

export function ViewOptions({
  view,
  hasCompleted,
}: {
  view: string;
  hasCompleted: boolean;
}): ReactNode {
  const { snapshot, perform } = useWorkspace();
  const settings = snapshot.settingsOf(view);
  const set = (wanted: Omit<CommandInput<'set-view'>, 'view'>): boolean =>
    perform([{ name: 'set-view', body: { view, ...wanted } }], say.changedView);
  const options = OPTIONS.filter(([name]) => hasCompleted || name !== 'showCompleted');
  return (
    <Dialog title={say.sortAndGroup} className="view-options" isPopup>
      {options.map(([name, title, choices]) => (
        <div key={name} role="group" aria-label={title}>
          <p className="hint">{title}</p>
          <div className="chips">
            {choices.map(([value, label]) => (
              <button
                key={label}
                className="chip"
                aria-pressed={settings[name] === value}
                onClick={() => set({ [name]: value })}
              >
                {label}
              </button>
            ))}
          </div>
        </div>
      ))}
    </Dialog>
  );
}
