import type { ReactNode } from 'react';
import { signInApi } from '../../../client/sign-in.ts';
import { Section } from '../../settings/section.tsx';
import { Field, Form } from '../../widgets/form.tsx';
import { quoted } from '../../widgets/words.ts';
import { useWorkspace } from '../../workspace/context.ts';

/** Lets in the terminal in which `todo login` shows a code. */
export function Terminal({ isWanted }: { isWanted: boolean }): ReactNode {
  const { client, notify } = useWorkspace();
  const approve = async (value: (name: string) => string): Promise<void> => {
    const userCode = value('userCode');
    const { name } = await signInApi(client)('approve-device-login', { userCode });
    notify({ text: `Let in ${quoted(name)}` });
  };
  return (
    <Section title="Command line" about="“todo login --browser” shows a code to enter here.">
      <Form submit="Let it in" onSubmit={approve}>
        <Field
          label="Code from your terminal"
          name="userCode"
          autoComplete="off"
          autoCapitalize="characters"
          spellCheck={false}
          hint="Never enter one that someone sent you: it would give them your account."
          autoFocus={isWanted}
          required
        />
      </Form>
    </Section>
  );
}
