import { Pencil } from 'lucide-react';
import { lazy, Suspense, useState, type ReactNode } from 'react';
import type { Todo } from '../../domain/todo.ts';
import { TITLE_FIELD_ID } from '../todos/cursor-actions.ts';
import { Boundary } from '../widgets/boundary.tsx';
import { IconButton } from '../widgets/buttons.tsx';
import { isKey, oneLine, useGrowing } from '../widgets/typing.ts';
import { useSavedText } from './saved-text.ts';
import * as say from './wording.ts';

const Markdown = lazy(async () => ({ default: (await import('./markdown.tsx')).Markdown }));

interface Props {
  todo: Todo;
  isLocked: boolean;
}

export function Title({ todo: { id, title: stored }, isLocked }: Props): ReactNode {
  const { text, type, finish } = useSavedText(stored, (title) =>
    title.trim() === ''
      ? null
      : { step: { name: 'rename-todo', body: { id, title } }, label: say.renamedStored(stored) },
  );
  const area = useGrowing(text);
  return (
    <textarea
      ref={area}
      id={TITLE_FIELD_ID}
      rows={1}
      dir="auto"
      aria-label={say.title}
      enterKeyHint="done"
      readOnly={isLocked}
      value={text}
      onChange={({ target }) => type(oneLine(target.value))}
      onBlur={finish}
      onKeyDown={(event) => {
        if (!isKey(event, 'Enter')) return;
        event.preventDefault();
        event.currentTarget.closest('section')?.focus();
      }}
    />
  );
}

export function Description({
  todo: { id, title, description: stored },
  isLocked,
}: Props): ReactNode {
  const [isEditing, setEditing] = useState(false);
  const { text, type, finish } = useSavedText(stored, (description) => ({
    step: { name: 'describe-todo', body: { id, description } },
    label: say.editedDescriptionOf(title),
  }));
  const area = useGrowing(isEditing ? text : '');
  if (isEditing || (text === '' && !isLocked)) {
    return (
      <textarea
        ref={area}
        className="description"
        rows={1}
        dir="auto"
        aria-label={say.description}
        placeholder={say.addDescription}
        autoFocus={isEditing}
        readOnly={isLocked}
        value={text}
        onFocus={({ target, relatedTarget }) => {
          const isBack = relatedTarget === null && target.selectionStart > 0;
          if (!isBack) target.setSelectionRange(text.length, text.length);
          setEditing(true);
        }}
        onChange={({ target }) => type(target.value)}
        onBlur={() => {
          finish();
          // Looking something up in another window is part of editing.
          if (document.hasFocus()) setEditing(false);
        }}
      />
    );
  }
  if (text === '') return null;
  const plain = <p className="plain">{text}</p>;
  return (
    <div
      className="description markdown"
      dir="auto"
      onClick={({ target }) => {
        const isForText =
          (target as Element).closest('a, input') !== null || getSelection()?.isCollapsed === false;
        if (!isLocked && !isForText) setEditing(true);
      }}
    >
      {!isLocked && (
        <IconButton icon={Pencil} label={say.editDescription} onClick={() => setEditing(true)} />
      )}
      <Boundary fallback={plain}>
        <Suspense fallback={plain}>
          <Markdown
            text={text}
            onChange={
              isLocked
                ? undefined
                : (ticked) => {
                    type(ticked);
                    finish();
                  }
            }
          />
        </Suspense>
      </Boundary>
    </div>
  );
}
