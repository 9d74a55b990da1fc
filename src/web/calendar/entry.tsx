import { Hourglass, Repeat } from 'lucide-react';
import type { ReactNode } from 'react';
import { isOverdue } from '../../domain/agenda.ts';
import { useDrag } from '../dragging/drag-and-drop.ts';
import { draggedBy, rowHandlers, rowId } from '../todos/line.tsx';
import type { Selection } from '../todos/selection.ts';
import { TickBox } from '../todos/tick-box.tsx';
import type { TodoRow } from '../views/rows.ts';
import type { View } from '../views/view.ts';
import { timeOf } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';
import { dateInCalendar } from './days.ts';
import * as say from './wording.ts';

/** A todo on its day. A later occurrence of a repeat can be opened, but not moved. */
export function Entry(props: { row: TodoRow; view: View; selection: Selection }): ReactNode {
  const { row, view, selection } = props;
  const { todo } = row;
  const workspace = useWorkspace();
  const { snapshot, clock } = workspace;
  const isEditable = !row.isComing && snapshot.canEdit(todo.listId);
  const { targets, onClick, showMenu } = rowHandlers(workspace, row, view, selection);
  const dragging = useDrag(isEditable ? draggedBy(row, targets) : undefined);
  const date = dateInCalendar(todo, clock);
  const time = timeOf(date, clock);
  const color = snapshot.list(todo.listId)?.color;
  return (
    <div
      id={rowId(row)}
      className="entry"
      role="group"
      aria-label={todo.title}
      title={todo.title}
      style={color ? ({ '--list': color } as object) : undefined}
      data-cursor={row === selection.cursor || undefined}
      data-marked={selection.marked.has(row.key) || undefined}
      data-status={row.isComing ? 'coming' : undefined}
      onClick={(event) => {
        event.stopPropagation();
        onClick(event);
      }}
      onContextMenu={isEditable ? showMenu : undefined}
      {...dragging}
    >
      {row.isComing ? (
        <span className="tick coming" role="img" aria-label={say.laterOccurrence} />
      ) : (
        <TickBox todo={todo} isInGrid />
      )}
      <span className="entry-title" dir="auto">
        {todo.title}
      </span>
      <span className={isOverdue(todo, clock) ? 'entry-facts overdue' : 'entry-facts'}>
        {time}
        {date !== todo.dueDate && <Hourglass role="img" aria-label={say.starts} />}
        {todo.repeat && !row.isComing && <Repeat role="img" aria-label={say.repeats} />}
      </span>
    </div>
  );
}
