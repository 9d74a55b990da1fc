import type { ReactNode } from 'react';
import { LIMITS } from '../../domain/limits.ts';
import { navigate } from '../navigation/route.ts';
import { Field, Form, Problem } from '../widgets/form.tsx';
import { useAnswer } from '../widgets/requests.ts';
import { quoted } from '../widgets/words.ts';
import type { Auth } from './auth.ts';
import { Card } from './card.tsx';
import { deviceTimeZone, profileOf } from './profile.ts';

/** Where an invitation link leads. */
export function Join({ auth, inviteToken }: { auth: Auth; inviteToken: string }): ReactNode {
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
    <Card title="Join Tickoff">
      <Problem text={error} />
      {invite && (
        <>
          <p>
            {invite.invitedBy} invites you
            {invite.listName !== null && ` to share ${quoted(invite.listName)}`}.
          </p>
          <Form submit="Create account" onSubmit={join}>
            <Field label="Your name" name="name" autoComplete="name" autoFocus />
            <Field
              label="E-mail address"
              name="email"
              inputMode="email"
              autoCapitalize="off"
              autoComplete="username"
              defaultValue={invite.email ?? ''}
              readOnly={invite.email !== null}
              required
            />
            <Field
              label="Password"
              name="password"
              type="password"
              autoComplete="new-password"
              hint={`At least ${LIMITS.shortestPassword} characters`}
              required
            />
          </Form>
        </>
      )}
      <button className="link" onClick={() => navigate({ page: 'today' }, { replace: true })}>
        I already have an account
      </button>
    </Card>
  );
}
