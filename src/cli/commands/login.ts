import { TickoffClient } from '../../client/client.ts';
import { messageOf } from '../../domain/errors.ts';
import { variable } from '../installation.ts';
import { paint, print, printJson, say } from '../output/terminal.ts';
import { forgetLogin, readLogin, saveLogin, type SavedLogin } from '../saved-login.ts';
import { serverAddress, type GlobalOptions } from '../target.ts';
import { tokenFor, type TokenFlags } from './login-token.ts';

async function revoke({ url, token }: SavedLogin): Promise<void> {
  if (token === null) return;
  await new TickoffClient({ url, token, timeoutMs: 10_000 })
    .account('logout')
    .catch((error: unknown) => {
      say(`Warning: the token for ${url} could not be revoked there. ${messageOf(error)}`);
    });
}

export async function login(address: string, flags: GlobalOptions & TokenFlags): Promise<void> {
  const url = serverAddress(address, 'The server');
  const earlier = readLogin();
  const status = await new TickoffClient({ url }).account('auth-status');
  const { token, email } = status.accounts
    ? await tokenFor(url, status, flags)
    : { token: null, email: null };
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
