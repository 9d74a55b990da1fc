import { useState, type ReactNode } from 'react';
import { describeActivity, whoDid } from '../../domain/activity.ts';
import type { QueryReply } from '../../domain/catalogue/queries.ts';
import { todoIdOf, viaAgent, withoutCarriedItems } from '../../domain/history.ts';
import { nameOf } from '../../domain/people.ts';
import { openTodo } from '../navigation/route.ts';
import type { KnownList } from '../sync/replica.ts';
import { Avatar } from '../widgets/avatar.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { Problem } from '../widgets/form.tsx';
import { useAnswer, useAttempt } from '../widgets/requests.ts';
import { entrySentence, shortWhen, whenLabel } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';
import * as say from './lazy-wording.ts';

type Entry = QueryReply<'list-history'>['entries'][number];

/** It leads to its todo, if that is still in the list. */
function Happening({ list, entry }: { list: KnownList; entry: Entry }): ReactNode {
  const { snapshot, clock, close } = useWorkspace();
  const { title, at, userId, email } = entry;
  const person = whoDid(entry, list);
  const todo = snapshot.todo(todoIdOf(entry));
  const content = (
    <>
      {email !== null && <Avatar person={person} />}
      <span className="record-name">
        {title !== null && <bdi className="clipped happening-subject">{title}</bdi>}
        <span>{entrySentence(describeActivity(entry, list, clock, shortWhen))}</span>
        <span className="hint">
          {userId === snapshot.userId ? say.you : nameOf(person)}
          {viaAgent(entry)} ·{' '}
          <time dateTime={at} title={shortWhen(at, clock)}>
            {whenLabel(at, clock)}
          </time>
        </span>
      </span>
    </>
  );
  if (todo?.listId !== list.id) return <div className="happening">{content}</div>;
  const open = (): void => {
    close();
    openTodo(todo.id);
  };
  return (
    <button className="happening" onClick={open}>
      {content}
    </button>
  );
}

/** One page, and a link that puts the next one below it. */
function Entries({ list, cursor }: { list: KnownList; cursor?: string }): ReactNode {
  const { client, link, snapshot, notify, close } = useWorkspace();
  const { answer, error } = useAnswer(
    () => client.query('list-history', { list: list.id, cursor }),
    cursor,
  );
  const [showsMore, setShowsMore] = useState(false);
  const recovery = useAttempt();
  const recover = async (id: string, title: string): Promise<void> => {
    await link.bypass(() => client.command('recover-todo', { id, listId: list.id }));
    close();
    notify({ text: say.putCopyOfBack(title) });
  };
  return (
    <>
      <Problem text={error ?? recovery.error} />
      <ul className="happenings">
        {withoutCarriedItems(answer?.entries ?? []).map((entry) => {
          const { position, todoId, title, isGone } = entry;
          return (
            <li key={position}>
              <Happening list={list} entry={entry} />
              {isGone && todoId && title && snapshot.roleIn(list.id) === 'owner' && (
                <button
                  className="link"
                  aria-label={say.copyBackTitle(title)}
                  onClick={() => recovery.start(() => recover(todoId, title))}
                >
                  {say.copyBack}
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
            {say.showEarlier}
          </button>
        ))}
    </>
  );
}

export function ListHistory({ list }: { list: KnownList }): ReactNode {
  return (
    <Dialog title={say.activityInName(list.name)}>
      <div className="dialog-body list-history">
        <Entries list={list} />
      </div>
    </Dialog>
  );
}
