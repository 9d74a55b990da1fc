import { LogOut } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { UserView } from '../../domain/catalogue/accounts.ts';
import { deviceTimeZone, profileOf } from '../account/profile.ts';
import { Password } from '../account/settings/password.tsx';
import { useWorkspace } from '../workspace/context.ts';
import { inStage } from '../sync/outbox.ts';
import { Field, Form, FormDialog, Problem, Select } from '../widgets/form.tsx';
import { useAttempt } from '../widgets/requests.ts';
import { counted } from '../widgets/words.ts';
import { BlockedSenders } from '../lists/invitations.tsx';
import { Section } from './section.tsx';
import { applyTheme, savedTheme, THEMES } from './theme.ts';
import { notifyApi } from '../../client/notify.ts';
import { stopPush } from '../reminders/push.ts';
import { DateSettings } from './dates.tsx';

function Appearance(): ReactNode {
  const [theme, setTheme] = useState(savedTheme);
  return (
    <Section title="Appearance" about="For this browser only.">
      <div className="segments" role="group" aria-label="Theme">
        {THEMES.map((name) => (
          <button
            key={name}
            aria-pressed={name === theme}
            onClick={() => {
              applyTheme(name);
              setTheme(name);
            }}
          >
            {{ system: 'System', light: 'Light', dark: 'Dark' }[name]}
          </button>
        ))}
      </div>
    </Section>
  );
}

export function ZoneOptions({ including }: { including: string | null }): ReactNode {
  const zones = new Set([...Intl.supportedValuesOf('timeZone'), 'UTC', including ?? 'UTC']);
  return [...zones].sort().map((zone) => (
    <option key={zone} value={zone}>
      {zone.replaceAll('_', ' ')}
    </option>
  ));
}

function Name({ account }: { account: UserView }): ReactNode {
  const { client, auth, notify } = useWorkspace();
  const save = async (value: (name: string) => string): Promise<void> => {
    const name = value('name').trim() || null;
    await auth.signIn(profileOf(await client.account('edit-account', { name })));
    notify({ text: 'Name saved' });
  };
  return (
    <Section title="Name" about="Shown to the people with whom you share a list.">
      <Form key={account.name} submit="Save name" onSubmit={save}>
        <Field
          label="Your name"
          name="name"
          autoComplete="name"
          defaultValue={account.name ?? ''}
        />
      </Form>
    </Section>
  );
}

function TimeZone({ account }: { account: UserView }): ReactNode {
  const { client, auth, notify } = useWorkspace();
  const { error, start } = useAttempt();
  const save = async (timeZone: string | null): Promise<void> => {
    await auth.signIn(profileOf(await client.account('edit-account', { timeZone })));
    notify({ text: 'Time zone saved' });
  };
  return (
    <Section title="Time zone" about="Decides when today ends, on all your devices.">
      <Select
        label="Zone"
        value={account.timeZone ?? ''}
        onChange={({ target: { value } }) => start(() => save(value || null))}
      >
        <option value="">Each device’s own (here {deviceTimeZone()})</option>
        <ZoneOptions including={account.timeZone} />
      </Select>
      <Problem text={error} />
    </Section>
  );
}

function SignOut(): ReactNode {
  const { auth, client, store, link, show } = useWorkspace();
  const { error, start } = useAttempt();
  // The next person at this browser must not be shown one's reminders.
  const leave = (): Promise<void> => stopPush(notifyApi(client)).then(() => auth.signOut());
  const signOut = async (): Promise<void> => {
    await link.sync();
    const unsent = inStage(store.state.edits, 'waiting', 'refused');
    if (unsent.length === 0) return leave();
    show(
      <FormDialog
        title="Sign out and lose changes?"
        submit="Sign out anyway"
        isDangerous
        onSubmit={leave}
      >
        <p>The server does not have {counted(unsent.length, 'change')} from this device:</p>
        <ul className="bullets">
          {unsent.map(({ key, label }) => (
            <li key={key}>{label}</li>
          ))}
        </ul>
      </FormDialog>,
    );
  };
  return (
    <Section title="This device" about="Signing out removes your todos from this browser.">
      <div>
        <button className="button" onClick={() => start(signOut)}>
          <LogOut /> Sign out
        </button>
      </div>
      <Problem text={error} />
    </Section>
  );
}

export function General(): ReactNode {
  const { account } = useWorkspace().profile;
  return (
    <>
      <Appearance />
      <DateSettings />
      {account && (
        <>
          <Name account={account} />
          <TimeZone account={account} />
          <Password account={account} />
          <BlockedSenders />
          <SignOut />
        </>
      )}
    </>
  );
}
