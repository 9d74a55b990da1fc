import * as field from '../../../domain/catalogue/fields.ts';
import { TickoffError } from '../../../domain/errors.ts';
import type { Accounts } from '../accounts.ts';
import { createUser, setUp, type NewAccount } from '../administration.ts';
import { join } from '../invites.ts';
import type { User } from '../users.ts';
import { link, ssoOf } from './links.ts';
import type { Claims } from './provider.ts';
import { SsoRefusal } from './refusal.ts';

/** What a newcomer brings. The token of a link gets them an account where others get none. */
export interface Welcome {
  inviteToken?: string | undefined;
  setupToken?: string | undefined;
  timeZone?: string | undefined;
}

export function emailOf({ email }: Claims): string | null {
  return field.email.safeParse(email).data ?? null;
}

function create(
  accounts: Accounts,
  account: NewAccount,
  { inviteToken, setupToken }: Welcome,
): Promise<User> {
  if (setupToken !== undefined) return setUp(accounts, { ...account, setupToken });
  if (inviteToken !== undefined) return join(accounts, { ...account, inviteToken });
  return createUser(accounts, account);
}

/** Makes an account for someone to whom none is linked. It never gives them one that exists. */
export async function admitNewcomer(
  accounts: Accounts,
  claims: Claims,
  welcome: Welcome,
): Promise<User> {
  const email = emailOf(claims);
  const who = `subject ${JSON.stringify(claims.subject)}, address ${email ?? 'unknown'}`;
  const isInvited = (welcome.inviteToken ?? welcome.setupToken) !== undefined;
  if (!isInvited && !ssoOf(accounts).signUp) throw new SsoRefusal('no-account', who);
  if (email === null) throw new SsoRefusal('no-address', who);
  // Lists are shared by address, so someone else's must not be had for the asking.
  if (!isInvited && String(claims.emailVerified) === 'false')
    throw new SsoRefusal('unverified', who);
  const name = field.name.safeParse(claims.name).data;
  const account = { email, name, timeZone: welcome.timeZone };
  const user = await create(accounts, account, welcome).catch((error: unknown) => {
    if (!(error instanceof TickoffError) || error.status >= 500) throw error;
    throw new SsoRefusal(error.code === 'email_taken' ? 'address-taken' : 'dead-link', who);
  });
  if (await link(accounts, user, claims.subject, email)) return user;
  // They were linked to another account at this very moment.
  await accounts.users.delete(user.id);
  throw new SsoRefusal('linked-elsewhere', who);
}
