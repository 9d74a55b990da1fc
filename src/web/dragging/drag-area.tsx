import {
  DndContext,
  DragOverlay,
  type Collision,
  type CollisionDetection,
  type Modifier,
} from '@dnd-kit/core';
import { useState, type ReactNode } from 'react';
import type { Dragged, DropTarget, Side } from './drag-and-drop.ts';
import { useDragSettings } from './sensors.ts';

interface Landing {
  element: HTMLElement;
  target: DropTarget;
  side: Side;
  isOnto: boolean;
}

/** Asks the page what is under the pointer, as a row may be partly hidden or drawn only just now. */
function landingFor(dragged: Dragged | null): CollisionDetection {
  return ({ pointerCoordinates: pointer, droppableContainers }) => {
    if (pointer === null || dragged === null) return [];
    const under = document.elementFromPoint(pointer.x, pointer.y);
    return droppableContainers.flatMap(({ id, node: { current: element }, data }) => {
      const target = data.current as DropTarget;
      const way = element?.contains(under) && target.takes[dragged.kind];
      if (!element || !way) return [];
      const { top, height } = element.getBoundingClientRect();
      const fromMiddle = (pointer.y - top) / height - 0.5;
      const isOnto = way === 'onto' || (way === 'either' && Math.abs(fromMiddle) < 1 / 6);
      const landing: Landing = {
        element,
        target,
        isOnto,
        side: fromMiddle < 0 ? 'before' : 'after',
      };
      return { id, data: { landing } };
    });
  };
}

function landingOf(collisions: Collision[] | null): Landing | undefined {
  return collisions?.[0]?.data?.landing as Landing | undefined;
}

/** Through an attribute, so that no move of the pointer has to draw the rows again. */
function mark(landing: Landing | undefined): void {
  document.querySelector('[data-drop]')?.removeAttribute('data-drop');
  landing?.element.setAttribute('data-drop', landing.isOnto ? 'onto' : landing.side);
}

/** The library would keep a row's whole width under the pointer, and so hide where it lands. */
const besidePointer: Modifier = ({
  transform,
  activatorEvent,
  overlayNodeRect,
  draggingNodeRect,
}) => {
  const start =
    activatorEvent &&
    ((activatorEvent as Partial<TouchEvent>).touches?.[0] ?? (activatorEvent as MouseEvent));
  const rect = overlayNodeRect ?? draggingNodeRect;
  if (!start || !rect) return transform;
  return {
    ...transform,
    x: transform.x + start.clientX - rect.left,
    y: transform.y + start.clientY - rect.top,
  };
};
const MODIFIERS = [besidePointer];

/** One for the whole app, so that a todo can go from any page to the sidebar. */
export function DragArea({ children }: { children: ReactNode }): ReactNode {
  // Kept here, because its row goes when it is scrolled out of sight.
  const [dragged, setDragged] = useState<Dragged | null>(null);
  const release = (): void => {
    setDragged(null);
    mark(undefined);
  };
  return (
    <DndContext
      {...useDragSettings()}
      collisionDetection={landingFor(dragged)}
      onDragStart={({ active }) => setDragged(active.data.current as Dragged)}
      onDragMove={({ collisions }) => mark(landingOf(collisions))}
      onDragOver={({ collisions }) => mark(landingOf(collisions))}
      onDragCancel={release}
      onDragEnd={({ collisions }) => {
        release();
        const landing = landingOf(collisions);
        if (dragged)
          landing?.target.onDrop({ ...dragged, side: landing.side, isOnto: landing.isOnto });
      }}
    >
      {children}
      <DragOverlay className="drag-overlay" modifiers={MODIFIERS} dropAnimation={null}>
        {dragged && (
          <div aria-hidden="true">
            <span
              className="clipped"
              data-count={dragged.ids.length > 1 ? dragged.ids.length : undefined}
            >
              {dragged.label}
            </span>
          </div>
        )}
      </DragOverlay>
    </DndContext>
  );
}
