import { useState, type ReactNode } from 'react';
import { exactWhen } from '../../domain/dates/describe.ts';
import { describeEntry } from '../../domain/history.ts';
import type { KnownList } from '../sync/replica.ts';
import { Dialog } from '../widgets/dialog.tsx';
import { Problem } from '../widgets/form.tsx';
import { useAnswer, useAttempt } from '../widgets/requests.ts';
import { capitalized, quoted, whenLabel } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';

/** One page, and a link that puts the next one below it. */
function Entries({ list, cursor }: { list: KnownList; cursor?: string }): ReactNode {
  const { client, link, snapshot, clock, notify, close } = useWorkspace();
  const { answer, error } = useAnswer(
    () => client.query('list-history', { list: list.id, cursor }),
    cursor,
  );
  const [showsMore, setShowsMore] = useState(false);
  const recovery = useAttempt();
  const recover = async (id: string, title: string): Promise<void> => {
    await link.bypass(() => client.command('recover-todo', { id, listId: list.id }));
    close();
    notify({ text: `Put a copy of ${quoted(title)} back` });
  };
  return (
    <>
      <Problem text={error ?? recovery.error} />
      <ul className="records">
        {answer?.entries.map((entry) => {
          const { position, todoId, title, isGone, at, userId, email } = entry;
          const what = capitalized(describeEntry(entry, clock, list.name));
          return (
            <li key={position}>
              <span className="record-name">
                <span className="clipped">{title ?? what}</span>
                <span className="hint">
                  {title !== null && `${what} · `}
                  <time dateTime={at} title={exactWhen(at, clock)}>
                    {whenLabel(at, clock)}
                  </time>
                  {userId !== snapshot.userId && ` by ${email ?? 'a former user'}`}
                </span>
              </span>
              {isGone && todoId && title && snapshot.roleIn(list.id) === 'owner' && (
                <button
                  className="link"
                  aria-label={`Copy back ${title}`}
                  onClick={() => recovery.start(() => recover(todoId, title))}
                >
                  Copy back
                </button>
              )}
            </li>
          );
        })}
      </ul>
      {answer?.next &&
        (showsMore ? (
          <Entries list={list} cursor={answer.next} />
        ) : (
          <button className="link" onClick={() => setShowsMore(true)}>
            Show earlier
          </button>
        ))}
    </>
  );
}

export function ListHistory({ list }: { list: KnownList }): ReactNode {
  return (
    <Dialog title={`History of ${quoted(list.name)}`}>
      <div className="dialog-body list-history">
        <Entries list={list} />
      </div>
    </Dialog>
  );
}
