import type { ReactNode } from 'react';
import { signInApi } from '../../client/sign-in.ts';
import type { SignInBody } from '../../domain/catalogue/sign-in.ts';
import type { Server } from '../sync/server.ts';
import { Problem } from '../widgets/form.tsx';
import { useAttempt } from '../widgets/requests.ts';
import type { Auth, SignedOut } from './auth.ts';
import { deviceTimeZone, storageName } from './profile.ts';
import * as say from './lazy-wording.ts';

/** The page that was asked for before the way to the provider, once. */
export function takeWantedPage(server: Server): string {
  const name = storageName(server, 'wanted page');
  const hash = sessionStorage.getItem(name) ?? '';
  sessionStorage.removeItem(name);
  return hash;
}

interface Props {
  auth: Auth;
  phase: SignedOut;
  /** The token of the link that the person came by. */
  welcome?: SignInBody<'begin-sso'>;
}

/** Leads to the single sign-on provider, where there is one. */
export function ProviderButton({ auth: { server }, phase, welcome }: Props): ReactNode {
  const { isBusy, error, start } = useAttempt();
  if (!phase.sso) return null;
  const go = async (): Promise<void> => {
    const { url } = await signInApi(server.client())('begin-sso', {
      ...welcome,
      timeZone: deviceTimeZone(),
    });
    const wanted = location.hash.startsWith('#/') ? location.hash : '';
    sessionStorage.setItem(storageName(server, 'wanted page'), wanted);
    location.assign(url);
  };
  return (
    <div className="provider">
      <button
        className={`button ${phase.passwordsOff ? 'primary' : ''}`}
        aria-busy={isBusy}
        onClick={() => start(go)}
      >
        <span className="clipped">{say.continueWithName(phase.sso.name)}</span>
      </button>
      <Problem text={error} />
      {!phase.passwordsOff && <p className="or">{say.or}</p>}
    </div>
  );
}
