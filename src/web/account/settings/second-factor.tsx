import { useState, type ReactNode } from 'react';
import { signInApi } from '../../../client/sign-in.ts';
import type { SignInReply } from '../../../domain/catalogue/sign-in.ts';
import { Copyable, Section } from '../../settings/section.tsx';
import { Form, FormDialog, Problem } from '../../widgets/form.tsx';
import { useAttempt } from '../../widgets/requests.ts';
import { counted } from '../../widgets/words.ts';
import { useWorkspace } from '../../workspace/context.ts';
import { CodeField, CurrentPasswordField } from '../fields.tsx';
import { QrCode } from './qr-code.tsx';

interface Props {
  methods: SignInReply<'sign-in-methods'>;
  onChange: () => void;
}

type OnCodes = (answer: { recoveryCodes: string[] }) => void;

function RecoveryCodes({ codes, onDone }: { codes: string[]; onDone: () => void }): ReactNode {
  const file = `data:text/plain,${encodeURIComponent(`${codes.join('\n')}\n`)}`;
  return (
    <>
      <p>
        Keep these recovery codes somewhere safe. Each stands in for your app once. They will not be
        shown again.
      </p>
      <ul className="recovery-codes" aria-label="Recovery codes">
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="buttons">
        <a className="button" href={file} download="tickoff-recovery-codes.txt">
          Download
        </a>
        <button className="button primary" onClick={onDone}>
          I have saved them
        </button>
      </div>
    </>
  );
}

function Off({ hasPassword, onCodes }: { hasPassword: boolean; onCodes: OnCodes }): ReactNode {
  const { client, show } = useWorkspace();
  const { error, start } = useAttempt();
  const [begun, setBegun] = useState<SignInReply<'begin-second-factor'>>();
  const api = signInApi(client);
  const begin = (currentPassword?: string): Promise<void> =>
    api('begin-second-factor', { currentPassword }).then(setBegun);
  const asking = (
    <FormDialog
      title="Set up a second factor"
      submit="Continue"
      onSubmit={(value) => begin(value('current'))}
    >
      <CurrentPasswordField data-autofocus />
    </FormDialog>
  );
  if (begun === undefined) {
    return (
      <>
        <div>
          <button className="button" onClick={() => (hasPassword ? show(asking) : start(begin))}>
            Set up an authenticator app…
          </button>
        </div>
        <Problem text={error} />
      </>
    );
  }
  return (
    <>
      <p>Scan this with an authenticator app, or give it the key.</p>
      <QrCode text={begun.uri} label="QR code for your authenticator app" />
      <Copyable label="Key" text={begun.key} />
      <Form
        submit="Turn on"
        onSubmit={(value) => api('confirm-second-factor', { code: value('code') }).then(onCodes)}
        buttons={
          <button type="button" className="button" onClick={() => setBegun(undefined)}>
            Cancel
          </button>
        }
      >
        <CodeField
          inputMode="numeric"
          hint="The six digits that the app shows. Your other devices will be signed out."
        />
      </Form>
    </>
  );
}

function On(props: { codesLeft: number; onCodes: OnCodes; onOff: () => void }): ReactNode {
  const { client, show } = useWorkspace();
  const api = signInApi(client);
  const renewing = (
    <FormDialog
      title="Make new recovery codes?"
      submit="Make new codes"
      onSubmit={(value) => api('renew-recovery-codes', { code: value('code') }).then(props.onCodes)}
    >
      <p>The old ones will stop working.</p>
      <CodeField data-autofocus />
    </FormDialog>
  );
  const removing = (
    <FormDialog
      title="Turn off the second factor?"
      submit="Turn off"
      isDangerous
      onSubmit={(value) => api('remove-second-factor', { code: value('code') }).then(props.onOff)}
    >
      <CodeField data-autofocus />
    </FormDialog>
  );
  return (
    <>
      <p>On, with {counted(props.codesLeft, 'recovery code')} left.</p>
      <div className="buttons">
        <button className="button" onClick={() => show(renewing)}>
          New recovery codes…
        </button>
        <button className="button" onClick={() => show(removing)}>
          Turn off…
        </button>
      </div>
    </>
  );
}

export function SecondFactor({ methods: { password, secondFactor }, onChange }: Props): ReactNode {
  const [codes, setCodes] = useState<string[]>();
  const onCodes: OnCodes = ({ recoveryCodes }) => {
    setCodes(recoveryCodes);
    onChange();
  };
  return (
    <Section
      title="Second factor"
      about="Each sign-in also takes a code from an app on your phone."
    >
      {codes ? (
        <RecoveryCodes codes={codes} onDone={() => setCodes(undefined)} />
      ) : secondFactor ? (
        <On codesLeft={secondFactor.recoveryCodesLeft} onCodes={onCodes} onOff={onChange} />
      ) : (
        <Off hasPassword={password} onCodes={onCodes} />
      )}
    </Section>
  );
}
