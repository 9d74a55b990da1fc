import type { ReactNode } from 'react';
import type { Todo } from '../../domain/todo.ts';
import { useWorkspace } from '../workspace/context.ts';
import { reopen, tickOff } from './edits.ts';

interface Props {
  todo: Todo;
  /** A past occurrence of a repeat, which cannot be reopened. */
  isPast?: boolean;
  /** In the grid it takes no focus: the keys there act on the cursor. */
  isInGrid?: boolean;
}

export function TickBox({ todo, isPast = false, isInGrid = false }: Props): ReactNode {
  const workspace = useWorkspace();
  return (
    <button
      className="tick"
      role="checkbox"
      aria-checked={todo.completed || isPast}
      aria-label={todo.title}
      data-priority={todo.priority}
      tabIndex={isInGrid ? -1 : undefined}
      disabled={isPast || todo.discardedAt !== null || !workspace.snapshot.canEdit(todo.listId)}
      onMouseDown={(event) => isInGrid && event.preventDefault()}
      onClick={(event) => {
        event.stopPropagation();
        // By the second click of a double click, the next todo has moved under the pointer.
        if (isInGrid && event.detail === 2) return;
        (todo.completed ? reopen : tickOff)(workspace, [todo]);
      }}
    />
  );
}
