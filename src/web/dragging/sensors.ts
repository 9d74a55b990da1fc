// How a drag begins and scrolls, the same in lists, the calendar and the board.
import {
  MouseSensor,
  TouchSensor,
  useSensor,
  useSensors,
  type Announcements,
  type DndContextProps,
} from '@dnd-kit/core';

const MOUSE = { activationConstraint: { distance: 5 } };
/** A finger that moves at once is scrolling or swiping. */
const TOUCH = { activationConstraint: { delay: 300, tolerance: 8 } };
/** The library's usual speed would cross a phone's screen before a finger could let go. */
const SCROLLING = { acceleration: 4, threshold: { x: 0.12, y: 0.1 } };
/** The toast says what a drop did. The library's own words would be ids. */
const SILENT: Announcements = {
  onDragStart: () => undefined,
  onDragOver: () => undefined,
  onDragEnd: () => undefined,
  onDragCancel: () => undefined,
};
const ACCESSIBILITY = { announcements: SILENT, screenReaderInstructions: { draggable: '' } };

export function useDragSettings(): DndContextProps {
  const sensors = useSensors(useSensor(MouseSensor, MOUSE), useSensor(TouchSensor, TOUCH));
  return { sensors, autoScroll: SCROLLING, accessibility: ACCESSIBILITY };
}
