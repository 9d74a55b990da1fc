import type { SsoSettings } from '../app/accounts/sso/settings.ts';
import { oneOf, type Form } from './setting-forms.ts';

export interface SignInSettings {
  sso: SsoSettings | null;
  passwordsOff: boolean;
}

const ISSUER: Form<string> = [
  "the provider's issuer, an https:// address without /.well-known/… (http:// only on loopback)",
  (text) => {
    const url = URL.parse(text);
    if (url === null || url.href !== url.origin + url.pathname) return undefined;
    const isLoopback = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname);
    const isSafe = url.protocol === 'https:' || (url.protocol === 'http:' && isLoopback);
    // Given the document's own address, the library would not check whose it is.
    return isSafe && !url.pathname.includes('/.well-known/') ? url.href : undefined;
  },
];
const TEXT: Form<string> = ['text', (text) => text];

/** `read` notes a wrong value by itself. What is wrong only in combination goes to `problems`. */
export function readSignInSettings(
  read: <Value>(name: string, form: Form<Value>) => Value | undefined,
  problems: string[],
): SignInSettings {
  const hasIssuer = read('OIDC_ISSUER', TEXT) !== undefined;
  const issuer = read('OIDC_ISSUER', ISSUER);
  const clientId = read('OIDC_CLIENT_ID', TEXT);
  const passwordsOff = read('PASSWORD_SIGN_IN', oneOf('on', 'off')) === 'off';
  const rest = {
    clientSecret: read('OIDC_CLIENT_SECRET', TEXT),
    name: read('OIDC_NAME', TEXT) ?? 'single sign-on',
    signUp: read('OIDC_SIGN_UP', oneOf('closed', 'open')) === 'open',
  };
  if (hasIssuer && clientId === undefined)
    problems.push("OIDC_ISSUER needs OIDC_CLIENT_ID, Tickoff's id at the provider");
  if (!hasIssuer && clientId !== undefined)
    problems.push("OIDC_CLIENT_ID needs OIDC_ISSUER, the provider's address");
  if (!hasIssuer && passwordsOff)
    problems.push('PASSWORD_SIGN_IN=off needs OIDC_ISSUER, or nobody could sign in');
  if (hasIssuer && read('AUTH', TEXT)?.toLowerCase() === 'none')
    problems.push('OIDC_ISSUER needs accounts, so AUTH cannot be none');
  return { sso: issuer && clientId ? { issuer, clientId, ...rest } : null, passwordsOff };
}
