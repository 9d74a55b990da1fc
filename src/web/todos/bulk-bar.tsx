import { Ellipsis, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Action } from '../keyboard/shortcuts.ts';
import { useWorkspace } from '../workspace/context.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { Menu } from '../widgets/menu.tsx';
import type { Selection } from './selection.ts';
import * as say from './wording.ts';

/** The others are in the menu. These fit a narrow phone. */
const BUTTONS = 4;

export function BulkBar(props: { selection: Selection; actions: Action[] }): ReactNode {
  const { selection, actions } = props;
  const { show } = useWorkspace();
  const possible = actions.filter(({ icon, run }) => icon && run);
  return (
    <div className="bulk-bar" role="toolbar" aria-label={say.selectedTodos}>
      <span aria-live="polite">{say.selectedCount(selection.targets.length)}</span>
      {possible
        .slice(0, BUTTONS)
        .map(
          ({ label, icon, run }) =>
            icon && (
              <IconButton
                key={label}
                icon={icon}
                label={label.replace('…', '')}
                aria-haspopup={label.endsWith('…') ? 'dialog' : undefined}
                onClick={() => run?.()}
              />
            ),
        )}
      {possible.length > BUTTONS && (
        <IconButton
          icon={Ellipsis}
          label={say.moreActions}
          aria-haspopup="dialog"
          onClick={() => show(<Menu title={say.selectedTodos} actions={possible.slice(BUTTONS)} />)}
        />
      )}
      <IconButton icon={X} label={say.stopSelecting} onClick={selection.clear} />
    </div>
  );
}
