import { useEffect, useEffectEvent, type RefObject } from 'react';
import { DatePicker } from '../pickers/date-picker.tsx';
import { isTodoRow, type Row } from '../views/rows.ts';
import { useWorkspace } from '../workspace/context.ts';
import { reopen, tickOff } from './edits.ts';

/** A finger that moves less than this is holding still. */
const SLACK_PX = 10;
const SWIPE_PX = 90;

/** Follows one finger, until it turns out to scroll, or to drag after a long press. */
function follow(start: TouchEvent, line: HTMLElement, onSwipe: (isRight: boolean) => void): void {
  const { clientX = 0, clientY = 0 } = start.touches[0] ?? {};
  let isSwiping = false;
  const stopping = new AbortController();
  const stop = (): void => {
    stopping.abort();
    delete line.dataset.gesture;
    line.style.removeProperty('--swipe');
  };
  const onTouch = (event: TouchEvent): void => {
    const [touch] = event.changedTouches;
    if (touch === undefined || event.type === 'touchcancel' || line.dataset.drag === 'held')
      return stop();
    const [across, down] = [touch.clientX - clientX, touch.clientY - clientY];
    const isEnd = event.type === 'touchend';
    if (!isSwiping) {
      if (isEnd || Math.abs(down) > SLACK_PX) return stop();
      if (Math.abs(across) <= SLACK_PX) return;
      isSwiping = true;
    }
    if (event.cancelable) event.preventDefault();
    line.dataset.gesture = across > 0 ? 'tick' : 'reschedule';
    line.style.setProperty('--swipe', `${across}px`);
    if (!isEnd) return;
    stop();
    if (Math.abs(across) >= SWIPE_PX) onSwipe(across > 0);
  };
  // On the element that was touched: it keeps the finger even once its row has gone.
  const options = { signal: stopping.signal, passive: false };
  for (const type of ['touchmove', 'touchend', 'touchcancel'] as const)
    (start.target as HTMLElement).addEventListener(type, onTouch, options);
}

/** Swiping right ticks off, and swiping left reschedules. */
export function useSwipes(scroller: RefObject<HTMLElement | null>, rows: readonly Row[]): void {
  const workspace = useWorkspace();
  const onStart = useEffectEvent((event: TouchEvent) => {
    const line = (event.target as Element).closest<HTMLElement>('.line[data-drag]');
    const row = rows[Number(line?.dataset.index)];
    if (!line || !row || !isTodoRow(row) || event.touches.length > 1) return;
    const { todo } = row;
    follow(event, line, (isRight) => {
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
