import { useEffect, useEffectEvent, type RefObject } from 'react';
import { DatePicker } from '../pickers/date-picker.tsx';
import { isTodoRow, type Row } from '../views/rows.ts';
import { useWorkspace } from '../workspace/context.ts';
import { reopen, tickOff } from './edits.ts';

const LONG_PRESS_MS = 400;
/** A finger that moves less than this is holding still. */
const SLACK_PX = 10;
const SWIPE_PX = 90;
/** A drag this near the list's top or bottom scrolls it. */
const EDGE_PX = 48;

/** A finger drags by the same events as a mouse, so every place that takes a drop takes this one. */
function dragByFinger(line: HTMLElement): (touch: Touch, isDropped: boolean) => void {
  const dataTransfer = new DataTransfer();
  const send = (target: Element | null, type: string, clientY = 0): void =>
    void target?.dispatchEvent(
      new DragEvent(type, { bubbles: true, cancelable: true, dataTransfer, clientY }),
    );
  send(line, 'dragstart');
  return ({ clientX, clientY }, isDropped) => {
    send(document.querySelector('[data-drop]'), 'dragleave');
    send(document.elementFromPoint(clientX, clientY), isDropped ? 'drop' : 'dragover', clientY);
  };
}

/** Follows one finger: it scrolls, swipes the row, or after a long press drags it. */
function follow(
  start: TouchEvent,
  grid: HTMLElement,
  line: HTMLElement,
  onSwipe: (isRight: boolean) => void,
): void {
  const { clientX = 0, clientY = 0 } = start.touches[0] ?? {};
  let drag: ReturnType<typeof dragByFinger> | undefined;
  let isSwiping = false;
  const timer = setTimeout(() => {
    line.dataset.gesture = 'drag';
    drag = dragByFinger(line);
  }, LONG_PRESS_MS);
  const stopping = new AbortController();
  const stop = (): void => {
    clearTimeout(timer);
    stopping.abort();
    delete line.dataset.gesture;
    line.style.removeProperty('--swipe');
    document.querySelector('[data-drop]')?.removeAttribute('data-drop');
  };
  const onTouch = (event: TouchEvent): void => {
    const [touch] = event.changedTouches;
    if (touch === undefined || event.type === 'touchcancel') return stop();
    const [across, down] = [touch.clientX - clientX, touch.clientY - clientY];
    const isEnd = event.type === 'touchend';
    if (drag === undefined && !isSwiping) {
      if (isEnd || Math.abs(down) > SLACK_PX) return stop();
      if (Math.abs(across) <= SLACK_PX) return;
      clearTimeout(timer);
      isSwiping = true;
    }
    if (event.cancelable) event.preventDefault();
    if (drag) {
      const { top, bottom } = grid.getBoundingClientRect();
      grid.scrollBy(
        0,
        (Math.min(0, touch.clientY - top - EDGE_PX) +
          Math.max(0, touch.clientY - bottom + EDGE_PX)) /
          3,
      );
      drag(touch, isEnd);
    } else {
      line.dataset.gesture = across > 0 ? 'tick' : 'reschedule';
      line.style.setProperty('--swipe', `${across}px`);
    }
    if (!isEnd) return;
    stop();
    if (isSwiping && Math.abs(across) >= SWIPE_PX) onSwipe(across > 0);
  };
  // On the element that was touched: it keeps the finger even once its row has scrolled away.
  const options = { signal: stopping.signal, passive: false };
  for (const type of ['touchmove', 'touchend', 'touchcancel'] as const)
    (start.target as HTMLElement).addEventListener(type, onTouch, options);
  // The browser's own answers to a long press.
  for (const type of ['contextmenu', 'dragstart'])
    line.addEventListener(
      type,
      (event) => {
        if (!event.isTrusted) return;
        event.preventDefault();
        event.stopPropagation();
      },
      options,
    );
}

/** Swiping right ticks off, swiping left reschedules, and a long press drags. */
export function useTouchGestures(
  scroller: RefObject<HTMLElement | null>,
  rows: readonly Row[],
): void {
  const workspace = useWorkspace();
  const onStart = useEffectEvent((event: TouchEvent) => {
    const line = (event.target as Element).closest<HTMLElement>('.line[draggable=true]');
    const row = rows[Number(line?.dataset.index)];
    if (!scroller.current || !line || !row || !isTodoRow(row) || event.touches.length > 1) return;
    const { todo } = row;
    follow(event, scroller.current, line, (isRight) => {
      if (isRight) (todo.completed ? reopen : tickOff)(workspace, [todo]);
      else workspace.show(<DatePicker todos={[todo]} />);
    });
  });
  useEffect(() => {
    const grid = scroller.current;
    const listener = (event: TouchEvent): void => onStart(event);
    grid?.addEventListener('touchstart', listener, { passive: false });
    return () => grid?.removeEventListener('touchstart', listener);
  }, [scroller]);
}
