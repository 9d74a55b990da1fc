import { BellRing, Mail } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { notifyApi } from '../../client/notify.ts';
import type { NotifyInput } from '../../domain/catalogue/notify.ts';
import { ownChannelId, pushObstacle, startPush, stopPush } from '../reminders/push.ts';
import { Field, Form, FormDialog, Problem } from '../widgets/form.tsx';
import { useAnswer, useAttempt } from '../widgets/requests.ts';
import { useWorkspace } from '../workspace/context.ts';
import { DestinationRow } from './destination-row.tsx';
import { Section } from './section.tsx';

const KIND_NAMES = { push: 'Push', ntfy: 'ntfy', email: 'E-mail' };

export function Channels(): ReactNode {
  const { client, profile, clock, show } = useWorkspace();
  const api = notifyApi(client);
  const [revision, setRevision] = useState(0);
  const onChange = (): void => setRevision((last) => last + 1);
  const listing = useAnswer(() => api('channels'), `${revision} ${clock.now}`);
  const { answer: channels = [] } = listing;
  const { answer: options } = useAnswer(() => api('channel-options'), null);
  const { error, start } = useAttempt();
  const add = (body: NotifyInput<'add-channel'>): Promise<void> =>
    api('add-channel', body).then(onChange);
  const addMail = (): void => {
    if (profile.account) return start(() => add({ kind: 'email' }));
    show(
      <FormDialog
        title="Remind by e-mail"
        submit="Add"
        onSubmit={(value) => add({ kind: 'email', address: value('address') })}
      >
        <Field label="Address" name="address" type="email" required data-autofocus />
      </FormDialog>,
    );
  };
  const obstacle = pushObstacle();
  const offersPush = obstacle === null && !channels.some(({ id }) => id === ownChannelId());
  const offersMail = options?.email && !channels.some(({ kind }) => kind === 'email');
  return (
    <Section title="Channels" about="Where your reminders go. Without one, only CalDAV apps ring.">
      {channels.length > 0 && (
        <ul className="records" aria-label="Channels">
          {channels.map(({ id, kind, name, ...health }) => (
            <DestinationRow
              key={id}
              name={name}
              about={id === ownChannelId() ? 'This device' : KIND_NAMES[kind]}
              health={health}
              test={() => api('test-channel', { id })}
              remove={() =>
                (id === ownChannelId() ? stopPush(api) : api('remove-channel', { id })).then(
                  onChange,
                )
              }
              onChange={onChange}
            />
          ))}
        </ul>
      )}
      {options && (offersPush || offersMail) && (
        <div className="buttons">
          {offersPush && (
            <button
              className="button"
              onClick={() => start(() => startPush(api, options.pushKey).then(onChange))}
            >
              <BellRing /> Notify this device
            </button>
          )}
          {offersMail && (
            <button className="button" onClick={addMail}>
              <Mail /> Send e-mail
            </button>
          )}
        </div>
      )}
      {obstacle && <p className="hint">{obstacle}</p>}
      <Problem text={error ?? listing.error} />
      <Form
        submit="Add ntfy topic"
        onSubmit={(value) =>
          add({ kind: 'ntfy', url: value('url'), token: value('token').trim() || undefined })
        }
      >
        <div className="field-pair">
          <Field
            label="ntfy topic"
            name="url"
            type="url"
            placeholder="https://ntfy.sh/a-secret-name"
            required
          />
          <Field label="Access token (optional)" name="token" autoComplete="off" />
        </div>
      </Form>
    </Section>
  );
}
