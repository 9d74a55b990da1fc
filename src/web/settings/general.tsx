import { LogOut } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { UserView } from '../../domain/catalogue/accounts.ts';
import { deviceTimeZone, profileOf } from '../account/profile.ts';
import { Password } from '../account/settings/password.tsx';
import { useWorkspace } from '../workspace/context.ts';
import { inStage } from '../sync/outbox.ts';
import { Field, Form, FormDialog, Problem, Select } from '../widgets/form.tsx';
import { useAttempt } from '../widgets/requests.ts';
import { BlockedSenders } from '../lists/invitations.tsx';
import { Section } from './section.tsx';
import { applyTheme, savedTheme, THEMES } from './theme.ts';
import { notifyApi } from '../../client/notify.ts';
import { stopPush } from '../reminders/push.ts';
import { DateSettings } from './dates.tsx';
import * as say from './wording.ts';

function Appearance(): ReactNode {
  const [theme, setTheme] = useState(savedTheme);
  return (
    <Section title={say.appearance} about={say.forThisBrowserOnlyLabel}>
      <div className="segments" role="group" aria-label={say.theme}>
        {THEMES.map((name) => (
          <button
            key={name}
            aria-pressed={name === theme}
            onClick={() => {
              applyTheme(name);
              setTheme(name);
            }}
          >
            {{ system: say.system, light: say.light, dark: say.dark }[name]}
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
    notify({ text: say.nameSaved });
  };
  return (
    <Section title={say.name} about={say.shownToPeopleWithWhom}>
      <Form key={account.name} submit={say.saveName} onSubmit={save}>
        <Field
          label={say.yourName}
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
    notify({ text: say.timeZoneSaved });
  };
  return (
    <Section title={say.timeZone} about={say.decidesWhenTodayEnds}>
      <Select
        label={say.zone}
        value={account.timeZone ?? ''}
        onChange={({ target: { value } }) => start(() => save(value || null))}
      >
        <option value="">{say.eachDevicesOwnHere(deviceTimeZone())}</option>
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
        title={say.askSignOutAndLoseChanges}
        submit={say.signOutAnyway}
        isDangerous
        onSubmit={leave}
      >
        <p>{say.serverDoesNotHaveChanges(unsent.length)}</p>
        <ul className="bullets">
          {unsent.map(({ key, label }) => (
            <li key={key}>{label}</li>
          ))}
        </ul>
      </FormDialog>,
    );
  };
  return (
    <Section title={say.thisDevice} about={say.signingOutRemovesYourTodos}>
      <div>
        <button className="button" onClick={() => start(signOut)}>
          <LogOut /> {say.signOut}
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
