// The way to the provider and back. What the return needs travels as a ticket in a cookie, so only the
// browser that began can finish, and on any server.
import type { SignedIn } from '../../../domain/catalogue/accounts.ts';
import { TickoffError } from '../../../domain/errors.ts';
import type { Accounts } from '../accounts.ts';
import type { Actor } from '../actor.ts';
import { requireSecondFactor } from '../second-factor.ts';
import type { Whence } from '../sessions.ts';
import { holderOf, newTicket, readTicket, ticketFor } from '../tickets.ts';
import type { User } from '../users.ts';
import { link, linkedUser, ssoOf } from './links.ts';
import { admitNewcomer, emailOf, type Welcome } from './newcomers.ts';
import type { Challenge, Claims, Provider } from './provider.ts';
import { SsoRefusal } from './refusal.ts';
import { CALLBACK_PATH } from './settings.ts';

interface Purpose extends Welcome {
  /** The sign-in whose account is to be linked. */
  linking?: { userId: string; sessionId: string };
}

export type Flow = Purpose & Challenge;

/** `codeTicket` stands for the provider's word while the second factor is asked for. */
export type Outcome = { signedIn: SignedIn } | { codeTicket: string } | { linked: true };

async function providerOf(accounts: Accounts): Promise<Provider> {
  const settings = ssoOf(accounts);
  const { Provider } = await import('./provider.ts');
  return (accounts.provider ??= new Provider(settings));
}

/** Gives the address at the provider. */
export async function beginFlow(
  accounts: Accounts,
  { keepFlow }: Actor,
  purpose: Purpose,
): Promise<string> {
  const { url, challenge } = await (await providerOf(accounts)).begin(accounts.url + CALLBACK_PATH);
  keepFlow?.(await newTicket(accounts, 'sso-flow', { ...purpose, ...challenge } satisfies Flow));
  return url;
}

/** The flow that a callback belongs to. Refuses one that this browser did not begin. */
export async function flowOf(
  accounts: Accounts,
  ticket: string | undefined,
  query: URLSearchParams,
): Promise<Flow> {
  ssoOf(accounts);
  const flow = await readTicket<Flow>(accounts, 'sso-flow', ticket ?? '');
  if (flow?.state === query.get('state')) return flow;
  throw new SsoRefusal('not-begun', `browsers must begin at ${accounts.url}, and keep cookies`);
}

async function finishLinking(
  accounts: Accounts,
  { userId, sessionId }: NonNullable<Flow['linking']>,
  claims: Claims,
): Promise<void> {
  const user = await accounts.users.get(userId);
  if (!user || !(await accounts.sessions.stands(user, sessionId)))
    throw new SsoRefusal('not-begun', 'the sign-in that began the linking has ended');
  if (!(await link(accounts, user, claims.subject, emailOf(claims))))
    throw new SsoRefusal('linked-elsewhere', `subject ${JSON.stringify(claims.subject)}`);
}

export async function finishFlow(
  accounts: Accounts,
  flow: Flow,
  query: URLSearchParams,
  whence: Whence | undefined,
): Promise<Outcome> {
  const answer = new URL(`${accounts.url}${CALLBACK_PATH}?${query.toString()}`);
  const claims = await (await providerOf(accounts)).finish(answer, flow);
  if (flow.linking) {
    await finishLinking(accounts, flow.linking, claims);
    return { linked: true };
  }
  const user =
    (await linkedUser(accounts, claims.subject)) ?? (await admitNewcomer(accounts, claims, flow));
  if (user.data.disabled) throw new SsoRefusal('disabled', user.lookup);
  if (user.data.secondFactor) return { codeTicket: await ticketFor(accounts, 'sso-code', user) };
  return { signedIn: await accounts.sessions.start(user, whence) };
}

export async function finishWithCode(
  accounts: Accounts,
  ticket: string,
  code: string,
): Promise<User> {
  const user = await holderOf(accounts, 'sso-code', ticket);
  // Without a second factor, the ticket alone would be enough.
  if (!user?.data.secondFactor)
    throw new TickoffError('forbidden', 'This sign-in took too long. Begin again');
  await requireSecondFactor(accounts, user, code);
  return user;
}
