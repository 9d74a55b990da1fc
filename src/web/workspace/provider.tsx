import { Suspense, useCallback, useMemo, useState, type ReactNode } from 'react';
import { HeldKeys } from '../keyboard/held-keys.ts';
import { deviceTimeZone } from '../account/profile.ts';
import { Boundary, NotShown } from '../widgets/boundary.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { sentenceOf } from '../widgets/words.ts';
import { clockNow, useClock } from './clock.ts';
import { toastTextOf } from './toast-text.ts';
import { ToastRegion } from './toast.tsx';
import { WorkspaceContext, type Toast, type Workspace } from './context.ts';
import { PushOffer } from '../frame/lazy.ts';
import { shouldOfferPush } from '../reminders/offer-due.ts';
import { DragArea } from '../dragging/drag-area.tsx';
import * as say from './wording.ts';

type Given = Omit<
  Workspace,
  'client' | 'clock' | 'show' | 'close' | 'notify' | 'submit' | 'perform' | 'undo' | 'redo'
>;

/** The number tells one dialog or toast from the next, so that each starts afresh. */
function useNumbered<Value>(): [[number, Value | null], (value: Value | null) => void] {
  const [state, setState] = useState<[number, Value | null]>([0, null]);
  return [state, useCallback((value) => setState(([number]) => [number + 1, value]), [])];
}

export function WorkspaceProvider({
  children,
  ...given
}: Given & { children: ReactNode }): ReactNode {
  const { auth, store, profile } = given;
  const [ownZone] = useState(deviceTimeZone);
  const timeZone = profile.account?.timeZone ?? ownZone;
  const clock = useClock(timeZone);
  const client = useMemo(() => auth.server.client(timeZone), [auth, timeZone]);
  const [[dialogNumber, dialog], show] = useNumbered<ReactNode>();
  const [[toastNumber, toast], notify] = useNumbered<Toast>();
  const [offersPush, setOffersPush] = useState(false);

  const attempt = (act: () => void): boolean => {
    try {
      act();
      return true;
    } catch (error) {
      notify({ text: sentenceOf(error), isError: true });
      return false;
    }
  };
  const submit: Workspace['submit'] = (steps, label) => {
    const edit = steps.length > 0 && store.run(steps, label, clockNow(clock));
    if (edit) notify({ text: toastTextOf(edit, given.snapshot), editKey: edit.key });
    if (edit && shouldOfferPush(edit.changes)) setOffersPush(true);
  };
  const workspace: Workspace = {
    ...given,
    client,
    clock,
    show,
    close: () => show(null),
    notify,
    submit,
    perform: (steps, label) => attempt(() => submit(steps, label)),
    undo: () =>
      attempt(() => {
        const undone = store.undo(clockNow(clock));
        notify({
          text: undone ? say.undoneLabel(undone.label) : say.nothingToUndoAmongEdits,
          editKey: undone?.key,
        });
      }),
    redo: () =>
      attempt(() => {
        const edit = store.redo(clockNow(clock));
        notify({
          text: edit ? say.redoneLabel(edit.label) : say.nothingToRedo,
          editKey: edit?.key,
        });
      }),
  };
  return (
    <WorkspaceContext value={workspace}>
      <DragArea>
        {children}
        <Boundary
          key={dialogNumber}
          fallback={
            <Dialog title={say.tickoff}>
              <NotShown />
            </Dialog>
          }
        >
          <Suspense fallback={<HeldKeys onEscape={workspace.close} />}>{dialog}</Suspense>
        </Boundary>
      </DragArea>
      {offersPush && (
        <Boundary fallback={false}>
          <Suspense>
            <PushOffer onEnd={() => setOffersPush(false)} />
          </Suspense>
        </Boundary>
      )}
      <ToastRegion number={toastNumber} toast={toast} />
    </WorkspaceContext>
  );
}
