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
import * as say from './wording.ts';

function User({ user, onChange }: { user: UserView; onChange: () => void }): ReactNode {
  const { client, profile, show, notify } = useWorkspace();
  const { id, email, admin, disabled } = user;
  const { error, start } = useAttempt();
  const edit = (fields: Omit<ActionInput<'edit-user'>, 'id'>): Promise<void> =>
    client.account('edit-user', { id, ...fields }).then(onChange);
  const resetting = (
    <FormDialog
      title={say.resetPassword}
      submit={say.reset}
      onSubmit={async (value) => {
        await edit({ password: value('password') });
        notify({ text: say.resetPasswordOf(email) });
      }}
    >
      <p>{say.thisSignsOutEverywhere(email)}</p>
      <Field
        label={say.newPassword}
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
      title={say.askResetSecondFactor}
      submit={say.reset}
      isDangerous
      onSubmit={() => signInApi(client)('reset-second-factor', { id }).then(onChange)}
    >
      <p>{say.willSignInWithoutCode(email)}</p>
    </FormDialog>
  );
  const removing = (
    <FormDialog
      title={say.removeEmail(email)}
      submit={say.remove}
      isDangerous
      onSubmit={() => client.account('remove-user', { id }).then(onChange)}
    >
      <p>{say.theirSharedListsPass}</p>
    </FormDialog>
  );
  const actions = [
    {
      label: admin ? say.makeOrdinaryUser : say.makeAdministrator,
      icon: Shield,
      run: () => start(() => edit({ admin: !admin })),
    },
    { label: say.resetPasswordDots, icon: KeyRound, run: () => show(resetting) },
    ...(user.hasSecondFactor
      ? [{ label: say.resetSecondFactorDots, icon: Smartphone, run: () => show(resettingFactor) }]
      : []),
    {
      label: disabled ? say.enable : say.disable,
      icon: disabled ? CircleCheck : Ban,
      run: () => start(() => edit({ disabled: !disabled })),
    },
    { label: say.removeDots, icon: Trash2, run: () => show(removing) },
  ];
  return (
    <li>
      <Avatar person={user} />
      <div className="record-name">
        <span className="clipped">{user.name ?? email}</span>
        {user.name && <span className="clipped hint">{email}</span>}
        <Problem text={error} />
      </div>
      {admin && <span className="tag">{say.administrator}</span>}
      {disabled && <span className="tag">{say.disabled}</span>}
      {id !== profile.userId && (
        <IconButton
          icon={Ellipsis}
          label={say.manageEmail(email)}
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
      <Section title={say.accounts} about={say.everybodyWhoCanSign}>
        <Problem text={error} />
        <ul className="records" aria-label={say.users}>
          {users.map((user) => (
            <User key={user.id} user={user} onChange={onChange} />
          ))}
        </ul>
      </Section>
      <Invites />
      <Section title={say.newAccount} about={say.withFirstPasswordWhich}>
        <Form submit={say.addUser} onSubmit={add}>
          <Field
            label={say.emailAddress}
            name="email"
            inputMode="email"
            autoCapitalize="off"
            autoComplete="off"
            required
          />
          <Field
            label={say.firstPassword}
            name="password"
            type="password"
            autoComplete="new-password"
            required
          />
          <Option label={say.administrator} name="admin" />
        </Form>
      </Section>
    </>
  );
}
