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
import { quoted, whenLabel } from '../widgets/words.ts';
import { useWorkspace, type Workspace } from '../workspace/context.ts';
import { useAnswer } from '../widgets/requests.ts';

function summaryOf({ edits, trouble, holds }: Workspace): [LucideIcon, string] {
  const waiting = inStage(edits, 'waiting').length;
  if (trouble !== null) return [CloudOff, waiting > 0 ? `Offline, ${waiting} unsent` : 'Offline'];
  if (holds !== 'all') return [CloudDownload, 'Loading'];
  if (inStage(edits, 'waiting', 'sent').length > 0) return [CloudUpload, 'Syncing'];
  if (inStage(edits, 'refused').length > 0) return [CircleAlert, 'Not all saved'];
  return [CloudCheck, 'Synced'];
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
      ? 'You'
      : ((entry && snapshot.member(entry.listId, entry.userId)?.name) ?? entry?.email ?? 'Someone');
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
          ? `${who} discarded ${quoted(gone.title)} (${whenLabel(gone.discardedAt, clock)}).`
          : edit.reason}
      </p>
      {text !== '' && <pre>{text}</pre>}
      <div className="buttons">
        <button className="button" onClick={() => void store.dismiss(edit)}>
          Drop this change
        </button>
        <button className="button" onClick={() => void store.advance(edit, { stage: 'waiting' })}>
          Try again
        </button>
        {gone && (
          <button className="button primary" onClick={restoreAndApply}>
            Restore and apply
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
    <Dialog title="Sync">
      <div className="dialog-body">
        {trouble !== null && (
          <>
            <p>You can go on working. Changes stay on this device until the server is back.</p>
            <p className="hint">{trouble}</p>
          </>
        )}
        {trouble === null && refused.length + waiting.length === 0 && (
          <p>Everything is saved on the server.</p>
        )}
        {refused.length > 0 && (
          <ul className="stack" aria-label="Not saved">
            {refused.map((edit) => (
              <Refused key={edit.key} edit={edit} />
            ))}
          </ul>
        )}
        {waiting.length > 0 && (
          <>
            <h3>Waiting to be sent</h3>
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
              Try now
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
