// Codes from an authenticator app (RFC 6238), and recovery codes that stand in for them once each.
import type { SignInReply } from '../../domain/catalogue/sign-in.ts';
import { invalid, TickoffError } from '../../domain/errors.ts';
import type { Accounts } from './accounts.ts';
import { noSuchUser } from './administration.ts';
import { digestOf, newReadableCode, plainCode } from './secrets.ts';
import { signInAgain } from './sessions.ts';
import type { Counter } from './slowdown.ts';
import type { SecondFactor, User } from './users.ts';

const STEP_MS = 30_000;
const KEY_BYTES = 20;
const RECOVERY_CODES = 10;
/** Almost 80 bits, too many to find from a digest, so they need no slow hash. */
const RECOVERY_CODE_GROUPS = 4;

/** One count for all addresses: only someone who is past the first factor gets to guess. */
function wrongCodes({ id }: User): Counter {
  return { what: 'wrong codes', key: `codes ${id}`, free: 5, longestWaitSeconds: 900 };
}

/** The half-minute that a code belongs to, if that is this one or one beside it, and after `used`. */
async function stepOf(key: string, code: string, now: number, used = -1): Promise<number | null> {
  if (!/^\d{6}$/.test(code)) return null;
  const { Secret, TOTP } = await import('otpauth');
  const secret = Secret.fromBase32(key);
  const distance = TOTP.validate({ token: code, secret, timestamp: now, window: 1 });
  const step = distance === null ? null : Math.floor(now / STEP_MS) + distance;
  return step !== null && step > used ? step : null;
}

/** The factor with this code used up. Null if the code is wrong or was used. */
async function spend(
  factor: SecondFactor,
  code: string,
  now: number,
): Promise<SecondFactor | null> {
  const recoveryDigests = factor.recoveryDigests.filter((digest) => digest !== digestOf(code));
  if (recoveryDigests.length < factor.recoveryDigests.length) return { ...factor, recoveryDigests };
  const lastStep = await stepOf(factor.key, code, now, factor.lastStep);
  return lastStep === null ? null : { ...factor, lastStep };
}

/** Uses a code up and makes `change` in the same write, so that of two requests with it one fails. */
async function useCode(
  accounts: Accounts,
  user: User,
  typed: string,
  change = (factor: SecondFactor): SecondFactor | null => factor,
): Promise<boolean> {
  await accounts.slowdown.take(wrongCodes(user));
  for (;;) {
    const fresh = await accounts.users.get(user.id);
    const factor = fresh?.data.secondFactor;
    const spent = factor && (await spend(factor, plainCode(typed), accounts.app.now()));
    if (!fresh || !spent) return false;
    if (await accounts.users.replace(fresh, { secondFactor: change(spent) })) break;
  }
  await accounts.slowdown.clear(wrongCodes(user));
  return true;
}

/** Every way of signing in to an account that exists passes here before its sign-in starts. */
export async function requireSecondFactor(
  accounts: Accounts,
  user: User,
  code: string | undefined,
): Promise<void> {
  if (!user.data.secondFactor) return;
  if (code === undefined || code.trim() === '') {
    throw new TickoffError(
      'code_required',
      'This account also needs a code from its authenticator app, or a recovery code',
    );
  }
  if (!(await useCode(accounts, user, code)))
    throw new TickoffError('invalid_credentials', 'The code is wrong, or was already used');
}

function refuseIfOn({ secondFactor }: User['data']): void {
  if (secondFactor)
    throw new TickoffError('forbidden', 'The second factor is already on. Turn it off first');
}

export async function beginSecondFactor(
  accounts: Accounts,
  user: User,
): Promise<SignInReply<'begin-second-factor'>> {
  const { Secret, TOTP } = await import('otpauth');
  const secret = new Secret({ size: KEY_BYTES });
  await accounts.users.update(user.id, (data) => {
    refuseIfOn(data);
    return { unconfirmedKey: secret.base32 };
  });
  const uri = new TOTP({ issuer: 'Tickoff', label: user.lookup, secret }).toString();
  return { key: secret.base32, uri };
}

function newRecoveryCodes(): { recoveryCodes: string[]; recoveryDigests: string[] } {
  const recoveryCodes = Array.from({ length: RECOVERY_CODES }, () =>
    newReadableCode(RECOVERY_CODE_GROUPS),
  );
  return { recoveryCodes, recoveryDigests: recoveryCodes.map((code) => digestOf(plainCode(code))) };
}

/** Gives the recovery codes. */
export async function confirmSecondFactor(
  accounts: Accounts,
  user: User,
  typed: string,
): Promise<string[]> {
  const { recoveryCodes, recoveryDigests } = newRecoveryCodes();
  await accounts.slowdown.take(wrongCodes(user));
  for (;;) {
    const fresh = await accounts.users.get(user.id);
    if (fresh === null) throw signInAgain();
    refuseIfOn(fresh.data);
    const key = fresh.data.unconfirmedKey;
    if (!key) throw invalid('code', 'confirms nothing: get a key for the app first');
    const lastStep = await stepOf(key, plainCode(typed), accounts.app.now());
    if (lastStep === null)
      throw invalid('code', 'is wrong. Check that the device’s clock is right');
    const secondFactor = { key, lastStep, recoveryDigests };
    if (await accounts.users.replace(fresh, { secondFactor, unconfirmedKey: null })) break;
  }
  await accounts.slowdown.clear(wrongCodes(user));
  return recoveryCodes;
}

async function changeWithCode(
  accounts: Accounts,
  user: User,
  code: string,
  change: (factor: SecondFactor) => SecondFactor | null,
): Promise<void> {
  if (!(await accounts.users.get(user.id))?.data.secondFactor)
    throw new TickoffError('not_found', 'You have no second factor');
  if (!(await useCode(accounts, user, code, change)))
    throw invalid('code', 'is wrong, or was already used');
}

export async function renewRecoveryCodes(
  accounts: Accounts,
  user: User,
  code: string,
): Promise<string[]> {
  const { recoveryCodes, recoveryDigests } = newRecoveryCodes();
  await changeWithCode(accounts, user, code, (factor) => ({ ...factor, recoveryDigests }));
  return recoveryCodes;
}

export function removeSecondFactor(accounts: Accounts, user: User, code: string): Promise<void> {
  return changeWithCode(accounts, user, code, () => null);
}

export async function resetSecondFactor(accounts: Accounts, id: string): Promise<void> {
  const user = await accounts.users.update(id, () => ({
    secondFactor: null,
    unconfirmedKey: null,
  }));
  if (user === null) throw noSuchUser(id);
  await accounts.slowdown.clear(wrongCodes(user));
}
