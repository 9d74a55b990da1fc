import type { ReactNode } from 'react';
import { signInApi } from '../../../client/sign-in.ts';
import type { SignInReply } from '../../../domain/catalogue/sign-in.ts';
import { ssoProblemText } from '../../../domain/sso-problems.ts';
import { Section } from '../../settings/section.tsx';
import { FormDialog, Problem } from '../../widgets/form.tsx';
import { useAttempt } from '../../widgets/requests.ts';
import { useWorkspace } from '../../workspace/context.ts';
import { CurrentPasswordField } from '../fields.tsx';
import * as say from './wording.ts';

interface Props {
  name: string;
  methods: SignInReply<'sign-in-methods'>;
  /** How the last linking went: `done`, or the name of a problem. */
  outcome: string | undefined;
  onChange: () => void;
}

export function SingleSignOn({ name, methods, outcome, onChange }: Props): ReactNode {
  const { client, show } = useWorkspace();
  const { error, start } = useAttempt();
  const api = signInApi(client);
  const link = async (currentPassword?: string): Promise<void> =>
    location.assign((await api('link-sso', { currentPassword })).url);
  const linking = (
    <FormDialog
      title={say.linkName(name)}
      submit={say.continueLabel}
      onSubmit={(value) => link(value('current'))}
    >
      <p>{say.whoeverYouSign}</p>
      <CurrentPasswordField data-autofocus />
    </FormDialog>
  );
  const unlinking = (
    <FormDialog
      title={say.unlinkName(name)}
      submit={say.unlink}
      isDangerous
      onSubmit={() => api('unlink-sso').then(onChange)}
    >
      <p>{say.youWillSign}</p>
    </FormDialog>
  );
  return (
    <Section title={say.singleSignOn} about={say.signInWithAccount}>
      <Problem text={error ?? (outcome && outcome !== 'done' ? ssoProblemText(outcome) : null)} />
      {methods.sso && (
        <p>
          {methods.sso.email ? say.linkedToAs(name, methods.sso.email) : say.linkedToName(name)}
        </p>
      )}
      {methods.sso && !methods.password ? (
        <p className="hint">{say.itIsYourOnlyWay}</p>
      ) : (
        <div>
          {methods.sso ? (
            <button className="button" onClick={() => show(unlinking)}>
              {say.unlinkDots}
            </button>
          ) : (
            <button
              className="button"
              onClick={() => (methods.password ? show(linking) : start(link))}
            >
              {say.linkDots(name)}
            </button>
          )}
        </div>
      )}
    </Section>
  );
}
