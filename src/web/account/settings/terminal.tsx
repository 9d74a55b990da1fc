import type { ReactNode } from 'react';
import { signInApi } from '../../../client/sign-in.ts';
import { Section } from '../../settings/section.tsx';
import { Field, Form } from '../../widgets/form.tsx';
import { useWorkspace } from '../../workspace/context.ts';
import * as say from './wording.ts';

/** Lets in the terminal in which `todo login` shows a code. */
export function Terminal({ isWanted }: { isWanted: boolean }): ReactNode {
  const { client, notify } = useWorkspace();
  const approve = async (value: (name: string) => string): Promise<void> => {
    const userCode = value('userCode');
    const { name } = await signInApi(client)('approve-device-login', { userCode });
    notify({ text: say.letInName(name) });
  };
  return (
    <Section title={say.commandLine} about={say.todoLoginBrowserShowsCode}>
      <Form submit={say.letItIn} onSubmit={approve}>
        <Field
          label={say.codeFromYourTerminal}
          name="userCode"
          autoComplete="off"
          autoCapitalize="characters"
          spellCheck={false}
          hint={say.neverEnterOneThatSomeone}
          autoFocus={isWanted}
          required
        />
      </Form>
    </Section>
  );
}
