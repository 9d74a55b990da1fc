// A ticket is a signed note that a browser or a link carries from one step of signing in to the next.
// Any server can read it, and nothing is stored for a visitor who never comes back.
import { createHmac, timingSafeEqual } from 'node:crypto';
import type { Accounts } from './accounts.ts';
import type { User } from './users.ts';

export const TICKET_SECONDS = { 'sso-flow': 900, 'sso-code': 300, 'password-reset': 3600 };
type Purpose = keyof typeof TICKET_SECONDS;

async function signatureOf(accounts: Accounts, purpose: Purpose, text: string): Promise<string> {
  return createHmac('sha256', await accounts.signingKey.get())
    .update(`ticket ${purpose} ${text}`)
    .digest('base64url');
}

export async function newTicket(
  accounts: Accounts,
  purpose: Purpose,
  content: unknown,
): Promise<string> {
  const expiresAt = accounts.app.now() + TICKET_SECONDS[purpose] * 1000;
  const text = Buffer.from(JSON.stringify([expiresAt, content])).toString('base64url');
  return `${text}.${await signatureOf(accounts, purpose, text)}`;
}

/** Null unless it is ours, made for this purpose, and in date. */
export async function readTicket<Content>(
  accounts: Accounts,
  purpose: Purpose,
  ticket: string,
): Promise<Content | null> {
  const [text = ''] = ticket.split('.');
  const right = Buffer.from(`${text}.${await signatureOf(accounts, purpose, text)}`);
  const given = Buffer.from(ticket);
  if (given.length !== right.length || !timingSafeEqual(given, right)) return null;
  const json = Buffer.from(text, 'base64url').toString();
  const [expiresAt, content] = JSON.parse(json) as [number, Content];
  return expiresAt > accounts.app.now() ? content : null;
}

/** It ends with the user's sign-ins: at a new password, or when they are disabled. */
export function ticketFor(accounts: Accounts, purpose: Purpose, user: User): Promise<string> {
  return newTicket(accounts, purpose, [user.id, user.data.generation]);
}

export async function holderOf(
  accounts: Accounts,
  purpose: Purpose,
  ticket: string,
): Promise<User | null> {
  const content = await readTicket<[id: string, generation: number]>(accounts, purpose, ticket);
  const user = content && (await accounts.users.get(content[0]));
  return user?.data.generation === content?.[1] ? user : null;
}
