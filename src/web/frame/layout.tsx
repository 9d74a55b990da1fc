import { Suspense, useEffect, useState, type ReactNode } from 'react';
import { DetailPanel } from '../detail/panel.tsx';
import { Upcoming } from '../views/agenda.ts';
import { TodoPage } from '../views/todo-page.tsx';
import { Boundary } from '../widgets/boundary.tsx';
import { PHONE, TOO_NARROW_FOR_PANEL, useMedia } from '../widgets/media.ts';
import { SettingsPage } from './lazy.ts';
import { useHash, useRoute } from '../navigation/route.ts';
import { Sidebar } from '../navigation/sidebar.tsx';
import { Banners } from '../sync/banners.tsx';
import { useWorkspace } from '../workspace/context.ts';
import { TabBar } from '../navigation/tab-bar.tsx';
import { focusGrid } from '../todos/selection.ts';
import { CalendarPage } from './on-demand.tsx';
import { Arriving, hasArrived } from './arriving.tsx';
import * as say from './wording.ts';

export function Layout(): ReactNode {
  const { page, subject, todoId } = useRoute();
  const [upcoming] = useState(() => new Upcoming());
  const { notify, holds, snapshot } = useWorkspace();
  const isInvited = useHash().startsWith('#invite=');
  useEffect(() => {
    if (isInvited)
      notify({
        text: say.thisLinkMakesNewAccount,
        isError: true,
      });
  }, [isInvited, notify]);
  const isPhone = useMedia(PHONE);
  const isOpen = todoId !== undefined && (holds === 'all' || snapshot.todo(todoId) !== undefined);
  const isCovered = useMedia(TOO_NARROW_FOR_PANEL) && isOpen;
  // A search stays the same page as its words change, or its field would lose the focus.
  const pageKey = ['search', 'settings', 'calendar'].includes(page) ? page : `${page}/${subject}`;
  return (
    <div className="layout">
      {!isPhone && page !== 'settings' && (
        <button className="button skip" onClick={focusGrid}>
          {say.skipToTodos}
        </button>
      )}
      {!isPhone && <Sidebar />}
      <main className="main">
        <Banners />
        <div className="panes">
          <div className="page" inert={isCovered}>
            <Boundary key={pageKey}>
              <Suspense>
                {!hasArrived(page, holds) ? (
                  <Arriving />
                ) : page === 'settings' ? (
                  <SettingsPage />
                ) : page === 'calendar' ? (
                  <CalendarPage />
                ) : (
                  <TodoPage upcoming={upcoming} />
                )}
              </Suspense>
            </Boundary>
          </div>
          {isOpen && <DetailPanel todoId={todoId} isAlone={isCovered} />}
        </div>
      </main>
      {isPhone && <TabBar />}
    </div>
  );
}
