// Where a reset link and the single sign-on provider lead, whether or not someone is signed in here.
import { useState, type ReactNode } from 'react';
import { signInApi } from '../../client/sign-in.ts';
import type { UserView } from '../../domain/catalogue/accounts.ts';
import { codeOf } from '../../domain/errors.ts';
import { ssoProblemText } from '../../domain/sso-problems.ts';
import { navigate, routeOf } from '../navigation/route.ts';
import { Form, Option, Problem } from '../widgets/form.tsx';
import { useAnswer } from '../widgets/requests.ts';
import type { Auth } from './auth.ts';
import { Card } from './card.tsx';
import { CodeStep } from './code-step.tsx';
import { CodeField, NewPasswordField } from './fields.tsx';
import { profileOf } from './profile.ts';
import { takeWantedPage } from './provider-button.tsx';
import * as say from './lazy-wording.ts';

/** It replaces the address, so that no token stays in the browser's history. */
function leave({ server }: Auth): void {
  navigate(routeOf(takeWantedPage(server)), { replace: true });
}

async function enter(auth: Auth, user: UserView): Promise<void> {
  await auth.signIn(profileOf(user));
  leave(auth);
}

function ResetPassword({ auth, resetToken }: { auth: Auth; resetToken: string }): ReactNode {
  const [needsCode, setNeedsCode] = useState(false);
  const reset = async (value: (name: string) => string): Promise<void> => {
    try {
      const { user } = await signInApi(auth.server.client())('reset-password', {
        resetToken,
        newPassword: value('password'),
        code: value('code'),
        keepAccess: value('keep') !== '',
      });
      await enter(auth, user);
    } catch (error) {
      if (codeOf(error) === 'code_required') setNeedsCode(true);
      throw error;
    }
  };
  return (
    <Card title={say.chooseNewPassword}>
      <p>{say.thisSignsYouOutEverywhere}</p>
      <Form submit={say.setPassword} onSubmit={reset}>
        <NewPasswordField label={say.newPassword} autoFocus />
        <Option label={say.iOnlyForgotIt} name="keep" />
        {needsCode && <CodeField autoFocus />}
      </Form>
      <button className="link" onClick={() => leave(auth)}>
        {say.cancel}
      </button>
    </Card>
  );
}

/** With `done`, the cookies are already set, and it remains to ask whose they are. */
function FromProvider({ auth, outcome }: { auth: Auth; outcome: string }): ReactNode {
  const { error } = useAnswer(async () => {
    if (outcome === 'done') await enter(auth, await auth.server.client().account('account'));
  }, outcome);
  const problem = outcome === 'done' ? error : `${ssoProblemText(outcome)}.`;
  if (problem === undefined) return <Card title={say.signingInDots} />;
  return (
    <Card title={say.couldNotSignYouIn}>
      <Problem text={problem} />
      <button className="link" onClick={() => leave(auth)}>
        {say.backToSigningIn}
      </button>
    </Card>
  );
}

export function Arrival({ auth, hash }: { auth: Auth; hash: string }): ReactNode {
  const [kind, value = ''] = hash.slice(1).split('=');
  if (kind === 'reset') return <ResetPassword key={value} auth={auth} resetToken={value} />;
  if (kind === 'sso') return <FromProvider auth={auth} outcome={value} />;
  const finish = async (code: string): Promise<void> => {
    const { user } = await signInApi(auth.server.client())('finish-sso', { ticket: value, code });
    await enter(auth, user);
  };
  return <CodeStep onCode={finish} onBack={() => leave(auth)} />;
}
