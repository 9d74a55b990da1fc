import { CircleAlert, X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { lastUndoable } from '../sync/outbox.ts';
import { lastRedoable } from '../sync/redo.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { TOAST_MS, useWorkspace, type Toast } from './context.ts';
import * as say from './wording.ts';

function ToastBody({ toast }: { toast: Toast }): ReactNode {
  const { edits, undo, redo, notify } = useWorkspace();
  const [isHeld, setHeld] = useState(false);
  // After a later change, a refusal or a share, the button would undo something else, or nothing.
  const canUndo = toast.editKey !== undefined && toast.editKey === lastUndoable(edits)?.key;
  const canRedo = toast.editKey !== undefined && toast.editKey === lastRedoable(edits)?.key;
  useEffect(() => {
    if (isHeld) return;
    const timer = setTimeout(notify, TOAST_MS, null);
    return () => clearTimeout(timer);
  }, [isHeld, notify]);
  return (
    <div
      className="toast"
      onPointerEnter={() => setHeld(true)}
      onPointerLeave={() => setHeld(false)}
      onFocus={() => setHeld(true)}
      onBlur={() => setHeld(false)}
    >
      {toast.isError && <CircleAlert />}
      <span className={toast.isError ? undefined : 'clipped'}>{toast.text}</span>
      {canUndo && (
        <button className="toast-action" onClick={undo}>
          {say.undo}
        </button>
      )}
      {canRedo && (
        <button className="toast-action" onClick={redo}>
          {say.redo}
        </button>
      )}
      <IconButton icon={X} label={say.dismiss} onClick={() => notify(null)} />
    </div>
  );
}

/** Always there, so that a screen reader notices what arrives in it. */
export function ToastRegion({ number, toast }: { number: number; toast: Toast | null }): ReactNode {
  return (
    <div className="toasts" role="status" aria-label={say.notices}>
      {toast && <ToastBody key={number} toast={toast} />}
    </div>
  );
}
