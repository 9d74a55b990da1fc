import { useState, type ReactNode } from 'react';
import type { SignedIn } from '../../domain/catalogue/accounts.ts';
import { codeOf } from '../../domain/errors.ts';
import { useHash } from '../navigation/route.ts';
import { Field, Form } from '../widgets/form.tsx';
import { Card } from './card.tsx';
import { CodeStep } from './code-step.tsx';
import { CurrentPasswordField, EmailField, NewPasswordField } from './fields.tsx';
import { ForgotPassword } from './forgot-password.tsx';
import { Join } from './join.tsx';
import { deviceTimeZone, profileOf } from './profile.ts';
import { ProviderButton } from './provider-button.tsx';
import type { Auth, SignedOut } from './auth.ts';
import { Emphasized } from '../widgets/emphasized.tsx';
import * as say from './lazy-wording.ts';

const WORDS = {
  login: { title: say.signInToTickoff, submit: say.signIn },
  register: { title: say.createYourAccount, submit: say.createAccount },
  'set-up': { title: say.welcomeToTickoff, submit: say.createAdministrator },
};

export function SignIn({ auth, phase }: { auth: Auth; phase: SignedOut }): ReactNode {
  const hash = useHash();
  const setupToken = phase.needsSetup ? /^#setup=(.+)$/.exec(hash)?.[1] : undefined;
  const [chosen, choose] = useState<'login' | 'register'>();
  const [hasForgotten, setHasForgotten] = useState(false);
  const [awaitingCode, awaitCode] = useState<{ email: string; password: string }>();
  const mode = setupToken ? 'set-up' : (chosen ?? 'login');
  const { title, submit } = WORDS[mode];

  const enter = async ({ user }: SignedIn): Promise<void> => {
    if (location.hash.startsWith('#setup=')) history.replaceState(null, '', auth.server.base);
    await auth.signIn(profileOf(user));
  };
  const send = async (value: (name: string) => string): Promise<void> => {
    const client = auth.server.client();
    const credentials = { email: value('email'), password: value('password') };
    const fresh = {
      ...credentials,
      name: value('name').trim() || null,
      timeZone: deviceTimeZone(),
    };
    if (setupToken) return enter(await client.account('set-up', { ...fresh, setupToken }));
    if (mode === 'register') return enter(await client.account('register', fresh));
    await client.account('login', credentials).then(enter, (error: unknown) => {
      if (codeOf(error) !== 'code_required') throw error;
      awaitCode(credentials);
    });
  };
  const toLogin = (
    <button className="link" onClick={() => choose('login')}>
      {say.iAlreadyHaveAccount}
    </button>
  );
  const toRegister = phase.signUp && (
    <button className="link" onClick={() => choose('register')}>
      {say.createAccountLabel}
    </button>
  );
  const inviteToken = /^#invite=(.+)$/.exec(hash)?.[1];
  if (inviteToken) return <Join auth={auth} phase={phase} inviteToken={inviteToken} />;
  if (hasForgotten) return <ForgotPassword auth={auth} onBack={() => setHasForgotten(false)} />;
  if (awaitingCode) {
    const withCode = (code: string): Promise<void> =>
      auth.server
        .client()
        .account('login', { ...awaitingCode, code })
        .then(enter);
    return <CodeStep onCode={withCode} onBack={() => awaitCode(undefined)} />;
  }
  if (phase.needsSetup && !setupToken && !chosen) {
    return (
      <Card title={WORDS['set-up'].title}>
        <p>
          <Emphasized sentence={say.thisServerHasNoAdministrator} part="todo serve" as="code" />
        </p>
        {toRegister}
        {toLogin}
      </Card>
    );
  }
  return (
    <Card title={title}>
      {mode === 'set-up' && <p>{say.makeFirstAccount}</p>}
      {mode === 'login' && phase.hasExpired && <p>{say.yourSignInHasEnded}</p>}
      <ProviderButton auth={auth} phase={phase} welcome={{ setupToken }} />
      {!phase.passwordsOff && (
        <Form key={mode} submit={submit} onSubmit={send}>
          <EmailField autoFocus />
          {mode !== 'login' && (
            <Field label={say.yourName} name="name" autoComplete="name" hint={say.optional} />
          )}
          {mode === 'login' ? (
            <CurrentPasswordField label={say.password} name="password" />
          ) : (
            <NewPasswordField label={say.password} />
          )}
        </Form>
      )}
      {mode === 'login' && phase.passwordReset && (
        <button className="link" onClick={() => setHasForgotten(true)}>
          {say.askForgotYourPassword}
        </button>
      )}
      {mode === 'login' && toRegister}
      {mode === 'register' && toLogin}
    </Card>
  );
}
