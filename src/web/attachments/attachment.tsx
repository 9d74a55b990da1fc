import { Download, File, ImageOff, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { pathOfAttachment } from '../../client/attachments.ts';
import { ANY_BYTES, type Attachment } from '../../domain/kinds/attachment.ts';
import { nameOf } from '../../domain/people.ts';
import { describeBytes } from '../../domain/text/bytes.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { whenLabel } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';
import * as say from './wording.ts';

function useAddress({ todoId, listId, id }: Attachment): string {
  const { base } = useWorkspace().auth.server;
  return new URL(`.${pathOfAttachment(todoId, id)}?listId=${listId}`, base).href;
}

/** Gives way to an icon while it cannot be loaded, and tries again when the server is back. */
function Picture({ file, alt }: { file: Attachment; alt: string }): ReactNode {
  const { trouble, cursor } = useWorkspace();
  const address = useAddress(file);
  const moment = `${trouble} ${cursor}`;
  const [failedAt, setFailedAt] = useState<string>();
  if (failedAt === moment) return <ImageOff />;
  return (
    <img
      src={address}
      alt={alt}
      loading="lazy"
      draggable={false}
      onError={() => setFailedAt(moment)}
    />
  );
}

function Preview({ file }: { file: Attachment }): ReactNode {
  return (
    <Dialog title={file.fileName} className="wide file-preview">
      <div className="dialog-body">
        <Picture file={file} alt={file.fileName} />
        <div className="buttons">
          <a className="button" href={useAddress(file)} download>
            <Download /> {say.download}
          </a>
        </div>
      </div>
    </Dialog>
  );
}

export function AttachedFile({
  file,
  isLocked,
}: {
  file: Attachment;
  isLocked: boolean;
}): ReactNode {
  const { snapshot, clock, show, perform } = useWorkspace();
  const address = useAddress(file);
  const { id, todoId, listId, fileName, userId } = file;
  const isImage = file.mediaType !== ANY_BYTES;
  const uploader = snapshot.list(listId)?.members.find((member) => member.userId === userId);
  const facts = [
    describeBytes(file.size),
    userId !== snapshot.userId && uploader && nameOf(uploader),
    whenLabel(file.createdAt, clock),
  ];
  const content = (
    <>
      <span className="file-icon">{isImage ? <Picture file={file} alt="" /> : <File />}</span>
      <span className="record-name">
        <bdi className="clipped">{fileName}</bdi>
        <span className="clipped hint">{facts.filter(Boolean).join(' · ')}</span>
      </span>
    </>
  );
  const remove = (): boolean =>
    perform(
      [{ name: 'discard-attachment', body: { id: todoId ?? '', listId, attachmentId: id } }],
      say.removedFileName(fileName),
    );
  return (
    <li>
      {isImage ? (
        <button className="file" onClick={() => show(<Preview file={file} />)}>
          {content}
        </button>
      ) : (
        <a className="file" href={address} download>
          {content}
        </a>
      )}
      {!isLocked && <IconButton icon={X} label={say.removeFileName(fileName)} onClick={remove} />}
    </li>
  );
}
