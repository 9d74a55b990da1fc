import { useState, type ReactNode } from 'react';
import { exactWhen } from '../../domain/dates/describe.ts';
import { describeEntry } from '../../domain/history.ts';
import type { Todo } from '../../domain/todo.ts';
import { useWorkspace } from '../workspace/context.ts';
import { useAnswer } from '../widgets/requests.ts';
import { capitalized, whenLabel } from '../widgets/words.ts';

const SHOWN_AT_FIRST = 5;

export function History({ todo }: { todo: Todo }): ReactNode {
  const { client, snapshot, clock, store, trouble } = useWorkspace();
  const [isWhole, setWhole] = useState(false);
  // Asked again only when the server has something new about this very todo.
  const confirmed = trouble === null && store.replica.todo(todo.listId, todo.id);
  const { answer = [], error = trouble } = useAnswer(
    async () => (confirmed ? client.query('todo-history', { id: todo.id }) : undefined),
    confirmed,
  );
  const entries = answer.toReversed().slice(0, isWhole ? undefined : SHOWN_AT_FIRST);
  return (
    <div className="detail-section">
      <h2>History</h2>
      {answer.length === 0 && error !== null && (
        <p className="hint">The history is kept on the server, and shows once it can be reached.</p>
      )}
      <ol className="history" aria-label="History">
        {entries.map((entry) => (
          <li key={`${entry.listId}/${entry.position}`}>
            <span>
              {capitalized(
                describeEntry(entry, clock, snapshot.list(entry.listId)?.name ?? 'a list'),
              )}
            </span>
            <span className="hint">
              <time dateTime={entry.at} title={exactWhen(entry.at, clock)}>
                {whenLabel(entry.at, clock)}
              </time>
              {entry.userId !== snapshot.userId && ` by ${entry.email ?? 'a former user'}`}
            </span>
          </li>
        ))}
      </ol>
      {entries.length < answer.length && (
        <button className="link" onClick={() => setWhole(true)}>
          Show all {answer.length}
        </button>
      )}
    </div>
  );
}
