import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SignInBody } from '../../domain/catalogue/sign-in.ts';
import { TickoffError } from '../../domain/errors.ts';
import type { Accounts, Mailer } from './accounts.ts';
import { endOtherAccess } from './administration.ts';
import { requirePasswords, setPassword } from './own-password.ts';
import { requireSecondFactor } from './second-factor.ts';
import { holderOf, ticketFor } from './tickets.ts';
import type { User } from './users.ts';

/** The work of sending begins after a pause in this range, so that it slows no request predictably. */
const PAUSE_MS = [50, 500] as const;

async function adviceFor(accounts: Accounts, user: User): Promise<string> {
  // A link would let whoever reads this mailbox past the provider, and past its checks.
  if (user.data.passwordHash === null) {
    const provider = accounts.options.sso?.name ?? 'single sign-on';
    return `It has no password: you sign in with ${provider}. If that fails, ask an administrator.`;
  }
  const token = await ticketFor(accounts, 'password-reset', user);
  // In the fragment, the token reaches no proxy's log.
  return `Choose a new one here. The link works once, for an hour.\n\n${accounts.url}/#reset=${token}`;
}

async function mailIfKnown(accounts: Accounts, mailer: Mailer, email: string): Promise<void> {
  await sleep(randomInt(...PAUSE_MS));
  // Loading takes a while, so it is done for any address.
  const send = await mailer.load();
  const user = await accounts.users.lookUp(email);
  if (user === null || user.data.disabled) return;
  const paragraphs = [
    `Someone asked to reset the password of your Tickoff account, ${email}.`,
    await adviceFor(accounts, user),
    'If that was not you, you need do nothing.',
  ];
  await send({ to: email, subject: 'Your Tickoff password', text: `${paragraphs.join('\n\n')}\n` });
}

/** Answers before it has looked the address up, so neither the answer nor its time can tell. */
export async function forgotPassword(
  accounts: Accounts,
  email: string,
  address: string,
): Promise<void> {
  requirePasswords(accounts);
  const { mailer } = accounts.options;
  if (!mailer) {
    throw new TickoffError(
      'forbidden',
      'This server sends no e-mail. Ask an administrator to reset your password',
    );
  }
  const requests = { what: 'requests for a reset link', longestWaitSeconds: 900 };
  await accounts.slowdown.take({ ...requests, key: `resets from ${address}`, free: 20 });
  await accounts.slowdown.take({ ...requests, key: `resets for ${email}`, email, free: 3 });
  mailIfKnown(accounts, mailer, email).catch((error: unknown) => mailer.report(error));
}

/** The new password ends the link, with every other that was sent. */
export async function resetPassword(
  accounts: Accounts,
  { resetToken, newPassword, code, keepAccess }: SignInBody<'reset-password'>,
): Promise<User> {
  requirePasswords(accounts);
  const holder = await holderOf(accounts, 'password-reset', resetToken);
  if (holder === null)
    throw new TickoffError('forbidden', 'This link was used or has expired. Ask for a new one');
  await requireSecondFactor(accounts, holder, code);
  const user = await setPassword(accounts, holder, newPassword);
  if (!keepAccess) await endOtherAccess(accounts, user);
  await accounts.slowdown.forgive(user.lookup);
  return user;
}
