import { useState, type ReactNode } from 'react';
import { notifyApi } from '../../client/notify.ts';
import { EVENT_TYPES, type WebhookView } from '../../domain/catalogue/notify.ts';
import { Dialog } from '../widgets/dialog.tsx';
import { Field, Form, FormDialog, Option, Problem, Select } from '../widgets/form.tsx';
import { useAnswer } from '../widgets/requests.ts';
import { shortWhen } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';
import { DestinationRow } from './destination-row.tsx';
import { Copyable, Section } from './section.tsx';

function Deliveries({ id }: { id: string }): ReactNode {
  const { client, snapshot, clock } = useWorkspace();
  const { answer: attempts, error } = useAnswer(
    () => notifyApi(client)('webhook-deliveries', { id }),
    id,
  );
  return (
    <Dialog title="Latest deliveries">
      <div className="dialog-body">
        <Problem text={error} />
        {attempts?.length === 0 && <p className="hint">Nothing has been sent yet.</p>}
        <ul className="records" tabIndex={0} aria-label="Deliveries">
          {attempts?.map((attempt, index) => (
            <li key={index} className="destination">
              <span className="record-name">
                <span className="clipped">
                  {[attempt.type, snapshot.todo(attempt.todoId)?.title].filter(Boolean).join(': ')}
                </span>
                <span className="hint">{shortWhen(attempt.at, clock)}</span>
              </span>
              {attempt.ok ? (
                <span className="hint">{attempt.status}</span>
              ) : (
                <p className="error">{attempt.error}</p>
              )}
            </li>
          ))}
        </ul>
      </div>
    </Dialog>
  );
}

export function Webhooks(): ReactNode {
  const { client, snapshot, clock, show } = useWorkspace();
  const api = notifyApi(client);
  const [revision, setRevision] = useState(0);
  const onChange = (): void => setRevision((last) => last + 1);
  const { answer: webhooks = [], error } = useAnswer(
    () => api('webhooks'),
    `${revision} ${clock.now}`,
  );
  const [secret, setSecret] = useState<string>();
  const add = async (value: (name: string) => string): Promise<void> => {
    const chosen = EVENT_TYPES.filter(value);
    if (chosen.length === 0) throw new Error('Choose at least one event');
    const events = chosen.length === EVENT_TYPES.length ? null : chosen;
    setSecret(
      (await api('add-webhook', { url: value('url'), listId: value('listId') || null, events }))
        .secret,
    );
    onChange();
  };
  const askToRemove = ({ id }: WebhookView): void =>
    show(
      <FormDialog
        title="Remove this webhook?"
        submit="Remove"
        isDangerous
        onSubmit={() => api('remove-webhook', { id }).then(onChange)}
      >
        <p>Its secret ends with it, and what is still to be delivered is dropped.</p>
      </FormDialog>,
    );
  const aboutOf = ({ listId, events }: WebhookView): string =>
    `${listId === null ? 'All lists' : (snapshot.list(listId)?.name ?? 'A former list')} · ${events?.join(', ') ?? 'All events'}`;
  return (
    <Section title="Webhooks" about="Have changes posted to a chat or a program of yours.">
      <Problem text={error} />
      {webhooks.length > 0 && (
        <ul className="records" aria-label="Webhooks">
          {webhooks.map((webhook) => (
            <DestinationRow
              key={webhook.id}
              name={webhook.url}
              about={aboutOf(webhook)}
              health={webhook}
              test={() => api('test-webhook', { id: webhook.id })}
              remove={() => askToRemove(webhook)}
              onChange={onChange}
            >
              <button
                className="link"
                aria-label={`Log of ${webhook.url}`}
                onClick={() => show(<Deliveries id={webhook.id} />)}
              >
                Log
              </button>
            </DestinationRow>
          ))}
        </ul>
      )}
      {secret && <Copyable label="Its signing secret" text={secret} />}
      {secret && <p className="hint">Copy it now. It will not be shown again.</p>}
      <Form submit="Add webhook" onSubmit={add}>
        <div className="field-pair">
          <Field label="Post to" name="url" type="url" placeholder="https://" required />
          <Select label="Changes in" name="listId">
            <option value="">All lists</option>
            {snapshot.lists.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </Select>
        </div>
        <div className="option-grid" role="group" aria-label="Events">
          {EVENT_TYPES.map((type) => (
            <Option key={type} label={type} name={type} defaultChecked />
          ))}
        </div>
      </Form>
    </Section>
  );
}
