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
import * as say from './wording.ts';

function Deliveries({ id }: { id: string }): ReactNode {
  const { client, snapshot, clock } = useWorkspace();
  const { answer: attempts, error } = useAnswer(
    () => notifyApi(client)('webhook-deliveries', { id }),
    id,
  );
  return (
    <Dialog title={say.latestDeliveries}>
      <div className="dialog-body">
        <Problem text={error} />
        {attempts?.length === 0 && <p className="hint">{say.nothingHasBeenSentYet}</p>}
        <ul className="records" tabIndex={0} aria-label={say.deliveries}>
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
    if (chosen.length === 0) throw new Error(say.chooseAtLeastOneEvent);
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
        title={say.askRemoveThisWebhook}
        submit={say.remove}
        isDangerous
        onSubmit={() => api('remove-webhook', { id }).then(onChange)}
      >
        <p>{say.itsSecretEnds}</p>
      </FormDialog>,
    );
  const aboutOf = ({ listId, events }: WebhookView): string =>
    `${listId === null ? say.allLists : (snapshot.list(listId)?.name ?? say.formerListLabel)} · ${events?.join(', ') ?? say.allEvents}`;
  return (
    <Section title={say.webhooks} about={say.haveChangesPostedToChat}>
      <Problem text={error} />
      {webhooks.length > 0 && (
        <ul className="records" aria-label={say.webhooks}>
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
                aria-label={say.logOfUrl(webhook.url)}
                onClick={() => show(<Deliveries id={webhook.id} />)}
              >
                {say.log}
              </button>
            </DestinationRow>
          ))}
        </ul>
      )}
      {secret && <Copyable label={say.itsSigningSecret} text={secret} />}
      {secret && <p className="hint">{say.copyItNow}</p>}
      <Form submit={say.addWebhook} onSubmit={add}>
        <div className="field-pair">
          <Field label={say.postTo} name="url" type="url" placeholder={say.https} required />
          <Select label={say.changesIn} name="listId">
            <option value="">{say.allLists}</option>
            {snapshot.lists.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </Select>
        </div>
        <div className="option-grid" role="group" aria-label={say.events}>
          {EVENT_TYPES.map((type) => (
            <Option key={type} label={type} name={type} defaultChecked />
          ))}
        </div>
      </Form>
    </Section>
  );
}
