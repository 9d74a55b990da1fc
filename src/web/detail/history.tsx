import { useMemo, useState, type ReactNode } from 'react';
import type { Api } from '../../domain/catalogue/api.ts';
import type { QueryReply } from '../../domain/catalogue/queries.ts';
import {
  describeEntry,
  mayBeCarried,
  viaAgent,
  withoutCarriedItems,
} from '../../domain/history.ts';
import { LIMITS } from '../../domain/limits.ts';
import { namesIn } from '../../domain/people.ts';
import type { Todo } from '../../domain/todo.ts';
import { useWorkspace } from '../workspace/context.ts';
import { useAnswer } from '../widgets/requests.ts';
import { entrySentence, shortWhen, whenLabel } from '../widgets/words.ts';
import { FormDialog } from '../widgets/form.tsx';
import * as say from './wording.ts';

const SHOWN_AT_FIRST = 5;
const SHOWN_NEXT = 50;

/** The newest entries. Their words never quote a description, so a brief answer has none. */
async function newestEntries(
  api: Api,
  id: string,
  count: number,
  isBrief = true,
): Promise<QueryReply<'history'>> {
  let entries: QueryReply<'history'>['entries'] = [];
  let next: string | null = null;
  do {
    const limit = Math.min(
      entries.length < count ? count - entries.length : SHOWN_NEXT,
      LIMITS.pageSize,
    );
    const page: QueryReply<'history'> = await api.query('history', {
      id,
      limit,
      cursor: next ?? undefined,
      descriptionLength: isBrief ? 1 : undefined,
    });
    entries = withoutCarriedItems([...entries, ...page.entries]);
    ({ next } = page);
  } while (next !== null && (entries.length < count || entries.slice(-1).some(mayBeCarried)));
  return { entries, next };
}

/** How many entries may have arrived since the history was drawn. */
const NEWER_SINCE = 10;

function EarlierDescription(props: {
  todo: Todo;
  entry: QueryReply<'history'>['entries'][number];
  newerCount: number;
}): ReactNode {
  const {
    todo: { id },
    entry,
    newerCount,
  } = props;
  const { client, submit } = useWorkspace();
  const { answer: description, error } = useAnswer(async () => {
    const { entries } = await newestEntries(client, id, newerCount + NEWER_SINCE, false);
    return entries.find(
      ({ listId, position }) => listId === entry.listId && position === entry.position,
    )?.before?.description;
  }, entry);
  const restore = (): void => {
    if (typeof description !== 'string') throw new Error(say.earlierTextHasNotArrived);
    submit([{ name: 'describe-todo', body: { id, description } }], say.restoredDescription);
  };
  return (
    <FormDialog title={say.earlierDescription} submit={say.restore} onSubmit={restore}>
      <p className="plain">{typeof description === 'string' ? description : error}</p>
    </FormDialog>
  );
}

export function History({ todo }: { todo: Todo }): ReactNode {
  const { client, snapshot, clock, store, trouble, show } = useWorkspace();
  const [count, setCount] = useState(SHOWN_AT_FIRST);
  // Asked again only when the server has something new about this very todo.
  const confirmed = trouble === null && store.replica.todo(todo.listId, todo.id);
  const wanted = useMemo(() => [confirmed, count], [confirmed, count]);
  const { answer, error = trouble } = useAnswer(
    async () => (confirmed ? newestEntries(client, todo.id, count) : undefined),
    wanted,
  );
  const { entries = [], next = null } = answer ?? {};
  return (
    <div className="detail-section">
      <h2>{say.history}</h2>
      {entries.length === 0 && error !== null && (
        <p className="hint">{say.historyIsKeptOnServer}</p>
      )}
      <ol className="history" aria-label={say.history}>
        {entries.map((entry) => (
          <li key={`${entry.listId}/${entry.position}`}>
            <span>
              {entrySentence(
                describeEntry(
                  entry,
                  clock,
                  snapshot.list(entry.listId)?.name ?? say.list,
                  namesIn(snapshot.lists, snapshot.sectionsOf(entry.listId)),
                  shortWhen,
                ),
              )}
              {Boolean(entry.before?.description) && (
                <>
                  {' '}
                  <button
                    className="link"
                    onClick={() =>
                      show(
                        <EarlierDescription
                          todo={todo}
                          entry={entry}
                          newerCount={entries.indexOf(entry)}
                        />,
                      )
                    }
                  >
                    {say.earlierText}
                  </button>
                </>
              )}
            </span>
            <span className="hint">
              <time dateTime={entry.at} title={shortWhen(entry.at, clock)}>
                {whenLabel(entry.at, clock)}
              </time>
              {entry.userId !== snapshot.userId &&
                ' ' +
                  say.byName(
                    snapshot.member(entry.listId, entry.userId)?.name ??
                      entry.email ??
                      say.formerUser,
                  )}
              {viaAgent(entry)}
            </span>
          </li>
        ))}
      </ol>
      {next !== null && (
        <button className="link" onClick={() => setCount(entries.length + SHOWN_NEXT)}>
          {say.showEarlier}
        </button>
      )}
    </div>
  );
}
