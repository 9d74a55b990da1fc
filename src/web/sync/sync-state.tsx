import {
  CircleAlert,
  CloudCheck,
  CloudDownload,
  CloudOff,
  CloudUpload,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { inStage, typedTextOf, type LocalEdit } from './outbox.ts';
import { Dialog } from '../widgets/dialog.tsx';
import { whenLabel } from '../widgets/words.ts';
import { useWorkspace, type Workspace } from '../workspace/context.ts';
import { useAnswer } from '../widgets/requests.ts';
import * as say from './wording.ts';

function summaryOf({ edits, trouble, holds }: Workspace): [LucideIcon, string] {
  const waiting = inStage(edits, 'waiting').length;
  if (trouble !== null)
    return [CloudOff, waiting > 0 ? say.offlineUnsentWaiting(waiting) : say.offline];
  if (holds !== 'all') return [CloudDownload, say.loading];
  if (inStage(edits, 'waiting', 'sent').length > 0) return [CloudUpload, say.syncing];
  if (inStage(edits, 'refused').length > 0) return [CircleAlert, say.notAllSaved];
  return [CloudCheck, say.synced];
}

function Refused({ edit }: { edit: LocalEdit }): ReactNode {
  const { store, snapshot, client, clock, perform } = useWorkspace();
  const ids = edit.steps.flatMap(({ body }) => (body as { id?: string }).id ?? []);
  const discarded = snapshot.todos(ids).filter(({ discardedAt }) => discardedAt !== null);
  const [gone] = discarded;
  const { answer: history } = useAnswer(
    async () => gone && client.query('history', { id: gone.id, limit: 20, descriptionLength: 1 }),
    gone?.id,
  );
  const entry = history?.entries.find(({ after }) => after?.discardedAt);
  const who =
    entry?.userId === snapshot.userId
      ? say.you
      : ((entry && snapshot.member(entry.listId, entry.userId)?.name) ??
        entry?.email ??
        say.someone);
  const restoreAndApply = (): void => {
    const restoring = discarded.map(({ id }) => ({ name: 'restore-todo', body: { id } }) as const);
    if (perform([...restoring, ...edit.steps], edit.label)) void store.dismiss(edit);
  };
  const text = typedTextOf(edit);
  return (
    <li className="refused">
      <strong>{edit.label}</strong>
      <p className="error">
        {gone?.discardedAt
          ? say.discardedWhen(who, gone.title, whenLabel(gone.discardedAt, clock))
          : edit.reason}
      </p>
      {text !== '' && <pre>{text}</pre>}
      <div className="buttons">
        <button className="button" onClick={() => void store.dismiss(edit)}>
          {say.dropThisChange}
        </button>
        <button className="button" onClick={() => void store.advance(edit, { stage: 'waiting' })}>
          {say.tryAgain}
        </button>
        {gone && (
          <button className="button primary" onClick={restoreAndApply}>
            {say.restoreAndApply}
          </button>
        )}
      </div>
    </li>
  );
}

export function SyncDialog(): ReactNode {
  const { edits, trouble, link } = useWorkspace();
  const [refused, waiting] = [inStage(edits, 'refused'), inStage(edits, 'waiting')];
  return (
    <Dialog title={say.sync}>
      <div className="dialog-body">
        {trouble !== null && (
          <>
            <p>{say.youCanGoOnWorking}</p>
            <p className="hint">{trouble}</p>
          </>
        )}
        {trouble === null && refused.length + waiting.length === 0 && (
          <p>{say.everythingIsSavedOnServer}</p>
        )}
        {refused.length > 0 && (
          <ul className="stack" aria-label={say.notSaved}>
            {refused.map((edit) => (
              <Refused key={edit.key} edit={edit} />
            ))}
          </ul>
        )}
        {waiting.length > 0 && (
          <>
            <h3>{say.waitingToBeSent}</h3>
            <ul className="bullets">
              {waiting.map(({ key, label }) => (
                <li key={key}>{label}</li>
              ))}
            </ul>
          </>
        )}
        {trouble !== null && (
          <div className="buttons">
            <button className="button primary" onClick={() => void link.sync()}>
              {say.tryNow}
            </button>
          </div>
        )}
      </div>
    </Dialog>
  );
}

export function SyncButton(): ReactNode {
  const workspace = useWorkspace();
  const [Icon, words] = summaryOf(workspace);
  return (
    <button
      className="sync-button"
      data-troubled={workspace.trouble !== null || undefined}
      onClick={() => workspace.show(<SyncDialog />)}
    >
      <Icon />
      <span className="clipped">{words}</span>
    </button>
  );
}
