import { EyeOff, Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { statusOf, type Todo } from '../../domain/todo.ts';
import { BlockerPicker } from '../frame/lazy.ts';
import { openTodo } from '../navigation/route.ts';
import { TickBox } from '../todos/tick-box.tsx';
import { IconButton } from '../widgets/buttons.tsx';
import { useWorkspace } from '../workspace/context.ts';
import * as say from './wording.ts';

const UNSEEN = say.todoThatYouCannotSee;

export function Blockers({ todo, isLocked }: { todo: Todo; isLocked: boolean }): ReactNode {
  const { snapshot, perform, show } = useWorkspace();
  if (todo.blockedBy.length === 0) return null;
  const known = snapshot.todos(todo.blockedBy);
  return (
    <div className="detail-section">
      <h2>{say.waitsFor}</h2>
      <ul aria-label={say.waitsFor}>
        {todo.blockedBy.map((by) => {
          const other = known.find(({ id }) => id === by);
          const title = other?.title ?? UNSEEN;
          const free = (): boolean =>
            perform(
              [{ name: 'unblock-todo', body: { id: todo.id, by } }],
              say.noLongerWaitsFor(todo.title, title),
            );
          return (
            <li key={by} className="subtask" data-status={other ? statusOf(other) : 'completed'}>
              {other ? (
                <TickBox todo={other} />
              ) : (
                <span className="unseen-todo">
                  <EyeOff />
                </span>
              )}
              <button
                className="line-title"
                dir="auto"
                disabled={!other}
                onClick={() => openTodo(by)}
              >
                {title}
              </button>
              {other?.discardedAt && <span className="hint">{say.discarded}</span>}
              {!isLocked && (
                <IconButton icon={X} label={say.stopWaitingFor(title)} onClick={free} />
              )}
            </li>
          );
        })}
      </ul>
      {!isLocked && (
        <button
          className="subtask new-subtask"
          aria-haspopup="dialog"
          onClick={() => show(<BlockerPicker todo={todo} />)}
        >
          <Plus /> {say.waitForAnother}
        </button>
      )}
    </div>
  );
}
