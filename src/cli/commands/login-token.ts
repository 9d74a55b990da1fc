// The two ways in which `todo login` gets an API token of this machine's own, which needs no refreshing.
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { TickoffClient } from '../../client/client.ts';
import { signInApi } from '../../client/sign-in.ts';
import type { ActionReply, SignedIn, TokenView } from '../../domain/catalogue/accounts.ts';
import { codeOf, messageOf } from '../../domain/errors.ts';
import { Failure } from '../failure.ts';
import { say } from '../output/terminal.ts';
import { ask, passwords } from '../prompt.ts';

export interface TokenFlags {
  email?: string;
  passwordStdin?: boolean;
  code?: string;
  browser?: boolean;
  scope?: TokenView['scope'];
}

interface Login {
  token: string;
  email: string;
}

const POLL_MS = 1000;

async function signIn(url: string, flags: TokenFlags): Promise<SignedIn> {
  const client = new TickoffClient({ url });
  const email = flags.email ?? (await ask('E-mail: ', '--email'));
  const [password = ''] = await passwords(flags.passwordStdin, 'Password: ');
  try {
    return await client.account('login', { email, password, code: flags.code });
  } catch (error) {
    if (codeOf(error) !== 'code_required') throw error;
    if (!process.stdin.isTTY) throw new Failure(`${messageOf(error)}. Give it with --code.`);
    const code = await ask('Code from your authenticator app: ', '--code');
    return client.account('login', { email, password, code });
  }
}

async function byPassword(url: string, name: string, flags: TokenFlags): Promise<Login> {
  const signedIn = await signIn(url, flags);
  const client = new TickoffClient({ url, token: signedIn.token });
  const { token } = await client.account('create-token', {
    name,
    endsWithPassword: true,
    scope: flags.scope,
  });
  await client.account('logout');
  return { token, email: signedIn.user.email };
}

/** The server ends the wait, when the code expires. */
async function byBrowser(url: string, name: string, { scope }: TokenFlags): Promise<Login> {
  const api = signInApi(new TickoffClient({ url }));
  const { deviceToken, userCode, url: page } = await api('begin-device-login', { name, scope });
  say(`Open ${page} on any device, and enter this code: ${userCode}`);
  for (;;) {
    await sleep(POLL_MS);
    const { login } = await api('finish-device-login', { deviceToken });
    if (login !== null) return login;
  }
}

export function tokenFor(
  url: string,
  { sso, passwordsOff }: ActionReply<'auth-status'>,
  flags: TokenFlags,
): Promise<Login> {
  if (!/^https:|^http:\/\/(localhost|127\.0\.0\.1|\[::1\])[:/]/.test(`${url}/`))
    say('Warning: over http://, the password and the token travel unencrypted.');
  const name = `todo login on ${hostname()}`;
  const wantsPassword = flags.email !== undefined || flags.passwordStdin === true;
  if (flags.browser || (sso && !wantsPassword)) return byBrowser(url, name, flags);
  if (passwordsOff)
    throw new Failure('This server takes no passwords. Leave out --email and --password-stdin.');
  return byPassword(url, name, flags).catch((error: unknown) => {
    if (!sso || codeOf(error) !== 'invalid_credentials') throw error;
    throw new Failure(messageOf(error), [`To sign in with ${sso.name}, use --browser instead.`]);
  });
}
