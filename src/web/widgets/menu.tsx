import type { KeyboardEvent, ReactNode } from 'react';
import type { Action } from '../keyboard/shortcuts.ts';
import { useWorkspace } from '../workspace/context.ts';
import { Keys, Glyph } from './buttons.tsx';
import { Dialog, type Point } from './dialog.tsx';

function moveFocus(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step === undefined) return;
  event.preventDefault();
  const items = [...event.currentTarget.querySelectorAll('button')];
  const index = items.findIndex((item) => item === document.activeElement);
  items.at((index + step) % items.length)?.focus();
}

export function Menu(props: { title: string; actions: Action[]; at?: Point }): ReactNode {
  const { title, actions, at } = props;
  const { close } = useWorkspace();
  const choose = (run: () => void): void => {
    close();
    run();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey;
    const run = isPlain && actions.find(({ keys }) => keys?.[0] === event.key)?.run;
    if (!run) return moveFocus(event);
    event.preventDefault();
    choose(run);
  };
  return (
    <Dialog title={title} className="menu" isPopup at={at}>
      <div className="choices" role="menu" aria-label={title} onKeyDown={onKeyDown}>
        {actions.map(
          ({ label, icon, color, keys, run, startsGroup }) =>
            icon &&
            run && (
              <button
                key={label}
                role="menuitem"
                className={startsGroup ? 'starts-group' : undefined}
                onPointerMove={({ currentTarget }) => currentTarget.focus()}
                onClick={() => choose(run)}
              >
                <Glyph icon={icon} color={color} />
                <span className="clipped">{label}</span>
                {keys?.[0] && <Keys keys={keys[0]} />}
              </button>
            ),
        )}
      </div>
    </Dialog>
  );
}
