import type { ReactNode } from 'react';
import { Keys } from '../widgets/buttons.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import type { Action } from './shortcuts.ts';

const GROUPS: Action['group'][] = ['General', 'Go to', 'Moving around', 'Selected todos'];

export function ShortcutSheet({ actions }: { actions: Action[] }): ReactNode {
  const groups = Map.groupBy(
    actions.filter(({ keys = [] }) => keys.length > 0),
    ({ group }) => group,
  );
  return (
    <Dialog title="Keyboard shortcuts" className="wide">
      <div className="dialog-body" tabIndex={0} role="group" aria-label="Shortcuts">
        <div className="shortcuts">
          {GROUPS.filter((group) => groups.has(group)).map((group) => (
            <section key={group}>
              <h3>{group}</h3>
              <dl>
                {groups.get(group)?.map(({ label, keys = [] }) => (
                  <div key={label}>
                    <dt>{label.replace('…', '')}</dt>
                    <dd>
                      {keys.slice(0, 2).map((alternative) => (
                        <Keys key={alternative} keys={alternative} isRead />
                      ))}
                    </dd>
                  </div>
                ))}
              </dl>
            </section>
          ))}
        </div>
      </div>
    </Dialog>
  );
}
