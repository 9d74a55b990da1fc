import { Plus } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { boardActions } from '../board/actions.ts';
import { Board } from '../frame/on-demand.tsx';
import { DiscardedLists } from '../lists/discarded-lists.tsx';
import { pageActions } from '../lists/page-actions.tsx';
import { useActions } from '../keyboard/actions.tsx';
import { hrefOf, useRoute } from '../navigation/route.ts';
import { useWorkspace } from '../workspace/context.ts';
import { BulkBar } from '../todos/bulk-bar.tsx';
import { cursorActions } from '../todos/cursor-actions.ts';
import { TodoGrid } from '../todos/grid.tsx';
import { QuickAdd } from '../todos/quick-add.tsx';
import { useSelection } from '../todos/selection.ts';
import { todoActions } from '../todos/todo-actions.tsx';
import { Keys } from '../widgets/buttons.tsx';
import { Empty } from '../widgets/empty.tsx';
import { useAnswer } from '../widgets/requests.ts';
import type { Upcoming } from './agenda.ts';
import { Chart } from './chart.tsx';
import { PageHead, PageTools } from './page-head.tsx';
import { SearchField } from './search-field.tsx';
import { useFoldedSections } from './sections.ts';
import { viewOf } from './view.ts';
import { useIncomingText } from '../todos/incoming.tsx';
import * as say from './wording.ts';

const LOGBOOK_DAYS = 366;

export function TodoPage({ upcoming }: { upcoming: Upcoming }): ReactNode {
  const workspace = useWorkspace();
  const { snapshot, clock, client, cursor, trouble, show } = workspace;
  const { page, subject, todoId } = useRoute();
  const isAsking = page === 'logbook' && trouble === null;
  const { answer: completions } = useAnswer(
    async () => (isAsking ? client.query('completions', { days: LOGBOOK_DAYS }) : undefined),
    isAsking && cursor,
  );
  const [openOn, setOpenOn] = useState<string | null>(null);
  const later = useMemo(() => {
    const here = `${page}/${subject}`;
    return { isOpen: openOn === here, toggle: () => setOpenOn(openOn === here ? null : here) };
  }, [openOn, page, subject]);
  // Someone who has a board gets its code before they open it, and nobody else does.
  const hasBoard = snapshot.contents.items.some(
    (item) => item.kind === 'view-settings' && item.layout === 'board',
  );
  useEffect(() => {
    if (hasBoard) Board.loadAhead();
  }, [hasBoard]);
  const foldingOf = useFoldedSections();
  const view = useMemo(
    () =>
      viewOf(
        { snapshot, clock, upcoming, later, foldingOf, completions: completions ?? [] },
        page,
        subject,
      ),
    [snapshot, clock, upcoming, later, foldingOf, completions, page, subject],
  );
  useIncomingText(view.canAdd ?? false);
  const isNew = workspace.holds === 'all' && snapshot.contents.todos.length === 0 && view.canAdd;
  const selection = useSelection(view.rows, todoId);
  // The open todo comes before the cursor, which has moved on if that todo has left the page.
  const open = selection.isSelecting ? undefined : snapshot.todo(todoId ?? null);
  const ofTodos = todoActions(workspace, selection, view, open ? [open] : selection.targets);
  const ofPage = pageActions(workspace, view, page, subject);
  useActions([
    ...ofTodos,
    ...cursorActions(selection, todoId),
    ...boardActions(workspace, view, selection),
    {
      group: 'selected',
      label: say.hideOrShowSubtasks,
      keys: ['f'],
      run: selection.cursor?.folding?.toggle ?? null,
    },
    ...ofPage,
  ]);

  return (
    <>
      <PageHead destination={view.destination} note={view.note} shortNote={view.shortNote}>
        <PageTools view={view} selection={selection} actions={ofPage} />
      </PageHead>
      {page === 'search' && <SearchField filter={subject} selection={selection} />}
      {page === 'logbook' && view.rows.length > 0 && <Chart rows={view.rows} />}
      {page === 'discarded' && <DiscardedLists />}
      {view.board && view.list ? (
        <Board view={view} listId={view.list.id} columns={view.board} selection={selection} />
      ) : view.rows.length > 0 ? (
        <TodoGrid key={subject} view={view} selection={selection} />
      ) : (
        view.empty && (
          <Empty
            {...view.empty}
            {...(isNew && {
              hint: say.welcomeToTickoff,
            })}
          >
            {view.canAdd && (
              <button className="button" onClick={() => show(<QuickAdd />)}>
                <Plus /> {say.addTodo} <Keys keys="q" />
              </button>
            )}
            {isNew && (
              <a className="link" href={hrefOf({ page: 'settings', subject: 'transfer' })}>
                {say.importFromTodoistOrAnother}
              </a>
            )}
          </Empty>
        )
      )}
      {selection.isSelecting && <BulkBar selection={selection} actions={ofTodos} />}
    </>
  );
}
