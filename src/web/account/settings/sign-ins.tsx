import type { ReactNode } from 'react';
import { signInApi } from '../../../client/sign-in.ts';
import type { SignInView } from '../../../domain/catalogue/sign-in.ts';
import type { Clock } from '../../../domain/dates/zone.ts';
import { Section } from '../../settings/section.tsx';
import { Problem } from '../../widgets/form.tsx';
import { useAttempt } from '../../widgets/requests.ts';
import { shortWhen } from '../../widgets/words.ts';
import { useWorkspace } from '../../workspace/context.ts';
import * as say from './wording.ts';

function nameOf({ device }: SignInView): string {
  return device ?? say.unknownDevice;
}

function factsOf({ address, createdAt, lastActiveAt }: SignInView, clock: Clock): string {
  const [since, active] = [createdAt, lastActiveAt].map((at) => at && shortWhen(at, clock));
  return [
    address,
    since && say.sinceSince(since),
    active && active !== since && say.activeActive(active),
  ]
    .filter(Boolean)
    .join(' · ');
}

export function SignIns(props: { signIns: SignInView[]; onChange: () => void }): ReactNode {
  const { client, clock, notify } = useWorkspace();
  const { error, start } = useAttempt();
  const end = async (signIn: SignInView): Promise<void> => {
    await signInApi(client)('end-sign-in', { id: signIn.id }).finally(props.onChange);
    notify({ text: say.signedOutName(nameOf(signIn)) });
  };
  return (
    <Section title={say.whereYouAreSignedIn} about={say.endAnyThatYouDo}>
      <ul className="records" aria-label={say.signIns}>
        {props.signIns.map((signIn) => (
          <li key={signIn.id}>
            <span className="record-name">
              <span className="clipped">{nameOf(signIn)}</span>
              <span className="hint">{factsOf(signIn, clock)}</span>
            </span>
            {signIn.isCurrent ? (
              <span className="tag">{say.thisDevice}</span>
            ) : (
              <button
                className="link"
                aria-label={say.signOutName(nameOf(signIn))}
                onClick={() => start(() => end(signIn))}
              >
                {say.signOut}
              </button>
            )}
          </li>
        ))}
      </ul>
      <Problem text={error} />
    </Section>
  );
}
