import { invalid, TickoffError } from '../../domain/errors.ts';
import type { Accounts } from './accounts.ts';
import { identityOf, type Actor } from './actor.ts';
import { signInAgain } from './sessions.ts';
import { endingSignIns, type User } from './users.ts';

export function requirePasswords({ options }: Accounts): void {
  if (!options.passwordsOff) return;
  throw new TickoffError(
    'forbidden',
    `This server takes no passwords. Sign in with ${options.sso?.name ?? 'its provider'}`,
  );
}

export function canUsePassword({ options }: Accounts, user: User): boolean {
  return !options.passwordsOff && user.data.passwordHash !== null;
}

/** Before a way in is added or changed: a browser that was left open must not be enough. */
export async function confirmOwner(
  accounts: Accounts,
  actor: Actor,
  currentPassword: string | undefined,
): Promise<User> {
  const { user: remembered, token } = identityOf(actor);
  // An identity may be a second old, and another server may have set a first password since.
  const user = await accounts.users.get(remembered.id);
  if (user?.data.generation !== remembered.data.generation) throw signInAgain();
  const hasPassword = canUsePassword(accounts, user);
  // It would gain a sign-in that outlives it, without having shown all that signing in takes.
  if (token?.expiresAt && (!hasPassword || user.data.secondFactor))
    throw new TickoffError('forbidden', 'A token that expires cannot change how you sign in');
  if (!hasPassword) return user;
  if (currentPassword === undefined) throw invalid('currentPassword', 'is required');
  const verified = await accounts.signInCheck.verify(user.lookup, currentPassword, actor.address);
  if (verified === null) throw invalid('currentPassword', 'is wrong');
  return verified;
}

/** Ends every sign-in. */
export async function setPassword(accounts: Accounts, user: User, password: string): Promise<User> {
  const passwordHash = await accounts.passwords.hash(password);
  const changed = await accounts.users.update(user.id, ({ generation }) => {
    // The account was disabled, or got another password, in the meantime.
    if (generation !== user.data.generation) throw signInAgain();
    return { passwordHash, ...endingSignIns(generation) };
  });
  if (changed === null) throw signInAgain();
  return changed;
}
