import { useState, type ReactNode } from 'react';
import { signInApi } from '../../client/sign-in.ts';
import { Form } from '../widgets/form.tsx';
import type { Auth } from './auth.ts';
import { Card } from './card.tsx';
import { EmailField } from './fields.tsx';
import * as say from './lazy-wording.ts';

export function ForgotPassword({ auth, onBack }: { auth: Auth; onBack: () => void }): ReactNode {
  const [sentTo, setSentTo] = useState<string>();
  const ask = async (value: (name: string) => string): Promise<void> => {
    await signInApi(auth.server.client())('forgot-password', { email: value('email') });
    setSentTo(value('email'));
  };
  return (
    <Card title={sentTo === undefined ? say.askForgotYourPassword : say.checkYourMail}>
      <p role="status">
        {sentTo === undefined ? say.youWillGetLink : say.ifHasAccountLink(sentTo)}
      </p>
      {sentTo === undefined && (
        <Form submit={say.sendLink} onSubmit={ask}>
          <EmailField autoFocus />
        </Form>
      )}
      <button className="link" onClick={onBack}>
        {say.backToSigningIn}
      </button>
    </Card>
  );
}
