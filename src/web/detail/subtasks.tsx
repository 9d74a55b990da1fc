import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Todo } from '../../domain/todo.ts';
import { clockNow } from '../workspace/clock.ts';
import { openTodo } from '../navigation/route.ts';
import { useWorkspace } from '../workspace/context.ts';
import { urgencyOf } from '../todos/facts.tsx';
import { resolveQuickAdd } from '../todos/resolve.ts';
import { TickBox } from '../todos/tick-box.tsx';
import { isKey } from '../widgets/typing.ts';
import { sentenceOf, whenLabel } from '../widgets/words.ts';
import { pastedLines, PastedLines } from '../todos/pasted-lines.tsx';
import * as say from './wording.ts';

export function Subtasks({ todo, isLocked }: { todo: Todo; isLocked: boolean }): ReactNode {
  const { snapshot, clock, submit, notify, show } = useWorkspace();
  const [text, setText] = useState('');
  const subtasks = snapshot.subtasksOf(todo);
  if (isLocked && subtasks.length === 0) return null;
  const add = (): void => {
    if (text.trim() === '') return;
    try {
      const body = { text, listId: todo.listId, parentId: todo.id };
      submit(...resolveQuickAdd(snapshot, clockNow(clock), body));
      setText('');
    } catch (error) {
      notify({ text: sentenceOf(error), isError: true });
    }
  };
  return (
    <div className="detail-section">
      <h2>
        {say.subtasks}{' '}
        {subtasks.length > 0 && (
          <span className="hint">
            {say.ofOtherCount(
              subtasks.filter(({ completed }) => completed).length,
              subtasks.length,
            )}
          </span>
        )}
      </h2>
      <ul aria-label={say.subtasks}>
        {subtasks.map((subtask) => (
          <li
            key={subtask.id}
            className="subtask"
            data-status={subtask.completed ? 'completed' : undefined}
          >
            <TickBox todo={subtask} />
            <button className="line-title" dir="auto" onClick={() => openTodo(subtask.id)}>
              {subtask.title}
            </button>
            {subtask.dueDate && (
              <span className={`hint ${urgencyOf(subtask, clock)}`}>
                {whenLabel(subtask.dueDate, clock)}
              </span>
            )}
          </li>
        ))}
      </ul>
      {!isLocked && (
        <label className="subtask new-subtask">
          <Plus />
          <input
            aria-label={say.addSubtask}
            placeholder={say.addSubtask}
            autoComplete="off"
            enterKeyHint="enter"
            value={text}
            onChange={({ target }) => setText(target.value)}
            onPaste={(event) => {
              const lines = text === '' && pastedLines(event);
              if (lines)
                show(
                  <PastedLines lines={lines} fields={{ listId: todo.listId, parentId: todo.id }} />,
                );
            }}
            onKeyDown={(event) => isKey(event, 'Enter') && add()}
            // Not when the whole window loses the focus: its owner is coming back to finish.
            onBlur={() => document.hasFocus() && add()}
          />
        </label>
      )}
    </div>
  );
}
