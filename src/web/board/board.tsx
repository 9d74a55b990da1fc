import { DndContext, DragOverlay } from '@dnd-kit/core';
import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { isSame } from '../../domain/difference.ts';
import { SectionEditor } from '../lists/section-actions.tsx';
import { rowId } from '../todos/line.tsx';
import { GRID_ID, type Selection } from '../todos/selection.ts';
import type { Column } from '../views/sections.ts';
import type { View } from '../views/view.ts';
import { useWorkspace } from '../workspace/context.ts';
import { placeInColumn } from './actions.ts';
import { CardFace } from './card.tsx';
import { BoardColumn } from './column.tsx';
import { findLanding, landingOf, type Landing } from './landing.ts';
import { useDragSettings } from '../dragging/sensors.ts';
import * as say from './lazy-wording.ts';

const KEYS_HINT_ID = 'board-keys';

interface Props {
  view: View;
  listId: string;
  columns: Column[];
  selection: Selection;
}

/** As in a list, the focus stays on the whole, which points at the cursor's card. */
export function Board({ view, listId, columns, selection }: Props): ReactNode {
  const workspace = useWorkspace();
  const [heldKey, setHeldKey] = useState<string | null>(null);
  const [landing, setLanding] = useState<Landing | null>(null);
  const held = heldKey === null ? undefined : selection.rows.find(({ key }) => key === heldKey);
  const dragged =
    held === undefined ? [] : selection.marked.has(held.key) ? selection.targets : [held.todo];
  const release = (): void => {
    setHeldKey(null);
    setLanding(null);
  };
  return (
    <DndContext
      {...useDragSettings()}
      collisionDetection={findLanding}
      onDragStart={({ active }) => setHeldKey(String(active.id))}
      onDragMove={({ collisions }) => {
        if (!isSame(landing, landingOf(collisions))) setLanding(landingOf(collisions));
      }}
      onDragCancel={release}
      onDragEnd={({ collisions }) => {
        release();
        const { column: at = -1, index = 0 } = landingOf(collisions) ?? {};
        const column = columns[at];
        const isInPlace =
          dragged.length === 1 &&
          column?.rows.slice(Math.max(index - 1, 0), index + 1).some((row) => row === held);
        if (column && !isInPlace) placeInColumn(workspace, dragged, column, index);
      }}
    >
      <div className="board" data-dragging={held && ''}>
        <div
          id={GRID_ID}
          className="board-columns"
          role="grid"
          tabIndex={0}
          aria-label={view.destination.label}
          aria-describedby={KEYS_HINT_ID}
          aria-multiselectable
          aria-activedescendant={selection.cursor && rowId(selection.cursor)}
          onKeyUp={({ key }) => key === 'Tab' && !selection.cursor && selection.step(1)}
        >
          {columns.map((column, at) => (
            <BoardColumn
              key={column.section?.id ?? ''}
              at={at}
              column={column}
              view={view}
              selection={selection}
              dragged={dragged}
              landingIndex={landing?.column === at ? landing.index : null}
            />
          ))}
        </div>
        {view.canAdd && (
          <button
            className="board-add"
            onClick={() => workspace.show(<SectionEditor listId={listId} />)}
          >
            <Plus /> {say.addSection}
          </button>
        )}
      </div>
      <p id={KEYS_HINT_ID} className="hint board-keys">
        {say.arrowKeysChooseCard}
      </p>
      <DragOverlay dropAnimation={null}>
        {held && (
          <div
            className="card lifted"
            data-count={dragged.length > 1 ? dragged.length : undefined}
            inert
          >
            <CardFace row={held} />
          </div>
        )}
      </DragOverlay>
    </DndContext>
  );
}
