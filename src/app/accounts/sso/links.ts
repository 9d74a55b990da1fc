// Which person at the provider an account belongs to. Only issuer and subject together say that:
// an e-mail address can be chosen at some providers, and passes to someone else at others.
import { invalid, TickoffError } from '../../../domain/errors.ts';
import type { StoredRecord } from '../../store.ts';
import type { Accounts } from '../accounts.ts';
import { noSuchUser } from '../administration.ts';
import { canUsePassword } from '../own-password.ts';
import { digestOf } from '../secrets.ts';
import { Table } from '../table.ts';
import { SSO_LINK_KIND, type User } from '../users.ts';
import type { SsoSettings } from './settings.ts';

/** Its `id` is the user's, and its `lookup` the digest of issuer and subject. */
interface LinkData {
  issuer: string;
  /** As the provider gave it then, to remind the person which account they linked. */
  email: string | null;
  linkedAt: string;
}

export function ssoOf({ options }: Accounts): SsoSettings {
  if (options.sso) return options.sso;
  throw new TickoffError('not_found', 'Single sign-on is not set up here: OIDC_ISSUER is not set');
}

function linksIn({ app }: Accounts): Table<LinkData> {
  return new Table(app.store.records, SSO_LINK_KIND);
}

function lookupOf(accounts: Accounts, subject: string): string {
  return digestOf(JSON.stringify([ssoOf(accounts).issuer, subject]));
}

export async function linkedUser(accounts: Accounts, subject: string): Promise<User | null> {
  const link = await linksIn(accounts).lookUp(lookupOf(accounts, subject));
  return link && accounts.users.get(link.id);
}

/** A link to an earlier provider counts as none. */
export async function linkOf(
  accounts: Accounts,
  user: User,
): Promise<StoredRecord<LinkData> | null> {
  const link = await linksIn(accounts).get(user.id);
  return link?.data.issuer === accounts.options.sso?.issuer ? link : null;
}

/** In place of any earlier link. False if the subject belongs to another account. */
export async function link(
  accounts: Accounts,
  { id }: User,
  subject: string,
  email: string | null,
): Promise<boolean> {
  const [links, lookup] = [linksIn(accounts), lookupOf(accounts, subject)];
  const linkedAt = new Date(accounts.app.now()).toISOString();
  const data = { issuer: ssoOf(accounts).issuer, email, linkedAt };
  for (;;) {
    const holder = await links.lookUp(lookup);
    if (holder !== null && holder.id !== id) return false;
    const old = await links.get(id);
    const stored = old
      ? await links.replace({ ...old, lookup }, data)
      : await links.insert({ id, lookup, owner: id, data });
    if (stored !== null) return true;
  }
}

export async function linkUser(accounts: Accounts, id: string, subject: string): Promise<User> {
  const user = await accounts.users.get(id);
  if (user === null) throw noSuchUser(id);
  if (await link(accounts, user, subject, null)) return user;
  const holder = await linkedUser(accounts, subject);
  throw invalid('subject', `is already linked to ${holder?.lookup ?? 'another account'}`);
}

/** A password can never be taken away again, so nothing can come between the check and the removal. */
export async function unlink(accounts: Accounts, user: User): Promise<void> {
  const { name } = ssoOf(accounts);
  if (!canUsePassword(accounts, user)) {
    const advice = accounts.options.passwordsOff ? '' : '. Set a password first';
    throw new TickoffError('forbidden', `Without ${name} you would have no way in${advice}`);
  }
  await linksIn(accounts).delete(user.id);
}
