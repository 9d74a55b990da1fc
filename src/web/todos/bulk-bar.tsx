import { Ellipsis, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Action } from '../keyboard/shortcuts.ts';
import { useWorkspace } from '../workspace/context.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { Menu } from '../widgets/menu.tsx';
import type { Selection } from './selection.ts';

/** The others are in the menu. These fit a narrow phone. */
const BUTTONS = 4;

export function BulkBar(props: { selection: Selection; actions: Action[] }): ReactNode {
  const { selection, actions } = props;
  const { show } = useWorkspace();
  const possible = actions.filter(({ icon, run }) => icon && run);
  return (
    <div className="bulk-bar" role="toolbar" aria-label="Selected todos">
      <span aria-live="polite">{selection.targets.length.toLocaleString('en')} selected</span>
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
          label="More actions"
          aria-haspopup="dialog"
          onClick={() => show(<Menu title="Selected todos" actions={possible.slice(BUTTONS)} />)}
        />
      )}
      <IconButton icon={X} label="Stop selecting" onClick={selection.clear} />
    </div>
  );
}
