import { useState, type ReactNode } from 'react';
import { notifyApi } from '../../client/notify.ts';
import { Field, Form, FormDialog, Problem } from '../widgets/form.tsx';
import { useAnswer } from '../widgets/requests.ts';
import { shortWhen } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';
import { Copyable, Section } from './section.tsx';
import * as say from './wording.ts';

export function Feeds(): ReactNode {
  const { client, clock, show } = useWorkspace();
  const api = notifyApi(client);
  const [revision, setRevision] = useState(0);
  const [made, setMade] = useState<{ id: string; url: string }>();
  const { answer: feeds = [], error } = useAnswer(
    () => api('feeds'),
    `${revision} ${made?.id ?? ''}`,
  );
  const askToRevoke = (id: string): void =>
    show(
      <FormDialog
        title={say.askRevokeThisFeed}
        submit={say.revoke}
        isDangerous
        onSubmit={() => api('remove-feed', { id }).then(() => setRevision(revision + 1))}
      >
        <p>{say.calendarsThatSubscribe}</p>
      </FormDialog>,
    );
  return (
    <Section title={say.calendarFeeds} about={say.showDatedTodosInAny}>
      <Problem text={error} />
      {feeds.length > 0 && (
        <ul className="records" aria-label={say.feeds}>
          {feeds.map(({ id, filter, createdAt }) => (
            <li key={id}>
              <span className="record-name">
                <span className="clipped">{filter || say.allPendingTodos}</span>
                <span className="hint">{say.madeWhen(shortWhen(createdAt, clock))}</span>
              </span>
              <button
                className="link"
                aria-label={filter ? say.revokeFeedOf(filter) : say.revokeFeedOfAllPending}
                onClick={() => askToRevoke(id)}
              >
                {say.revoke}
              </button>
            </li>
          ))}
        </ul>
      )}
      {made && feeds.some(({ id }) => id === made.id) && (
        <>
          <Copyable label={say.yourNewFeed} text={made.url} />
          <p className="hint">{say.copyItNowLabel}</p>
        </>
      )}
      <Form
        submit={say.makeFeed}
        onSubmit={async (value) => setMade(await api('add-feed', { filter: value('filter') }))}
      >
        <Field
          label={say.filterOptional}
          name="filter"
          placeholder={say.workOrP1}
          autoComplete="off"
        />
      </Form>
    </Section>
  );
}
