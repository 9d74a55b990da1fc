// What happened while syncing that the person must not miss.
import { CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { nameOf } from '../../domain/people.ts';
import { FormDialog } from '../widgets/form.tsx';
import { counted, quoted } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';
import { inStage, type LocalEdit } from './outbox.ts';
import { SyncDialog } from './sync-state.tsx';

function Banner(props: { text: string; action: string; onClick: () => void }): ReactNode {
  return (
    <div className="banner" role="alert">
      <CircleAlert />
      <span>{props.text}</span>
      <button className="button" onClick={props.onClick}>
        {props.action}
      </button>
    </div>
  );
}

function ReplacedDescription({ editKey }: { editKey: string }): ReactNode {
  const { edits, snapshot, store, submit, close } = useWorkspace();
  const edit = edits.find(({ key }) => key === editKey);
  const { todoId: id = '', description = '' } = edit?.replaced ?? {};
  const forget = (): void => void (edit && store.advance(edit, { replaced: undefined }));
  const restore = (): void => {
    submit([{ name: 'describe-todo', body: { id, description } }], 'Restored the description');
    forget();
  };
  const keep = (): void => {
    close();
    forget();
  };
  return (
    <FormDialog
      title="Two descriptions"
      submit="Restore the other"
      onSubmit={restore}
      buttons={
        <button type="button" className="button apart" onClick={keep}>
          Keep yours
        </button>
      }
    >
      <h3>Yours</h3>
      <p className="plain">{snapshot.todo(id)?.description}</p>
      <h3>The other</h3>
      <p className="plain">{description}</p>
      <p className="hint">The todo’s history keeps both.</p>
    </FormDialog>
  );
}

export function Banners(): ReactNode {
  const { edits, snapshot, lostLists, store, show } = useWorkspace();
  const refused = inStage(edits, 'refused');
  const titleOf = ({ replaced }: LocalEdit): string | undefined =>
    snapshot.todo(replaced?.todoId ?? null)?.title;
  const replacing = edits.find(titleOf);
  const [lost] = lostLists;
  const owner = lost?.members.find(({ role }) => role === 'owner');
  return (
    <>
      {refused.length > 0 && (
        <Banner
          text={`${counted(refused.length, 'change')} could not be saved: ${refused.at(-1)?.label ?? ''}`}
          action="Review"
          onClick={() => show(<SyncDialog />)}
        />
      )}
      {replacing && (
        <Banner
          text={`Your description of ${quoted(titleOf(replacing) ?? '')} replaced one that was written elsewhere meanwhile`}
          action="Compare"
          onClick={() => show(<ReplacedDescription editKey={replacing.key} />)}
        />
      )}
      {lost && (
        <Banner
          text={`The list ${quoted(lost.name)} was discarded, or is no longer shared with you. Its owner is ${nameOf(owner ?? {})}.`}
          action="Got it"
          onClick={() => store.dismissLostList(lost.id)}
        />
      )}
    </>
  );
}
