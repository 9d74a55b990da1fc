import type { DOMAttributes, DragEvent } from 'react';

type Kind = 'todo' | 'list';

export interface Dropped {
  kind: Kind;
  ids: string[];
  side: 'before' | 'after';
  /** Whether it was let go over the middle, and not near an edge. */
  isOnto: boolean;
}

const typeOf = (kind: Kind): string => `application/x-tickoff-${kind}`;

export function startDrag({ dataTransfer }: DragEvent, kind: Kind, ids: string[]): void {
  dataTransfer.setData(typeOf(kind), ids.join());
  dataTransfer.effectAllowed = 'move';
}

function sideOf({ clientY, currentTarget }: DragEvent<HTMLElement>): Dropped['side'] {
  const { top, height } = currentTarget.getBoundingClientRect();
  return clientY < top + height / 2 ? 'before' : 'after';
}

function isInMiddle({ clientY, currentTarget }: DragEvent<HTMLElement>): boolean {
  const { top, height } = currentTarget.getBoundingClientRect();
  return Math.abs(clientY - top - height / 2) < height / 6;
}

/** Makes an element take drops. It shows where one would land through `data-drop`, not a render. */
export function dropTarget(
  takes: Partial<Record<Kind, 'onto' | 'beside' | 'either'>>,
  onDrop: (dropped: Dropped) => void,
): DOMAttributes<HTMLElement> {
  const kindOf = ({ dataTransfer }: DragEvent): Kind | undefined =>
    (['todo', 'list'] as const).find(
      (kind) => kind in takes && dataTransfer.types.includes(typeOf(kind)),
    );
  const onDragOver = (event: DragEvent<HTMLElement>): void => {
    const kind = kindOf(event);
    if (kind === undefined) return;
    event.preventDefault();
    event.currentTarget.dataset.drop =
      takes[kind] === 'onto' || (takes[kind] === 'either' && isInMiddle(event))
        ? 'onto'
        : sideOf(event);
  };
  return {
    onDragEnter: onDragOver,
    onDragOver,
    onDragLeave: ({ currentTarget }) => delete currentTarget.dataset.drop,
    onDrop(event) {
      delete event.currentTarget.dataset.drop;
      const kind = kindOf(event);
      if (kind === undefined) return;
      event.preventDefault();
      const ids = event.dataTransfer.getData(typeOf(kind)).split(',');
      onDrop({ kind, ids, side: sideOf(event), isOnto: isInMiddle(event) });
    },
  };
}
