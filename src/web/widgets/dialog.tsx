import { computePosition, flip, offset, shift } from '@floating-ui/dom';
import { X } from 'lucide-react';
import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { useWorkspace } from '../workspace/context.ts';
import { IconButton } from './buttons.tsx';
import { PHONE } from './media.ts';
import * as say from './wording.ts';

const GAP = 6;
const MARGIN = 12;
/** Anything wider, such as quick add, stays in the middle. */
const WIDEST_ANCHORED = 400;

export type Point = [x: number, y: number];

async function placeNear(dialog: HTMLDialogElement, anchor: DOMRect): Promise<void> {
  if (dialog.offsetWidth > WIDEST_ANCHORED) return;
  dialog.dataset.anchored = '';
  dialog.style.margin = '0';
  const { x, y } = await computePosition({ getBoundingClientRect: () => anchor }, dialog, {
    strategy: 'fixed',
    placement: 'bottom-start',
    middleware: [
      offset(GAP),
      flip({ padding: MARGIN }),
      shift({ padding: MARGIN, crossAxis: true }),
    ],
  });
  const top = Math.max(MARGIN, y);
  dialog.style.margin = `${top}px 0 0 ${x}px`;
  dialog.style.maxHeight = `${innerHeight - top - MARGIN}px`;
}

interface Props {
  title: string;
  className?: string | undefined;
  /** A popup has no heading, and opens beside the button with `aria-haspopup` that has the focus. */
  isPopup?: boolean;
  /** Where a popup opens instead. */
  at?: Point | undefined;
  /** Whether a click outside should leave it open, because text would be lost. */
  isSticky?: boolean;
  children: ReactNode;
}

/** A modal dialog, and on a phone a sheet. The browser traps the focus and gives it back. */
export function Dialog(props: Props): ReactNode {
  const { title, className = '', isPopup, at, isSticky, children } = props;
  const { close } = useWorkspace();
  const element = useRef<HTMLDialogElement>(null);
  const isPressedOutside = useRef(false);
  useLayoutEffect(() => {
    const dialog = element.current;
    if (dialog === null) return;
    const opener = document.activeElement?.closest('[aria-haspopup]');
    const anchor = at ? new DOMRect(...at) : opener?.getBoundingClientRect();
    dialog.showModal();
    if (isPopup && anchor && !matchMedia(PHONE).matches) void placeNear(dialog, anchor);
    dialog.querySelector<HTMLElement>('[data-autofocus]')?.focus();
    return () => dialog.close();
  }, [isPopup, at]);
  return (
    <dialog
      ref={element}
      className={`dialog ${className}`}
      aria-label={title}
      onCancel={close}
      onPointerDown={(event) => (isPressedOutside.current = event.target === event.currentTarget)}
      onClick={({ target, currentTarget }) => {
        if (target === currentTarget && isPressedOutside.current && !isSticky) close();
      }}
    >
      {!isPopup && (
        <div className="dialog-head">
          <h2 className="clipped">{title}</h2>
          <IconButton icon={X} label={say.close} onClick={close} />
        </div>
      )}
      {children}
    </dialog>
  );
}
