import { use, useState, type KeyboardEvent, type ReactNode } from 'react';
import { handleOf, nameOf } from '../../domain/people.ts';
import { fold } from '../../domain/text/fold.ts';
import { Avatar } from '../widgets/avatar.tsx';
import { Keys } from '../widgets/buttons.tsx';
import { isKey, useGrowing } from '../widgets/typing.ts';
import { useWorkspace } from '../workspace/context.ts';
import { Mentionable } from './markdown.tsx';
import * as say from './lazy-wording.ts';

const MOST_SUGGESTIONS = 5;
/** Unsent text, which outlasts a look at another todo. It is kept by user, as someone else may sign in. */
const drafts = new Map<string, string>();

interface Props {
  draftId: string;
  /** The text of the comment that is being edited. */
  stored?: string;
  /** False if it was refused. */
  onSend: (text: string) => boolean;
  onCancel?: () => void;
}

export function CommentField({ draftId, stored, onSend, onCancel }: Props): ReactNode {
  const { account } = useWorkspace().profile;
  const draftKey = `${account?.id ?? ''} ${draftId}`;
  const members = use(Mentionable);
  const [text, setText] = useState(drafts.get(draftKey) ?? stored ?? '');
  const [caret, setCaret] = useState(0);
  const area = useGrowing(text);
  const [, typed] = /(?:^|[\s(])@([^\s@]*)$/.exec(text.slice(0, caret)) ?? [];
  const begins = (word: string): boolean =>
    typed !== undefined && fold(word).startsWith(fold(typed));
  const suggestions = members
    .filter(
      ({ name, email }) =>
        email && email !== account?.email && [email, ...(name?.split(/\s+/) ?? [])].some(begins),
    )
    .slice(0, MOST_SUGGESTIONS);

  const follow = ({ value, selectionStart }: HTMLTextAreaElement): void => {
    drafts.set(draftKey, value);
    setText(value);
    setCaret(selectionStart);
  };
  const mention = (member: (typeof members)[number]): void => {
    if (area.current === null) return;
    area.current.setRangeText(
      `${handleOf(member, members)} `,
      caret - (typed?.length ?? 0),
      caret,
      'end',
    );
    follow(area.current);
  };
  const clear = (): void => {
    drafts.delete(draftKey);
    setText('');
  };
  const send = (): void => {
    if (text.trim() !== '' && onSend(text)) clear();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [first] = suggestions;
    if (isKey(event, 'Enter') && (event.ctrlKey || event.metaKey)) send();
    else if (first && !event.shiftKey && (isKey(event, 'Tab') || isKey(event, 'Enter')))
      mention(first);
    else return;
    event.preventDefault();
  };
  return (
    <div className="comment-field">
      <textarea
        ref={area}
        rows={1}
        dir="auto"
        aria-label={stored === undefined ? say.addComment : say.comment}
        placeholder={members.length > 1 ? say.addCommentOrMentionSomeone : say.addComment}
        autoFocus={stored !== undefined}
        value={text}
        onChange={({ target }) => follow(target)}
        onSelect={({ currentTarget }) => setCaret(currentTarget.selectionStart)}
        onKeyDown={onKeyDown}
      />
      {/* A press here must not take the focus, or a phone would put its keyboard away. */}
      <div
        className="chips"
        hidden={suggestions.length === 0}
        onMouseDown={(event) => event.preventDefault()}
      >
        {suggestions.map((member, index) => (
          <button key={member.email} className="chip" onClick={() => mention(member)}>
            <Avatar person={member} isSmall /> {nameOf(member)} {index === 0 && <Keys keys="Tab" />}
          </button>
        ))}
      </div>
      {(text !== '' || onCancel) && (
        <div className="buttons">
          <span className="apart">
            <Keys keys="mod+Enter" />
          </span>
          <button
            className="button"
            onClick={() => {
              clear();
              onCancel?.();
            }}
          >
            {say.cancel}
          </button>
          <button className="button primary" disabled={text.trim() === ''} onClick={send}>
            {onCancel ? say.save : say.comment}
          </button>
        </div>
      )}
    </div>
  );
}
