import { Ban, CircleCheck, Ellipsis, KeyRound, Shield, Smartphone, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { signInApi } from '../../client/sign-in.ts';
import type { ActionInput, UserView } from '../../domain/catalogue/accounts.ts';
import { useWorkspace } from '../workspace/context.ts';
import { Avatar } from '../widgets/avatar.tsx';
import { IconButton } from '../widgets/buttons.tsx';
import { Field, Form, FormDialog, Option, Problem } from '../widgets/form.tsx';
import { Menu } from '../widgets/menu.tsx';
import { useAnswer, useAttempt } from '../widgets/requests.ts';
import { Invites } from './invites.tsx';
import { Section } from './section.tsx';

function User({ user, onChange }: { user: UserView; onChange: () => void }): ReactNode {
  const { client, profile, show, notify } = useWorkspace();
  const { id, email, admin, disabled } = user;
  const { error, start } = useAttempt();
  const edit = (fields: Omit<ActionInput<'edit-user'>, 'id'>): Promise<void> =>
    client.account('edit-user', { id, ...fields }).then(onChange);
  const resetting = (
    <FormDialog
      title="Reset password"
      submit="Reset"
      onSubmit={async (value) => {
        await edit({ password: value('password') });
        notify({ text: `Reset the password of ${email}` });
      }}
    >
      <p>
        This signs {email} out everywhere. It also ends their tokens, webhooks, feeds, and reminders
        by push and ntfy, and any link to single sign-on, which they will have to set up again.
      </p>
      <Field
        label="New password"
        name="password"
        type="password"
        autoComplete="new-password"
        required
        data-autofocus
      />
    </FormDialog>
  );
  const resettingFactor = (
    <FormDialog
      title="Reset the second factor?"
      submit="Reset"
      isDangerous
      onSubmit={() => signInApi(client)('reset-second-factor', { id }).then(onChange)}
    >
      <p>{email} will sign in without a code. Make sure that it is really they who asked.</p>
    </FormDialog>
  );
  const removing = (
    <FormDialog
      title={`Remove ${email}?`}
      submit="Remove"
      isDangerous
      onSubmit={() => client.account('remove-user', { id }).then(onChange)}
    >
      <p>Their shared lists pass to another member. Their other todos are erased for good.</p>
    </FormDialog>
  );
  const actions = [
    {
      label: admin ? 'Make an ordinary user' : 'Make an administrator',
      icon: Shield,
      run: () => start(() => edit({ admin: !admin })),
    },
    { label: 'Reset password…', icon: KeyRound, run: () => show(resetting) },
    ...(user.hasSecondFactor
      ? [{ label: 'Reset second factor…', icon: Smartphone, run: () => show(resettingFactor) }]
      : []),
    {
      label: disabled ? 'Enable' : 'Disable',
      icon: disabled ? CircleCheck : Ban,
      run: () => start(() => edit({ disabled: !disabled })),
    },
    { label: 'Remove…', icon: Trash2, run: () => show(removing) },
  ];
  return (
    <li>
      <Avatar person={user} />
      <div className="record-name">
        <span className="clipped">{user.name ?? email}</span>
        {user.name && <span className="clipped hint">{email}</span>}
        <Problem text={error} />
      </div>
      {admin && <span className="tag">Administrator</span>}
      {disabled && <span className="tag">Disabled</span>}
      {id !== profile.userId && (
        <IconButton
          icon={Ellipsis}
          label={`Manage ${email}`}
          aria-haspopup="dialog"
          onClick={() => show(<Menu title={email} actions={actions} />)}
        />
      )}
    </li>
  );
}

export function Users(): ReactNode {
  const { client } = useWorkspace();
  const [revision, setRevision] = useState(0);
  const { answer: users = [], error } = useAnswer(() => client.account('users'), revision);
  const onChange = (): void => setRevision((last) => last + 1);
  const add = async (value: (name: string) => string): Promise<void> => {
    const admin = value('admin') !== '';
    await client.account('add-user', { email: value('email'), password: value('password'), admin });
    onChange();
  };
  return (
    <>
      <Section title="Accounts" about="Everybody who can sign in here.">
        <Problem text={error} />
        <ul className="records" aria-label="Users">
          {users.map((user) => (
            <User key={user.id} user={user} onChange={onChange} />
          ))}
        </ul>
      </Section>
      <Invites />
      <Section title="New account" about="With a first password, which you pass on yourself.">
        <Form submit="Add user" onSubmit={add}>
          <Field
            label="E-mail address"
            name="email"
            inputMode="email"
            autoCapitalize="off"
            autoComplete="off"
            required
          />
          <Field
            label="First password"
            name="password"
            type="password"
            autoComplete="new-password"
            required
          />
          <Option label="Administrator" name="admin" />
        </Form>
      </Section>
    </>
  );
}
