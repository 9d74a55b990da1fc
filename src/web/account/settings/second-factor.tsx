import { useState, type ReactNode } from 'react';
import { signInApi } from '../../../client/sign-in.ts';
import type { SignInReply } from '../../../domain/catalogue/sign-in.ts';
import { Copyable, Section } from '../../settings/section.tsx';
import { Form, FormDialog, Problem } from '../../widgets/form.tsx';
import { useAttempt } from '../../widgets/requests.ts';
import { useWorkspace } from '../../workspace/context.ts';
import { CodeField, CurrentPasswordField } from '../fields.tsx';
import { QrCode } from './qr-code.tsx';
import * as say from './wording.ts';

interface Props {
  methods: SignInReply<'sign-in-methods'>;
  onChange: () => void;
}

type OnCodes = (answer: { recoveryCodes: string[] }) => void;

function RecoveryCodes({ codes, onDone }: { codes: string[]; onDone: () => void }): ReactNode {
  const file = `data:text/plain,${encodeURIComponent(`${codes.join('\n')}\n`)}`;
  return (
    <>
      <p>{say.keepTheseRecoveryCodesSomewhere}</p>
      <ul className="recovery-codes" aria-label={say.recoveryCodes}>
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="buttons">
        <a className="button" href={file} download="tickoff-recovery-codes.txt">
          {say.download}
        </a>
        <button className="button primary" onClick={onDone}>
          {say.iHaveSavedThem}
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
      title={say.setUpSecondFactor}
      submit={say.continueLabel}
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
            {say.setUpAuthenticatorAppDots}
          </button>
        </div>
        <Problem text={error} />
      </>
    );
  }
  return (
    <>
      <p>{say.scanThisWithAuthenticatorApp}</p>
      <QrCode text={begun.uri} label={say.qrCodeForYourAuthenticator} />
      <Copyable label={say.key} text={begun.key} />
      <Form
        submit={say.turnOn}
        onSubmit={(value) => api('confirm-second-factor', { code: value('code') }).then(onCodes)}
        buttons={
          <button type="button" className="button" onClick={() => setBegun(undefined)}>
            {say.cancel}
          </button>
        }
      >
        <CodeField inputMode="numeric" hint={say.sixDigitsThatAppShows} />
      </Form>
    </>
  );
}

function On(props: { codesLeft: number; onCodes: OnCodes; onOff: () => void }): ReactNode {
  const { client, show } = useWorkspace();
  const api = signInApi(client);
  const renewing = (
    <FormDialog
      title={say.askMakeNewRecoveryCodes}
      submit={say.makeNewCodes}
      onSubmit={(value) => api('renew-recovery-codes', { code: value('code') }).then(props.onCodes)}
    >
      <p>{say.oldOnesWillStopWorking}</p>
      <CodeField data-autofocus />
    </FormDialog>
  );
  const removing = (
    <FormDialog
      title={say.askTurnOffSecondFactor}
      submit={say.turnOff}
      isDangerous
      onSubmit={(value) => api('remove-second-factor', { code: value('code') }).then(props.onOff)}
    >
      <CodeField data-autofocus />
    </FormDialog>
  );
  return (
    <>
      <p>{say.onWithRecoveryCodesLeft(props.codesLeft)}</p>
      <div className="buttons">
        <button className="button" onClick={() => show(renewing)}>
          {say.newRecoveryCodesDots}
        </button>
        <button className="button" onClick={() => show(removing)}>
          {say.turnOffDots}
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
    <Section title={say.secondFactor} about={say.eachSignInAlsoTakes}>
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
