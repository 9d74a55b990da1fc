import type { ReactNode } from 'react';
import type { UserView } from '../../../domain/catalogue/accounts.ts';
import { Section } from '../../settings/section.tsx';
import { Form } from '../../widgets/form.tsx';
import { useAnswer } from '../../widgets/requests.ts';
import { useWorkspace } from '../../workspace/context.ts';
import { CurrentPasswordField, NewPasswordField } from '../fields.tsx';
import { profileOf } from '../profile.ts';
import * as say from './wording.ts';

export function Password({ account }: { account: UserView }): ReactNode {
  const { auth, client, link, notify } = useWorkspace();
  const { answer: status } = useAnswer(() => client.account('auth-status'), null);
  if (status?.passwordsOff) return null;
  // A profile that release 1 remembered does not say.
  const known: Partial<UserView> = account;
  const hasPassword = known.hasPassword ?? true;
  const change = async (value: (name: string) => string): Promise<void> => {
    const passwords = {
      currentPassword: hasPassword ? value('current') : undefined,
      newPassword: value('password'),
    };
    await link.pauseFor(() => client.account('change-password', passwords));
    await auth.signIn(profileOf({ ...account, hasPassword: true }));
    notify({ text: hasPassword ? say.passwordChanged : say.passwordSet });
  };
  return (
    <Section title={say.password} about={hasPassword ? say.changingItSignsOut : say.youHaveNoneYet}>
      <Form submit={hasPassword ? say.changePassword : say.setPassword} onSubmit={change}>
        <input hidden readOnly autoComplete="username" value={account.email} />
        {hasPassword && <CurrentPasswordField />}
        <NewPasswordField label={say.newPassword} />
      </Form>
    </Section>
  );
}
