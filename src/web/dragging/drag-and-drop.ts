import { useDraggable, useDroppable } from '@dnd-kit/core';
import { useCallback, useId, type DOMAttributes } from 'react';

/** What is being dragged. */
export interface Dragged {
  kind: 'todo' | 'list';
  ids: string[];
  /** Shown beside the pointer. */
  label: string;
}

export type Side = 'before' | 'after';

export interface DropTarget {
  /** With `either`, its middle takes a drop onto it, and its edges one beside it. */
  takes: Partial<Record<Dragged['kind'], 'onto' | 'beside' | 'either'>>;
  onDrop: (dropped: Dragged & { side: Side; isOnto: boolean }) => void;
}

/** Gives the props of an element that takes drops. */
export function useDrop(target: DropTarget | undefined): {
  ref: (element: HTMLElement | null) => void;
} {
  const { setNodeRef } = useDroppable({ id: useId(), data: target, disabled: !target });
  return { ref: setNodeRef };
}

type DragProps = Pick<DOMAttributes<HTMLElement>, 'onMouseDown' | 'onTouchStart'> &
  ReturnType<typeof useDrop> & { 'data-drag': 'held' | 'ready' | undefined };

/** Gives the props of an element that can be dragged, and may take drops too. */
export function useDrag(dragged: Dragged | undefined, target?: DropTarget): DragProps {
  const { setNodeRef, listeners, isDragging } = useDraggable({
    id: useId(),
    data: dragged,
    disabled: !dragged,
  });
  const { ref: setDropRef } = useDrop(target);
  const ref = useCallback(
    (element: HTMLElement | null) => {
      setNodeRef(element);
      setDropRef(element);
    },
    [setNodeRef, setDropRef],
  );
  return { ref, ...listeners, 'data-drag': dragged && (isDragging ? 'held' : 'ready') };
}
