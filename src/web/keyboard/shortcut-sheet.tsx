import type { ReactNode } from 'react';
import { Keys } from '../widgets/buttons.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import type { Action } from './shortcuts.ts';
import * as say from './lazy-wording.ts';

const GROUPS: [Action['group'], heading: string][] = [
  ['general', say.general],
  ['places', say.goTo],
  ['moving', say.movingAround],
  ['selected', say.selectedTodos],
];

export function ShortcutSheet({ actions }: { actions: Action[] }): ReactNode {
  const groups = Map.groupBy(
    actions.filter(({ keys = [] }) => keys.length > 0),
    ({ group }) => group,
  );
  return (
    <Dialog title={say.keyboardShortcuts} className="wide">
      <div className="dialog-body" tabIndex={0} role="group" aria-label={say.shortcuts}>
        <div className="shortcuts">
          {GROUPS.filter(([group]) => groups.has(group)).map(([group, heading]) => (
            <section key={group}>
              <h3>{heading}</h3>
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
