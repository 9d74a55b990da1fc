import type { ReactNode } from 'react';
import { navigate } from '../navigation/route.ts';
import { Field, Form, Problem } from '../widgets/form.tsx';
import { useAnswer } from '../widgets/requests.ts';
import type { Auth, SignedOut } from './auth.ts';
import { Card } from './card.tsx';
import { EmailField, NewPasswordField } from './fields.tsx';
import { deviceTimeZone, profileOf } from './profile.ts';
import { ProviderButton } from './provider-button.tsx';
import * as say from './lazy-wording.ts';

/** Where an invitation link leads. */
export function Join(props: { auth: Auth; phase: SignedOut; inviteToken: string }): ReactNode {
  const { auth, phase, inviteToken } = props;
  const { answer: invite, error } = useAnswer(
    () => auth.server.client().account('describe-invite', { inviteToken }),
    inviteToken,
  );
  const join = async (value: (name: string) => string): Promise<void> => {
    const client = auth.server.client();
    const { user } = await client.account('join', {
      inviteToken,
      name: value('name').trim() || null,
      email: value('email'),
      password: value('password'),
      timeZone: deviceTimeZone(),
    });
    const shared = (await client.query('lists').catch(() => [])).find(({ inbox }) => !inbox);
    navigate(shared ? { page: 'list', subject: shared.id } : { page: 'today' }, { replace: true });
    await auth.signIn(profileOf(user));
  };
  return (
    <Card title={say.joinTickoff}>
      <Problem text={error} />
      {invite && (
        <>
          <p>
            {invite.listName === null
              ? say.invitesYouInvitedBy(invite.invitedBy)
              : say.invitesYouToShare(invite.invitedBy, invite.listName)}
          </p>
          <ProviderButton auth={auth} phase={phase} welcome={{ inviteToken }} />
          {!phase.passwordsOff && (
            <Form submit={say.createAccount} onSubmit={join}>
              <Field label={say.yourName} name="name" autoComplete="name" autoFocus />
              <EmailField defaultValue={invite.email ?? ''} readOnly={invite.email !== null} />
              <NewPasswordField label={say.password} />
            </Form>
          )}
        </>
      )}
      <button className="link" onClick={() => navigate({ page: 'today' }, { replace: true })}>
        {say.iAlreadyHaveAccount}
      </button>
    </Card>
  );
}
