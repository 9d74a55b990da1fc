import { useState, type ReactNode } from 'react';
import { signInApi } from '../../../client/sign-in.ts';
import { useRoute } from '../../navigation/route.ts';
import { Problem } from '../../widgets/form.tsx';
import { useAnswer } from '../../widgets/requests.ts';
import { useWorkspace } from '../../workspace/context.ts';
import { SecondFactor } from './second-factor.tsx';
import { SignIns } from './sign-ins.tsx';
import { SingleSignOn } from './single-sign-on.tsx';
import { Terminal } from './terminal.tsx';

/** After `sign-in/`, the address says that `todo login` sent the person, or how linking went. */
export function SignInSettings(): ReactNode {
  const { client } = useWorkspace();
  const [, detail] = useRoute().subject.split('/');
  const [revision, setRevision] = useState(0);
  const onChange = (): void => setRevision((last) => last + 1);
  const { answer, error } = useAnswer(() => {
    const api = signInApi(client);
    return Promise.all([client.account('auth-status'), api('sign-in-methods'), api('sign-ins')]);
  }, revision);
  if (answer === undefined) return <Problem text={error} />;
  const [status, methods, signIns] = answer;
  const isForTerminal = detail === 'terminal';
  return (
    <>
      {status.sso && (
        <SingleSignOn
          name={status.sso.name}
          methods={methods}
          outcome={isForTerminal ? undefined : detail}
          onChange={onChange}
        />
      )}
      <SecondFactor methods={methods} onChange={onChange} />
      <SignIns signIns={signIns} onChange={onChange} />
      <Terminal isWanted={isForTerminal} />
    </>
  );
}
