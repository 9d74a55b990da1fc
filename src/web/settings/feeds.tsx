import { useState, type ReactNode } from 'react';
import { notifyApi } from '../../client/notify.ts';
import { Field, Form, FormDialog, Problem } from '../widgets/form.tsx';
import { useAnswer } from '../widgets/requests.ts';
import { shortWhen } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';
import { Copyable, Section } from './section.tsx';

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
        title="Revoke this feed?"
        submit="Revoke"
        isDangerous
        onSubmit={() => api('remove-feed', { id }).then(() => setRevision(revision + 1))}
      >
        <p>Calendars that subscribe to it will get nothing more.</p>
      </FormDialog>,
    );
  return (
    <Section title="Calendar feeds" about="Show dated todos in any calendar, by a secret address.">
      <Problem text={error} />
      {feeds.length > 0 && (
        <ul className="records" aria-label="Feeds">
          {feeds.map(({ id, filter, createdAt }) => (
            <li key={id}>
              <span className="record-name">
                <span className="clipped">{filter || 'All pending todos'}</span>
                <span className="hint">Made {shortWhen(createdAt, clock)}</span>
              </span>
              <button
                className="link"
                aria-label={
                  filter ? `Revoke the feed of ${filter}` : 'Revoke the feed of all pending todos'
                }
                onClick={() => askToRevoke(id)}
              >
                Revoke
              </button>
            </li>
          ))}
        </ul>
      )}
      {made && feeds.some(({ id }) => id === made.id) && (
        <>
          <Copyable label="Your new feed" text={made.url} />
          <p className="hint">
            Copy it now. It will not be shown again, and whoever has it can read these todos.
          </p>
        </>
      )}
      <Form
        submit="Make feed"
        onSubmit={async (value) => setMade(await api('add-feed', { filter: value('filter') }))}
      >
        <Field
          label="Filter (optional)"
          name="filter"
          placeholder="+work or p1"
          autoComplete="off"
        />
      </Form>
    </Section>
  );
}
