import { hostname } from 'node:os';
import { TickoffClient } from '../../client/client.ts';
import type { TokenView } from '../../domain/catalogue/accounts.ts';
import { messageOf } from '../../domain/errors.ts';
import { variable } from '../installation.ts';
import { paint, print, printJson, say } from '../output/terminal.ts';
import { ask, passwords } from '../prompt.ts';
import { forgetLogin, readLogin, saveLogin, type SavedLogin } from '../saved-login.ts';
import { serverAddress, type GlobalOptions } from '../target.ts';

interface LoginFlags extends GlobalOptions {
  email?: string;
  passwordStdin?: boolean;
  scope?: TokenView['scope'];
}

/** Swaps the password for an API token of this machine's own, which needs no refreshing. */
async function tokenFor(url: string, flags: LoginFlags): Promise<{ token: string; email: string }> {
  if (!/^https:|^http:\/\/(localhost|127\.0\.0\.1|\[::1\])[:/]/.test(`${url}/`)) {
    say('Warning: over http://, the password and the token travel unencrypted.');
  }
  const email = flags.email ?? (await ask('E-mail: ', '--email'));
  const [password = ''] = await passwords(flags.passwordStdin, 'Password: ');
  const signedIn = await new TickoffClient({ url }).account('login', { email, password });
  const client = new TickoffClient({ url, token: signedIn.token });
  const { token } = await client.account('create-token', {
    name: `todo login on ${hostname()}`,
    endsWithPassword: true,
    scope: flags.scope,
  });
  await client.account('logout');
  return { token, email: signedIn.user.email };
}

async function revoke({ url, token }: SavedLogin): Promise<void> {
  if (token === null) return;
  await new TickoffClient({ url, token, timeoutMs: 10_000 })
    .account('logout')
    .catch((error: unknown) => {
      say(`Warning: the token for ${url} could not be revoked there. ${messageOf(error)}`);
    });
}

export async function login(address: string, flags: LoginFlags): Promise<void> {
  const url = serverAddress(address, 'The server');
  const earlier = readLogin();
  const { accounts } = await new TickoffClient({ url }).account('auth-status');
  const { token, email } = accounts ? await tokenFor(url, flags) : { token: null, email: null };
  saveLogin({ url, token });
  if (earlier !== null) await revoke(earlier);
  if (variable(process.env, 'TODO_URL') !== undefined)
    say('Warning: TODO_URL is set, and comes before this login.');
  if (flags.json) printJson({ url, email });
  else
    print(paint(`Now using ${url}${email === null ? ', which has no accounts' : ` as ${email}`}.`));
}

export async function logout({ json }: GlobalOptions): Promise<void> {
  const saved = readLogin();
  if (saved !== null) await revoke(saved);
  forgetLogin();
  if (json) printJson({ url: saved?.url ?? null });
  else
    print(
      paint(
        saved === null
          ? 'You were not logged in.'
          : `Logged out of ${saved.url}. Now using the local file.`,
      ),
    );
}
