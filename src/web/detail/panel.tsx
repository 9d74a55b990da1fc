import {
  ArchiveRestore,
  ChevronLeft,
  CornerLeftUp,
  Eraser,
  SearchX,
  Trash2,
  X,
} from 'lucide-react';
import { Suspense, useEffect, useRef, type ReactNode } from 'react';
import type { Todo } from '../../domain/todo.ts';
import { Attachments, Erasing, Comments } from '../frame/lazy.ts';
import { openTodo } from '../navigation/route.ts';
import { useWorkspace } from '../workspace/context.ts';
import { discard, restore } from '../todos/edits.ts';
import { focusGrid } from '../todos/selection.ts';
import { TickBox } from '../todos/tick-box.tsx';
import { Boundary } from '../widgets/boundary.tsx';
import { IconButton } from '../widgets/buttons.tsx';
import { Empty } from '../widgets/empty.tsx';
import { isKey } from '../widgets/typing.ts';
import { Blockers } from './blockers.tsx';
import { History } from './history.tsx';
import { Properties } from './properties.tsx';
import { Subtasks } from './subtasks.tsx';
import { Description, Title } from './texts.tsx';
import * as say from './wording.ts';

function Details({ todo }: { todo: Todo }): ReactNode {
  const workspace = useWorkspace();
  const canEdit = workspace.snapshot.canEdit(todo.listId);
  const isLocked = !canEdit || todo.discardedAt !== null;
  return (
    <div className="detail-body">
      {todo.discardedAt !== null && (
        <p className="notice">
          {say.thisTodoIsDiscarded}
          {canEdit && (
            <button className="button" onClick={() => restore(workspace, [todo])}>
              <ArchiveRestore /> {say.restore}
            </button>
          )}
          {workspace.snapshot.roleIn(todo.listId) === 'owner' && (
            <button className="button" onClick={() => workspace.show(<Erasing todos={[todo]} />)}>
              <Eraser /> {say.eraseDots}
            </button>
          )}
        </p>
      )}
      <div className="detail-title">
        <TickBox todo={todo} />
        <Title todo={todo} isLocked={isLocked} />
      </div>
      <Description todo={todo} isLocked={isLocked} />
      <Properties todo={todo} isLocked={isLocked} />
      <Blockers todo={todo} isLocked={isLocked} />
      <Subtasks todo={todo} isLocked={isLocked} />
      <Boundary fallback={false}>
        <Suspense>
          <Attachments todo={todo} isLocked={isLocked} />
          <Comments todo={todo} isLocked={isLocked} />
        </Suspense>
      </Boundary>
      <History todo={todo} />
    </div>
  );
}

/** `isAlone` says that the window is too narrow to show the page beside it. */
export function DetailPanel({ todoId, isAlone }: { todoId: string; isAlone: boolean }): ReactNode {
  const workspace = useWorkspace();
  const { snapshot } = workspace;
  const todo = snapshot.todo(todoId);
  const parent = snapshot.todo(todo?.parentId ?? null);
  const panel = useRef<HTMLElement>(null);
  useEffect(() => {
    if (isAlone) panel.current?.focus();
  }, [isAlone]);
  useEffect(
    () => () => {
      if (document.activeElement === document.body) focusGrid();
    },
    [],
  );
  const close = (): void => openTodo(undefined);
  return (
    <section
      ref={panel}
      className="detail"
      aria-label={say.details}
      tabIndex={-1}
      onKeyDown={(event) => {
        // Out of a field, so that the shortcuts work again. The next Escape closes the panel.
        if (!isKey(event, 'Escape') || !(event.target as Element).matches('input, textarea'))
          return;
        event.preventDefault();
        panel.current?.focus();
      }}
    >
      <div className="detail-head">
        {isAlone && <IconButton icon={ChevronLeft} label={say.closeDetails} onClick={close} />}
        {parent && (
          <button className="crumb" onClick={() => openTodo(parent.id)}>
            <CornerLeftUp role="img" aria-label={say.subtaskOf} />
            <span className="clipped">{parent.title}</span>
          </button>
        )}
        <span className="spacer" />
        {todo?.discardedAt === null && snapshot.canEdit(todo.listId) && (
          <IconButton
            icon={Trash2}
            label={say.discard}
            onClick={() => {
              discard(workspace, [todo]);
              close();
            }}
          />
        )}
        {!isAlone && <IconButton icon={X} label={say.closeDetails} onClick={close} />}
      </div>
      {isAlone && <h1 className="unseen">{say.details}</h1>}
      {todo ? (
        <Details key={todo.id} todo={todo} />
      ) : (
        <Empty icon={SearchX} title={say.thereIsNoSuchTodo} hint={say.itIsInNone} />
      )}
    </section>
  );
}
