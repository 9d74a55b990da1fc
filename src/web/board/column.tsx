import { useDroppable } from '@dnd-kit/core';
import { Plus } from 'lucide-react';
import { useEffectEvent, useLayoutEffect, useRef, type ReactNode } from 'react';
import type { Todo } from '../../domain/todo.ts';
import { SectionMenuButton } from '../lists/section-actions.tsx';
import { QuickAdd } from '../todos/quick-add.tsx';
import type { Selection } from '../todos/selection.ts';
import { useVirtualRows } from '../todos/virtual-rows.ts';
import type { Column } from '../views/sections.ts';
import type { View } from '../views/view.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { useWorkspace } from '../workspace/context.ts';
import { Card } from './card.tsx';
import * as say from './lazy-wording.ts';

/** A card of two lines, with the gap below it. */
const usualHeight = (): number => 72;

interface Props {
  at: number;
  column: Column;
  view: View;
  selection: Selection;
  dragged: readonly Todo[];
  /** Before which card the dragged ones would land, if in this column. */
  landingIndex: number | null;
}

export function BoardColumn({
  at,
  column: { section, rows },
  view,
  selection,
  dragged,
  landingIndex,
}: Props): ReactNode {
  const { show } = useWorkspace();
  const scroller = useRef<HTMLDivElement>(null);
  const { setNodeRef } = useDroppable({ id: at });
  const { first, end, offsetOf } = useVirtualRows(scroller, rows, usualHeight);
  const name = section?.name ?? say.noSection;

  const cursorIndex = selection.cursor ? rows.indexOf(selection.cursor) : -1;
  const reveal = useEffectEvent((index: number) => {
    const element = scroller.current;
    // Only for the keyboard, or others' changes would scroll the board under the mouse.
    if (!element?.closest(':focus-visible')) return;
    element.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    const drawn = element.querySelector(`[data-index="${index}"]`);
    if (drawn) drawn.scrollIntoView({ block: 'nearest' });
    else element.scrollTo({ top: offsetOf(index) - element.clientHeight / 2 });
  });
  useLayoutEffect(() => {
    if (cursorIndex >= 0) reveal(cursorIndex);
  }, [cursorIndex]);

  return (
    <div
      ref={scroller}
      className="board-column"
      role="rowgroup"
      data-target={landingIndex === null ? undefined : ''}
      tabIndex={view.canAdd ? undefined : 0}
    >
      <div className="column-head" role="row">
        <div role="rowheader" className="heading-words">
          <strong className="clipped" dir="auto">
            {name}
          </strong>{' '}
          <span>{rows.length}</span>
        </div>
        {view.canAdd && (
          <div role="gridcell">
            <IconButton
              icon={Plus}
              label={say.addTodoTo(name)}
              onClick={() => show(<QuickAdd section={section} />)}
            />
            {section && <SectionMenuButton section={section} isColumn />}
          </div>
        )}
      </div>
      <div
        ref={setNodeRef}
        className="column-cards"
        style={{ height: offsetOf(rows.length), paddingTop: offsetOf(first) }}
      >
        {rows.slice(first, end).map((row, place) => (
          <Card
            key={row.key}
            index={first + place}
            row={row}
            view={view}
            selection={selection}
            isDragged={dragged.includes(row.todo)}
          />
        ))}
        {landingIndex !== null && (
          <div className="landing" style={{ top: offsetOf(landingIndex) }} />
        )}
      </div>
    </div>
  );
}
