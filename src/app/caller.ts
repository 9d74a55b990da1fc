import type { TokenView } from '../domain/catalogue/accounts.ts';
import { TickoffError } from '../domain/errors.ts';
import { allows, newInbox, requireRole, type List } from '../domain/list.ts';
import { type Role } from '../domain/membership.ts';
import { readersOf } from '../domain/membership.ts';
import type { StoredList } from './store.ts';
import type { Agent } from '../domain/log.ts';

/** Whoever uses a store without accounts. The first administrator takes this id, and the todos. */
export const FIRST_USER_ID = '5d1c0f6e-7a42-4b19-9c3d-e08b6a27f451';

export interface Caller {
  userId: string;
  readOnly: boolean;
  /** Null means the zone of this process. */
  timeZone: string | null;
  /** The API token that the request carries. Without one, nothing is out of scope. */
  token?: Pick<TokenView, 'id' | 'name' | 'scope' | 'listIds'> | undefined;
  /** Set if an assistant acts for the user. Its changes bear its name, and its undo finds only those. */
  agent?: Agent | undefined;
}

/** A token's name wins over the one given, because the person chose it and the agent cannot change it. */
export function asAgent(caller: Caller, name: string): Caller {
  const { token } = caller;
  return { ...caller, agent: token ? { id: token.id, name: token.name } : { id: name, name } };
}

/** Whoever has the store in hand acts as the first administrator. */
export const LOCAL_CALLER: Caller = { userId: FIRST_USER_ID, readOnly: false, timeZone: null };

/** The user's lists among these. Everyone has an Inbox; it is stored once it is first written to. */
export function listsFor(userId: string, stored: readonly StoredList[]): StoredList[] {
  const own = stored.filter(({ list }) => readersOf(list).includes(userId));
  return own.some(({ list }) => list.inbox)
    ? own
    : [{ list: newInbox(userId), position: 0 }, ...own];
}

/** False for a list that the caller's token does not cover. The caller may be no member either way. */
export function isInScope({ token }: Caller, listId: string): boolean {
  return token?.listIds?.includes(listId) ?? true;
}

export function hasFullScope({ token }: Caller): boolean {
  return token === undefined || token.scope === 'full';
}

export function requireFullScope(caller: Caller, action: string): void {
  if (hasFullScope(caller)) return;
  throw new TickoffError('forbidden', `This token is for todos only. ${action} needs a full one`);
}

export function requireWriteAccess(caller: Caller): void {
  if (caller.readOnly) throw new TickoffError('forbidden', 'This token is read-only');
}

export function hasRole(caller: Caller, list: List, needed: Role): boolean {
  return allows(list, caller.userId, needed);
}

/** The one check of permission on a list. Lists that are not the caller's are never even loaded. */
export function authorize(caller: Caller, list: List, needed: Role): void {
  requireWriteAccess(caller);
  requireRole(list, caller.userId, needed);
}
