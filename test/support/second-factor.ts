import { TOTP } from 'otpauth';
import { signInApi } from '../../src/client/sign-in.ts';
import { PASSWORD, testServer } from './server.ts';

/** What an authenticator app shows at this instant. The browser's tests ask `oathtool` instead. */
export function codeAt(key, instant) {
  return new TOTP({ secret: key }).generate({ timestamp: instant });
}

/** A server whose clock stands still, but for `wait`. */
export async function stillServer(settings = {}, options = {}) {
  let instant = Date.now();
  const now = () => instant;
  const server = await testServer(settings, { ...options, now });
  const wait = (seconds) => void ((instant += seconds * 1000), server.accounts.forget());
  const login = (email, code = undefined, password = PASSWORD) =>
    server.request('POST', '/api/auth/login', { email, password, code });
  return { ...server, now, wait, login };
}

/** `nextCode` moves the server's clock on to a code that has not been used. */
export async function turnOnSecondFactor({ now, wait }, { client }) {
  const api = signInApi(client);
  const { key } = await api('begin-second-factor', { currentPassword: PASSWORD });
  const { recoveryCodes } = await api('confirm-second-factor', { code: codeAt(key, now()) });
  return { key, recoveryCodes, nextCode: () => (wait(30), codeAt(key, now())) };
}
