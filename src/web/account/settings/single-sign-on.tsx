import type { ReactNode } from 'react';
import { signInApi } from '../../../client/sign-in.ts';
import type { SignInReply } from '../../../domain/catalogue/sign-in.ts';
import { ssoProblemText } from '../../../domain/sso-problems.ts';
import { Section } from '../../settings/section.tsx';
import { FormDialog, Problem } from '../../widgets/form.tsx';
import { useAttempt } from '../../widgets/requests.ts';
import { useWorkspace } from '../../workspace/context.ts';
import { CurrentPasswordField } from '../fields.tsx';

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
      title={`Link ${name}`}
      submit="Continue"
      onSubmit={(value) => link(value('current'))}
    >
      <p>Whoever you sign in as there can sign in here as you.</p>
      <CurrentPasswordField data-autofocus />
    </FormDialog>
  );
  const unlinking = (
    <FormDialog
      title={`Unlink ${name}?`}
      submit="Unlink"
      isDangerous
      onSubmit={() => api('unlink-sso').then(onChange)}
    >
      <p>You will sign in with your password.</p>
    </FormDialog>
  );
  return (
    <Section title="Single sign-on" about="Sign in with an account that you already have.">
      <Problem text={error ?? (outcome && outcome !== 'done' ? ssoProblemText(outcome) : null)} />
      {methods.sso && (
        <p>
          {methods.sso.email ? `Linked to ${name} as ${methods.sso.email}.` : `Linked to ${name}.`}
        </p>
      )}
      {methods.sso && !methods.password ? (
        <p className="hint">It is your only way in, so it cannot be unlinked.</p>
      ) : (
        <div>
          {methods.sso ? (
            <button className="button" onClick={() => show(unlinking)}>
              Unlink…
            </button>
          ) : (
            <button
              className="button"
              onClick={() => (methods.password ? show(linking) : start(link))}
            >
              Link {name}…
            </button>
          )}
        </div>
      )}
    </Section>
  );
}
