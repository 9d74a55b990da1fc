import type { ReactNode } from 'react';
import type { CommandInput } from '../../domain/catalogue/commands.ts';
import { Dialog } from '../widgets/dialog.tsx';
import { useWorkspace } from '../workspace/context.ts';

const SORTS = [
  [null, 'As usual'],
  ['dueDate', 'Due date'],
  ['priority', 'Priority'],
  ['title', 'Title'],
  ['createdAt', 'Newest first'],
] as const;
const GROUPS = [
  [null, 'As usual'],
  ['none', 'No groups'],
  ['list', 'List'],
  ['dueDate', 'Due date'],
  ['priority', 'Priority'],
  ['tag', 'Tag'],
] as const;
const COMPLETED = [
  [false, 'Hide'],
  [true, 'Show'],
] as const;
const OPTIONS = [
  ['sort', 'Sort by', SORTS],
  ['group', 'Group by', GROUPS],
  ['showCompleted', 'Completed todos', COMPLETED],
] as const;

export function ViewOptions({ view }: { view: string }): ReactNode {
  const { snapshot, perform } = useWorkspace();
  const settings = snapshot.settingsOf(view);
  const set = (wanted: Omit<CommandInput<'set-view'>, 'view'>): boolean =>
    perform([{ name: 'set-view', body: { view, ...wanted } }], 'Changed the view');
  return (
    <Dialog title="Sort and group" className="view-options" isPopup>
      {OPTIONS.map(([name, title, choices]) => (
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
