import type { UserView } from '../../domain/catalogue/accounts.ts';
import type { Server } from '../sync/server.ts';
import * as say from './wording.ts';

/** Who uses this browser. It is remembered, so that the app can open without asking the server. */
export interface Profile {
  userId: string;
  /** Null on a server without accounts. */
  account: UserView | null;
}

export function profileOf(account: UserView): Profile {
  return { userId: account.id, account };
}

/** Several servers may share one origin under different prefixes. */
export function storageName(server: Server, what: string): string {
  return `tickoff ${server.base.pathname} ${what}`;
}

export function rememberedProfile(server: Server): Profile | null {
  return JSON.parse(
    localStorage.getItem(storageName(server, 'profile')) ?? 'null',
  ) as Profile | null;
}

export function rememberProfile(server: Server, profile: Profile | null): void {
  const name = storageName(server, 'profile');
  if (profile === null) localStorage.removeItem(name);
  else localStorage.setItem(name, JSON.stringify(profile));
}

/** On a server without accounts, everybody is the owner of its one Inbox. */
export async function openProfile(server: Server): Promise<Profile> {
  const [inbox] = await server.client().query('lists');
  const userId = inbox?.members[0]?.userId;
  if (userId === undefined) throw new Error(say.serverHasNoInbox);
  return { userId, account: null };
}

export async function currentProfile(server: Server): Promise<Profile> {
  const client = server.client();
  const { accounts } = await client.account('auth-status');
  return accounts ? profileOf(await client.account('account')) : openProfile(server);
}

export function deviceTimeZone(): string {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  return timeZone === 'Etc/Unknown' ? 'UTC' : timeZone;
}
