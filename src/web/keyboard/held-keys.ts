import { useLayoutEffect } from 'react';

/**
 * Stands in for a dialog whose code is still loading. A name that is typed for its field would
 * otherwise run as shortcuts, and tick off or reschedule the todo.
 */
export function HeldKeys({ onEscape }: { onEscape: () => void }): null {
  useLayoutEffect(() => {
    const hold = (event: KeyboardEvent): void => {
      event.stopPropagation();
      if (event.key === 'Escape') onEscape();
    };
    addEventListener('keydown', hold, true);
    return () => removeEventListener('keydown', hold, true);
  }, [onEscape]);
  return null;
}
