import { Camera, CircleAlert, CloudOff, Paperclip, X, type LucideIcon } from 'lucide-react';
import { useRef, useSyncExternalStore, type ComponentProps, type ReactNode } from 'react';
import { itemsOfKind } from '../../domain/kinds/items.ts';
import type { Todo } from '../../domain/todo.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { Problem } from '../widgets/form.tsx';
import { useMedia } from '../widgets/media.ts';
import { useWorkspace } from '../workspace/context.ts';
import { AttachedFile } from './attachment.tsx';
import { useIncomingFiles } from './incoming-files.ts';
import { Uploads, type Upload } from './uploads.ts';
import * as say from './wording.ts';

function Uploading({ upload, onRemove }: { upload: Upload; onRemove: () => void }): ReactNode {
  const { file, isWaiting, refusal } = upload;
  const state = isWaiting ? say.waitingForServer : say.uploadingDots;
  return (
    <li>
      <div className="file">
        <span className="file-icon">
          {refusal ? <CircleAlert /> : isWaiting ? <CloudOff /> : <span className="spinner" />}
        </span>
        <div className="record-name">
          <bdi className="clipped">{file.name}</bdi>
          {refusal ? <Problem text={refusal} /> : <span className="hint">{state}</span>}
        </div>
      </div>
      <IconButton
        icon={X}
        label={refusal ? say.dismissName(file.name) : say.cancelName(file.name)}
        onClick={onRemove}
      />
    </li>
  );
}

interface ChooserProps extends ComponentProps<'input'> {
  icon: LucideIcon;
  label: string;
  onFiles: (files: File[]) => void;
}

function Chooser({ icon: Icon, label, onFiles, ...input }: ChooserProps): ReactNode {
  const field = useRef<HTMLInputElement>(null);
  return (
    <>
      <button className="file-add" onClick={() => field.current?.click()}>
        <Icon /> {label}
      </button>
      <input
        {...input}
        ref={field}
        type="file"
        hidden
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          target.value = '';
        }}
      />
    </>
  );
}

function Adding({ onFiles }: Pick<ChooserProps, 'onFiles'>): ReactNode {
  const isHeld = useIncomingFiles(onFiles);
  const mayHaveCamera = useMedia('(pointer: coarse)');
  return (
    <div className="file-choosers">
      <Chooser icon={Paperclip} label={say.attachFile} multiple onFiles={onFiles} />
      {mayHaveCamera && (
        <Chooser
          icon={Camera}
          label={say.takePhoto}
          accept="image/*"
          capture="environment"
          onFiles={onFiles}
        />
      )}
      {isHeld && (
        <div className="file-drop">
          <Paperclip /> {say.dropToAttach}
        </div>
      )}
    </div>
  );
}

export function Attachments({ todo, isLocked }: { todo: Todo; isLocked: boolean }): ReactNode {
  const workspace = useWorkspace();
  const uploads = Uploads.of(workspace.store);
  const underWay = useSyncExternalStore(uploads.subscribe, () => uploads.all).filter(
    (upload) => upload.todo.id === todo.id,
  );
  const files = itemsOfKind(
    workspace.snapshot.contents.items.filter(
      ({ todoId, listId }) => todoId === todo.id && listId === todo.listId,
    ),
    'attachment',
  );
  if (isLocked && files.length + underWay.length === 0) return null;
  return (
    <div className="detail-section">
      <h2>
        {say.files} {files.length > 0 && <span className="hint">{files.length}</span>}
      </h2>
      <ul className="files" aria-label={say.files}>
        {files.map((file) => (
          <AttachedFile key={file.id} file={file} isLocked={isLocked} />
        ))}
        {underWay.map((upload) => (
          <Uploading key={upload.key} upload={upload} onRemove={() => uploads.remove(upload)} />
        ))}
      </ul>
      {!isLocked && <Adding onFiles={(chosen) => uploads.add(workspace, todo, chosen)} />}
    </div>
  );
}
