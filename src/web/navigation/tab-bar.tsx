import { Menu, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { UnreadDot } from '../notices/unread.tsx';
import { QuickAdd } from '../todos/quick-add.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { DESTINATIONS, SEARCH, type Destination } from './destinations.ts';
import { hrefOf, useRoute } from './route.ts';
import { Destinations, SidebarFoot } from './sidebar.tsx';
import { useWorkspace } from '../workspace/context.ts';
import * as say from './wording.ts';

function Browse(): ReactNode {
  return (
    <Dialog title={say.browse}>
      <Destinations />
      <SidebarFoot />
    </Dialog>
  );
}

/** On a phone, everything is within reach of a thumb. */
export function TabBar(): ReactNode {
  const { show } = useWorkspace();
  const { page } = useRoute();
  const tab = ({ route, label, icon: Icon }: Destination): ReactNode => (
    <a href={hrefOf(route)} aria-current={route.page === page ? 'page' : undefined}>
      <Icon />
      {label}
    </a>
  );
  return (
    <nav className="tab-bar" aria-label={say.destinations}>
      {tab(DESTINATIONS.today)}
      {tab(DESTINATIONS.upcoming)}
      <button className="tab-add" aria-label={say.addTodo} onClick={() => show(<QuickAdd />)}>
        <Plus />
      </button>
      {tab(SEARCH)}
      <button onClick={() => show(<Browse />)}>
        <Menu />
        {say.browse}
        <UnreadDot />
      </button>
    </nav>
  );
}
