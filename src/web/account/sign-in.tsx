import { useState, type ReactNode } from 'react';
import { LIMITS } from '../../domain/limits.ts';
import { useHash } from '../navigation/route.ts';
import { Field, Form } from '../widgets/form.tsx';
import { Card } from './card.tsx';
import { Join } from './join.tsx';
import { deviceTimeZone, profileOf } from './profile.ts';
import type { Auth, SignedOut } from './auth.ts';

const WORDS = {
  login: { title: 'Sign in to Tickoff', submit: 'Sign in' },
  register: { title: 'Create your account', submit: 'Create account' },
  'set-up': { title: 'Welcome to Tickoff', submit: 'Create administrator' },
};

export function SignIn({ auth, phase }: { auth: Auth; phase: SignedOut }): ReactNode {
  const hash = useHash();
  const setupToken = phase.needsSetup ? /^#setup=(.+)$/.exec(hash)?.[1] : undefined;
  const [chosen, choose] = useState<'login' | 'register'>();
  const mode = setupToken ? 'set-up' : (chosen ?? 'login');
  const { title, submit } = WORDS[mode];

  const enter = async (value: (name: string) => string): Promise<void> => {
    const client = auth.server.client();
    const credentials = { email: value('email'), password: value('password') };
    const fresh = {
      ...credentials,
      name: value('name').trim() || null,
      timeZone: deviceTimeZone(),
    };
    const { user } = await (setupToken
      ? client.account('set-up', { ...fresh, setupToken })
      : mode === 'register'
        ? client.account('register', fresh)
        : client.account('login', credentials));
    if (location.hash.startsWith('#setup=')) history.replaceState(null, '', auth.server.base);
    await auth.signIn(profileOf(user));
  };
  const toLogin = (
    <button className="link" onClick={() => choose('login')}>
      I already have an account
    </button>
  );
  const toRegister = phase.signUp && (
    <button className="link" onClick={() => choose('register')}>
      Create an account
    </button>
  );
  const inviteToken = /^#invite=(.+)$/.exec(hash)?.[1];
  if (inviteToken) return <Join auth={auth} inviteToken={inviteToken} />;
  if (phase.needsSetup && !setupToken && !chosen) {
    return (
      <Card title={WORDS['set-up'].title}>
        <p>
          This server has no administrator yet. To make one, open the set-up link that{' '}
          <code>todo serve</code> printed when it started.
        </p>
        {toRegister}
        {toLogin}
      </Card>
    );
  }
  return (
    <Card title={title}>
      {mode === 'set-up' && <p>Make the first account. It will manage this server.</p>}
      {mode === 'login' && phase.hasExpired && (
        <p>Your sign-in has ended. Anything unsent will be sent once you are back.</p>
      )}
      <Form key={mode} submit={submit} onSubmit={enter}>
        <Field
          label="E-mail address"
          name="email"
          inputMode="email"
          autoCapitalize="off"
          autoComplete="username"
          autoFocus
          required
        />
        {mode !== 'login' && (
          <Field label="Your name" name="name" autoComplete="name" hint="Optional" />
        )}
        <Field
          label="Password"
          name="password"
          type="password"
          autoComplete={mode === 'login' ? 'current-password' : 'new-password'}
          hint={mode === 'login' ? undefined : `At least ${LIMITS.shortestPassword} characters`}
          required
        />
      </Form>
      {mode === 'login' && toRegister}
      {mode === 'register' && toLogin}
    </Card>
  );
}
