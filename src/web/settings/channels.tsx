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
import * as say from './wording.ts';

const KIND_NAMES = { push: say.push, ntfy: 'ntfy', email: say.email };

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
        title={say.remindByEmail}
        submit={say.add}
        onSubmit={(value) => add({ kind: 'email', address: value('address') })}
      >
        <Field label={say.address} name="address" type="email" required data-autofocus />
      </FormDialog>,
    );
  };
  const obstacle = pushObstacle();
  const offersPush = obstacle === null && !channels.some(({ id }) => id === ownChannelId());
  const offersMail = options?.email && !channels.some(({ kind }) => kind === 'email');
  return (
    <Section title={say.channels} about={say.whereYourRemindersGo}>
      {channels.length > 0 && (
        <ul className="records" aria-label={say.channels}>
          {channels.map(({ id, kind, name, ...health }) => (
            <DestinationRow
              key={id}
              name={name}
              about={id === ownChannelId() ? say.thisDevice : KIND_NAMES[kind]}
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
              <BellRing /> {say.notifyThisDevice}
            </button>
          )}
          {offersMail && (
            <button className="button" onClick={addMail}>
              <Mail /> {say.sendEmail}
            </button>
          )}
        </div>
      )}
      {obstacle && <p className="hint">{obstacle}</p>}
      <Problem text={error ?? listing.error} />
      <Form
        submit={say.addNtfyTopic}
        onSubmit={(value) =>
          add({ kind: 'ntfy', url: value('url'), token: value('token').trim() || undefined })
        }
      >
        <div className="field-pair">
          <Field
            label={say.ntfyTopic}
            name="url"
            type="url"
            placeholder={say.httpsNtfyShSecretName}
            required
          />
          <Field label={say.accessTokenOptional} name="token" autoComplete="off" />
        </div>
      </Form>
    </Section>
  );
}
