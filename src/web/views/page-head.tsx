import { ArrowDownUp, Ellipsis, ListChecks, Plus } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { layoutAction } from '../lists/section-actions.tsx';
import type { Destination } from '../navigation/destinations.ts';
import { pressKeys, type Action } from '../keyboard/shortcuts.ts';
import { SyncButton } from '../sync/sync-state.tsx';
import { useWorkspace } from '../workspace/context.ts';
import type { Selection } from '../todos/selection.ts';
import { IconButton, Glyph } from '../widgets/buttons.tsx';
import { PHONE, useMedia } from '../widgets/media.ts';
import { Menu } from '../widgets/menu.tsx';
import type { View } from './view.ts';
import { ViewOptions } from '../frame/lazy.ts';
import * as say from './wording.ts';

export function PageHead(props: {
  destination: Destination;
  note?: string | undefined;
  shortNote?: string | undefined;
  children?: ReactNode;
}): ReactNode {
  const { destination, note, shortNote = note, children } = props;
  const isPhone = useMedia(PHONE);
  useEffect(() => {
    document.title = `${destination.label} · Tickoff`;
  }, [destination.label]);
  return (
    <div className="page-head column">
      <Glyph icon={destination.icon} color={destination.color} />
      <div className="page-title">
        <h1 className="clipped">{destination.label}</h1>
        {note && <p className="clipped">{isPhone ? shortNote : note}</p>}
      </div>
      {isPhone && <SyncButton />}
      {children}
    </div>
  );
}

export function PageTools(props: {
  view: View;
  selection: Selection;
  actions: Action[];
}): ReactNode {
  const { view, selection, actions } = props;
  const workspace = useWorkspace();
  const { show } = workspace;
  const layout = view.list && layoutAction(workspace, view.list.id);
  const isPhone = useMedia(PHONE);
  const [first, ...others] = actions.filter(({ run }) => run !== null);
  const isMenu = others.length > 0 || (first !== undefined && view.canAdd);
  return (
    <>
      {view.canAdd && !isPhone && (
        <IconButton icon={Plus} label={say.addTodoHere} onClick={() => pressKeys('q')} />
      )}
      {layout && !isPhone && (
        <IconButton icon={layout.icon} label={layout.label} onClick={layout.run} />
      )}
      {view.settingsKey && !view.board && (
        <IconButton
          icon={ArrowDownUp}
          label={say.sortAndGroup}
          aria-haspopup="dialog"
          onClick={() =>
            show(
              <ViewOptions
                view={view.settingsKey ?? ''}
                hasCompleted={view.completed !== undefined}
              />,
            )
          }
        />
      )}
      {view.rows.length > 0 && (
        <IconButton
          icon={ListChecks}
          label={say.selectSeveral}
          aria-pressed={selection.isSelecting}
          onClick={selection.isSelecting ? selection.clear : selection.begin}
        />
      )}
      {first && !isMenu && (
        <button className="button" onClick={() => first.run?.()}>
          {first.label.replace('…', '')}
        </button>
      )}
      {isMenu && (
        <IconButton
          icon={Ellipsis}
          label={say.more}
          aria-haspopup="dialog"
          onClick={() => show(<Menu title={view.destination.label} actions={actions} />)}
        />
      )}
    </>
  );
}
