// What happened while syncing that the person must not miss.
import { CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { nameOf } from '../../domain/people.ts';
import { FormDialog } from '../widgets/form.tsx';
import { useWorkspace } from '../workspace/context.ts';
import { inStage, type LocalEdit } from './outbox.ts';
import { SyncDialog } from './sync-state.tsx';
import * as say from './wording.ts';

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
    submit([{ name: 'describe-todo', body: { id, description } }], say.restoredDescription);
    forget();
  };
  const keep = (): void => {
    close();
    forget();
  };
  return (
    <FormDialog
      title={say.twoDescriptions}
      submit={say.restoreOther}
      onSubmit={restore}
      buttons={
        <button type="button" className="button apart" onClick={keep}>
          {say.keepYours}
        </button>
      }
    >
      <h3>{say.yours}</h3>
      <p className="plain">{snapshot.todo(id)?.description}</p>
      <h3>{say.other}</h3>
      <p className="plain">{description}</p>
      <p className="hint">{say.todosHistoryKeepsBoth}</p>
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
          text={say.changesCouldNotBeSaved(refused.length, refused.at(-1)?.label ?? '')}
          action={say.review}
          onClick={() => show(<SyncDialog />)}
        />
      )}
      {replacing && (
        <Banner
          text={say.yourDescriptionOfReplacedOne(titleOf(replacing) ?? '')}
          action={say.compare}
          onClick={() => show(<ReplacedDescription editKey={replacing.key} />)}
        />
      )}
      {lost && (
        <Banner
          text={say.listWasDiscarded(lost.name, nameOf(owner ?? {}))}
          action={say.gotIt}
          onClick={() => store.dismissLostList(lost.id)}
        />
      )}
    </>
  );
}
