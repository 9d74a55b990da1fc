import { CirclePlus, Command, Ellipsis, Keyboard, Mail, Plus, Search, Users } from 'lucide-react';
import { spellingOf } from '../../domain/text/fold.ts';
import { useId, useMemo, type MouseEvent, type ReactNode } from 'react';
import { today } from '../../domain/dates/zone.ts';
import { Invitation } from '../frame/lazy.ts';
import { ListEditor } from '../lists/list-editor.tsx';
import { NoticesButton } from '../notices/unread.tsx';
import { useDrag, type DropTarget } from '../dragging/drag-and-drop.ts';
import { moveTo, dropOnDay, tag } from '../todos/edits.ts';
import { QuickAdd } from '../todos/quick-add.tsx';
import { countsOf } from '../views/counts.ts';
import { focusSearch } from '../views/search-field.tsx';
import { IconButton, Keys, Glyph } from '../widgets/buttons.tsx';
import {
  destinationOfFilter,
  destinationOfList,
  destinationOfTag,
  DESTINATIONS,
  type Destination,
} from './destinations.ts';
import { hrefOf, navigate, useRoute } from './route.ts';
import { pressKeys, type Action } from '../keyboard/shortcuts.ts';
import { SyncButton } from '../sync/sync-state.tsx';
import { useWorkspace } from '../workspace/context.ts';
import { tagActions } from '../lists/tag-actions.tsx';
import { Menu } from '../widgets/menu.tsx';
import * as say from './wording.ts';

interface ItemProps {
  destination: Destination;
  count?: number | undefined;
  isShared?: boolean;
  /** The id of a list that may be dragged to another destination. */
  dragId?: string | undefined;
  onDrop?: DropTarget['onDrop'] | undefined;
  /** Its menu, which is made when it is opened. */
  actions?: () => Action[];
}

function Item(props: ItemProps): ReactNode {
  const { destination, count = 0, isShared, dragId, onDrop, actions } = props;
  const { close, show, notify, holds } = useWorkspace();
  const { page, subject } = useRoute();
  const isCurrent =
    page === destination.route.page && [undefined, subject].includes(destination.route.subject);
  const dragging = useDrag(
    dragId ? { kind: 'list', ids: [dragId], label: destination.label } : undefined,
    onDrop && { takes: { todo: 'onto', ...(dragId && { list: 'beside' }) }, onDrop },
  );
  const showMenu = (event: MouseEvent): void => {
    event.preventDefault();
    const { left, bottom } = event.currentTarget.getBoundingClientRect();
    const possible = actions?.() ?? [];
    if (possible.length === 0) notify({ text: say.itIsOnlyInLists });
    else show(<Menu title={destination.label} actions={possible} at={[left, bottom]} />);
  };
  return (
    <li className={actions && 'side-with-menu'} onContextMenu={actions && showMenu}>
      <a
        className="side-item"
        href={hrefOf(destination.route)}
        aria-current={isCurrent ? 'page' : undefined}
        draggable={false}
        onClick={(event) => {
          close();
          if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
          // Left to the browser, the page would change a frame later.
          event.preventDefault();
          navigate(destination.route);
        }}
        {...dragging}
      >
        <Glyph icon={destination.icon} color={destination.color} />
        <span className="clipped">{destination.label}</span>
        {isShared && <Users className="side-shared" role="img" aria-label={say.shared} />}
        {count > 0 && holds !== 'today' && (
          <span className="count">{count.toLocaleString('en')}</span>
        )}
      </a>
      {actions && (
        <IconButton
          icon={Ellipsis}
          label={say.actionsForLabel(destination.label)}
          aria-haspopup="dialog"
          onClick={showMenu}
        />
      )}
    </li>
  );
}

function Group(props: { title: string; action?: ReactNode; children: ReactNode }): ReactNode {
  const id = useId();
  return (
    <div>
      <div className="side-heading">
        <span id={id}>{props.title}</span>
        {props.action}
      </div>
      <ul aria-labelledby={id}>{props.children}</ul>
    </div>
  );
}

/** The places, which a phone shows in a sheet. */
export function Destinations(): ReactNode {
  const workspace = useWorkspace();
  const { snapshot, clock, show, perform } = workspace;
  const counts = useMemo(() => countsOf(snapshot, clock), [snapshot, clock]);
  const [inbox, ...lists] = snapshot.lists.map((list) => (
    <Item
      key={list.id}
      destination={destinationOfList(list)}
      count={counts.lists.get(list.id)}
      isShared={list.members.length > 1}
      dragId={list.inbox ? undefined : list.id}
      onDrop={({ kind, ids, side }) => {
        const [id = ''] = ids;
        if (kind === 'todo') moveTo(workspace, snapshot.todos(ids), list.id);
        else if (id !== list.id) {
          const label = say.movedListName(snapshot.list(id)?.name ?? '');
          perform([{ name: 'reorder-list', body: { id, [side]: list.id } }], label);
        }
      }}
    />
  ));
  return (
    <div className="side-places">
      <ul>
        {inbox}
        <Item
          destination={DESTINATIONS.today}
          count={counts.today}
          onDrop={({ ids }) => dropOnDay(workspace, snapshot.todos(ids), today(clock))}
        />
        <Item destination={DESTINATIONS.upcoming} count={counts.upcoming} />
        <Item destination={DESTINATIONS.calendar} />
        <NoticesButton />
        {(snapshot.hasSharedLists || counts.assigned > 0) && (
          <Item destination={DESTINATIONS.assigned} count={counts.assigned} />
        )}
        <Item destination={DESTINATIONS.logbook} />
        <Item destination={DESTINATIONS.discarded} />
      </ul>
      {snapshot.invitations.length > 0 && (
        <Group title={say.invitations}>
          {snapshot.invitations.map((list) => (
            <li key={list.id}>
              <button className="side-item" onClick={() => show(<Invitation list={list} />)}>
                <Mail />
                <span className="clipped">{list.name}</span>
              </button>
            </li>
          ))}
        </Group>
      )}
      <Group
        title={say.lists}
        action={<IconButton icon={Plus} label={say.newList} onClick={() => show(<ListEditor />)} />}
      >
        {lists}
      </Group>
      {snapshot.filters.length > 0 && (
        <Group title={say.filters}>
          {snapshot.filters.map(({ name }) => (
            <Item
              key={name}
              destination={destinationOfFilter(name)}
              count={counts.filters.get(name)}
            />
          ))}
        </Group>
      )}
      {snapshot.tags.length > 0 && (
        <Group title={say.tags}>
          {snapshot.tags.map(({ name }) => (
            <Item
              key={name}
              destination={destinationOfTag(name)}
              count={counts.tags.get(spellingOf(name))}
              onDrop={({ ids }) => tag(workspace, snapshot.todos(ids), name, true)}
              actions={() => tagActions(workspace, name)}
            />
          ))}
        </Group>
      )}
    </div>
  );
}

export function SidebarFoot({ children }: { children?: ReactNode }): ReactNode {
  const { close } = useWorkspace();
  const { icon: Icon, label, route } = DESTINATIONS.settings;
  return (
    <div className="side-foot">
      <SyncButton />
      {children}
      <a
        className="icon-button"
        href={hrefOf(route)}
        aria-label={label}
        title={label}
        onClick={close}
      >
        <Icon />
      </a>
    </div>
  );
}

export function Sidebar(): ReactNode {
  const { show } = useWorkspace();
  const { page } = useRoute();
  return (
    <nav className="sidebar" aria-label={say.destinations}>
      <div className="side-top">
        <button className="side-item side-add" onClick={() => show(<QuickAdd />)}>
          <CirclePlus />
          <span className="clipped">{say.addTodo}</span>
          <Keys keys="q" />
        </button>
        <button
          className="side-item"
          aria-current={page === 'search' ? 'page' : undefined}
          onClick={focusSearch}
        >
          <Search />
          <span className="clipped">{say.search}</span>
          <Keys keys="/" />
        </button>
      </div>
      <Destinations />
      <SidebarFoot>
        <IconButton icon={Command} label={say.commandPalette} onClick={() => pressKeys('mod+k')} />
        <IconButton icon={Keyboard} label={say.keyboardShortcuts} onClick={() => pressKeys('?')} />
      </SidebarFoot>
    </nav>
  );
}
