import { useState, type ReactNode } from 'react';
import { signInApi } from '../../client/sign-in.ts';
import { Form } from '../widgets/form.tsx';
import type { Auth } from './auth.ts';
import { Card } from './card.tsx';
import { EmailField } from './fields.tsx';

export function ForgotPassword({ auth, onBack }: { auth: Auth; onBack: () => void }): ReactNode {
  const [sentTo, setSentTo] = useState<string>();
  const ask = async (value: (name: string) => string): Promise<void> => {
    await signInApi(auth.server.client())('forgot-password', { email: value('email') });
    setSentTo(value('email'));
  };
  return (
    <Card title={sentTo === undefined ? 'Forgot your password?' : 'Check your mail'}>
      <p role="status">
        {sentTo === undefined
          ? 'You will get a link by e-mail to choose a new one.'
          : `If ${sentTo} has an account, a link is on its way. It works for an hour.`}
      </p>
      {sentTo === undefined && (
        <Form submit="Send link" onSubmit={ask}>
          <EmailField autoFocus />
        </Form>
      )}
      <button className="link" onClick={onBack}>
        Back to signing in
      </button>
    </Card>
  );
}
