import type { Collision, CollisionDetection } from '@dnd-kit/core';

/** Where dragged cards would land: in which column, and before which of its cards. */
export interface Landing {
  column: number;
  index: number;
}

/** Only the cards in sight exist, and they come and go, so they are measured as the pointer moves. */
export const findLanding: CollisionDetection = ({
  pointerCoordinates: pointer,
  droppableContainers,
}) => {
  for (const { id, node } of pointer === null ? [] : droppableContainers) {
    const column = node.current?.closest('.board-column');
    if (!column || !pointer) continue;
    const { left, right, top } = column.getBoundingClientRect();
    if (pointer.x < left || pointer.x > right || pointer.y < top) continue;
    const above = [...column.querySelectorAll<HTMLElement>('[data-index]')].findLast((card) => {
      const { y, height } = card.getBoundingClientRect();
      return y + height / 2 < pointer.y;
    });
    const landing: Landing = {
      column: Number(id),
      index: above ? Number(above.dataset.index) + 1 : 0,
    };
    return [{ id, data: { landing } }];
  }
  return [];
};

export function landingOf(collisions: Collision[] | null): Landing | null {
  return (collisions?.[0]?.data?.landing as Landing | undefined) ?? null;
}
