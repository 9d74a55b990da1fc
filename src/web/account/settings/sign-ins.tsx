import type { ReactNode } from 'react';
import { signInApi } from '../../../client/sign-in.ts';
import type { SignInView } from '../../../domain/catalogue/sign-in.ts';
import type { Clock } from '../../../domain/dates/zone.ts';
import { Section } from '../../settings/section.tsx';
import { Problem } from '../../widgets/form.tsx';
import { useAttempt } from '../../widgets/requests.ts';
import { shortWhen } from '../../widgets/words.ts';
import { useWorkspace } from '../../workspace/context.ts';

function nameOf({ device }: SignInView): string {
  return device ?? 'Unknown device';
}

function factsOf({ address, createdAt, lastActiveAt }: SignInView, clock: Clock): string {
  const [since, active] = [createdAt, lastActiveAt].map((at) => at && shortWhen(at, clock));
  return [address, since && `Since ${since}`, active && active !== since && `Active ${active}`]
    .filter(Boolean)
    .join(' · ');
}

export function SignIns(props: { signIns: SignInView[]; onChange: () => void }): ReactNode {
  const { client, clock, notify } = useWorkspace();
  const { error, start } = useAttempt();
  const end = async (signIn: SignInView): Promise<void> => {
    await signInApi(client)('end-sign-in', { id: signIn.id }).finally(props.onChange);
    notify({ text: `Signed out ${nameOf(signIn)}` });
  };
  return (
    <Section title="Where you are signed in" about="End any that you do not know or no longer use.">
      <ul className="records" aria-label="Sign-ins">
        {props.signIns.map((signIn) => (
          <li key={signIn.id}>
            <span className="record-name">
              <span className="clipped">{nameOf(signIn)}</span>
              <span className="hint">{factsOf(signIn, clock)}</span>
            </span>
            {signIn.isCurrent ? (
              <span className="tag">This device</span>
            ) : (
              <button
                className="link"
                aria-label={`Sign out ${nameOf(signIn)}`}
                onClick={() => start(() => end(signIn))}
              >
                Sign out
              </button>
            )}
          </li>
        ))}
      </ul>
      <Problem text={error} />
    </Section>
  );
}
