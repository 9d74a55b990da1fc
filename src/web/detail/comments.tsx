import { Pencil, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Comment } from '../../domain/kinds/comment.ts';
import { itemsOfKind } from '../../domain/kinds/items.ts';
import { nameOf } from '../../domain/people.ts';
import type { Todo } from '../../domain/todo.ts';
import { newId } from '../sync/ids.ts';
import { Avatar } from '../widgets/avatar.tsx';
import { IconButton } from '../widgets/buttons.tsx';
import { shortWhen, whenLabel } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';
import { CommentField } from './comment-field.tsx';
import { Markdown, Mentionable } from './markdown.tsx';
import * as say from './lazy-wording.ts';

const SHOWN_AT_ONCE = 20;

function OneComment({ comment, isLocked }: { comment: Comment; isLocked: boolean }): ReactNode {
  const { snapshot, clock, perform } = useWorkspace();
  const [isEditing, setEditing] = useState(false);
  const { id, listId, userId, text, createdAt, editedAt } = comment;
  const member = snapshot.member(listId, userId);
  const isMine = userId === snapshot.userId;
  const author = member?.email
    ? member
    : { name: comment.author ?? (isMine ? say.you : say.formerMember) };
  const mayChange = !isLocked && (userId === null ? snapshot.roleIn(listId) === 'owner' : isMine);
  const save = (edited: string): boolean => {
    const isSaved = perform(
      [{ name: 'edit-comment', body: { id, text: edited } }],
      say.editedComment,
    );
    setEditing(!isSaved);
    return isSaved;
  };
  return (
    <li className="comment">
      <Avatar person={member?.email || comment.author ? author : {}} />
      <div className="comment-head">
        <strong className="clipped" title={member?.email ?? undefined}>
          {nameOf(author)}
        </strong>
        <time className="hint" dateTime={createdAt} title={shortWhen(createdAt, clock)}>
          {editedAt ? say.editedWhen(whenLabel(createdAt, clock)) : whenLabel(createdAt, clock)}
        </time>
        <span className="spacer" />
        {mayChange && !isEditing && (
          <>
            <IconButton icon={Pencil} label={say.editComment} onClick={() => setEditing(true)} />
            <IconButton
              icon={Trash2}
              label={say.discardComment}
              onClick={() =>
                perform([{ name: 'discard-comment', body: { id } }], say.discardedComment)
              }
            />
          </>
        )}
      </div>
      {isEditing ? (
        <CommentField draftId={id} stored={text} onSend={save} onCancel={() => setEditing(false)} />
      ) : (
        <div className="markdown" dir="auto">
          <Markdown text={text} />
        </div>
      )}
    </li>
  );
}

export function Comments({ todo, isLocked }: { todo: Todo; isLocked: boolean }): ReactNode {
  const { snapshot, perform } = useWorkspace();
  const [shown, setShown] = useState(SHOWN_AT_ONCE);
  const comments = itemsOfKind(snapshot.itemsOn(todo.listId, todo.id), 'comment');
  if (isLocked && comments.length === 0) return null;
  const send = (text: string): boolean =>
    perform(
      [{ name: 'comment-on-todo', body: { id: todo.id, commentId: newId(), text } }],
      say.commentedOnTitle(todo.title),
    );
  return (
    <Mentionable value={snapshot.list(todo.listId)?.members ?? []}>
      <div className="detail-section">
        <h2>
          {say.comments} {comments.length > 0 && <span className="hint">{comments.length}</span>}
        </h2>
        {comments.length > shown && (
          <button className="link" onClick={() => setShown(shown + SHOWN_AT_ONCE)}>
            {say.showEarlierComments}
          </button>
        )}
        <ol aria-label={say.comments}>
          {comments.slice(-shown).map((comment) => (
            <OneComment key={comment.id} comment={comment} isLocked={isLocked} />
          ))}
        </ol>
        {!isLocked && <CommentField draftId={todo.id} onSend={send} />}
      </div>
    </Mentionable>
  );
}
