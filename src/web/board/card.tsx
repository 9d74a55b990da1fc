import { useDraggable } from '@dnd-kit/core';
import { memo, type ReactNode } from 'react';
import { Facts } from '../todos/facts.tsx';
import { rowHandlers, rowId } from '../todos/line.tsx';
import type { Selection } from '../todos/selection.ts';
import { TickBox } from '../todos/tick-box.tsx';
import type { TodoRow } from '../views/rows.ts';
import type { View } from '../views/view.ts';
import { useWorkspace } from '../workspace/context.ts';

/** Remembered, because measuring a column and every move of a held card redraw them all. */
export const CardFace = memo(function CardFace({ row }: { row: TodoRow }): ReactNode {
  return (
    <>
      <TickBox todo={row.todo} isInGrid />
      <span className="line-title" dir="auto">
        {row.todo.title}
      </span>
      <Facts row={row} showsList={false} />
    </>
  );
});

interface Props {
  index: number;
  row: TodoRow;
  view: View;
  selection: Selection;
  isDragged: boolean;
}

export function Card({ index, row, view, selection, isDragged }: Props): ReactNode {
  const { onClick, showMenu } = rowHandlers(useWorkspace(), row, view, selection);
  const { setNodeRef, listeners } = useDraggable({ id: row.key, disabled: !view.canAdd });
  return (
    <div
      id={rowId(row)}
      className="card-slot"
      role="row"
      data-index={index}
      aria-selected={selection.marked.has(row.key)}
    >
      <div
        ref={setNodeRef}
        className="card"
        role="gridcell"
        data-cursor={row === selection.cursor || undefined}
        data-dragged={isDragged || undefined}
        onClick={onClick}
        // A finger that is held down has picked the card up.
        onContextMenu={(event) =>
          isDragged ? event.preventDefault() : view.canAdd && showMenu(event)
        }
        {...listeners}
      >
        <CardFace row={row} />
      </div>
    </div>
  );
}
