import type { UserView } from '../../domain/catalogue/accounts.ts';
import type { Records, StoredRecord } from '../store.ts';
import { Table } from './table.ts';

export interface SecondFactor {
  /** In base 32. */
  key: string;
  /** The half-minute of the last code that was taken. Its code and earlier ones are used up. */
  lastStep: number;
  /** Of the recovery codes that are left. */
  recoveryDigests: string[];
}

export interface UserData {
  /** Absent in format 1. */
  name?: string | null;
  /** Null for someone who has only come through the provider. */
  passwordHash: string | null;
  secondFactor?: SecondFactor | null;
  /** A key that was shown for an authenticator app, and counts only once a code confirms it. */
  unconfirmedKey?: string | null;
  admin: boolean;
  disabled: boolean;
  timeZone: string | null;
  createdAt: string;
  /** Rises when the password changes or the user is disabled, which ends all earlier sign-ins. */
  generation: number;
  /** Digests of the last addresses that signed in, which a stranger's failures do not slow. */
  knownAddresses: string[];
}

/** Its `lookup` is the e-mail address, in lower case. */
export type User = StoredRecord<UserData>;

export const USER_KIND = 'user';
/** Channels and webhooks, and feeds. They belong to `src/notify`, and end with their owner. */
export const DESTINATION_KIND = 'destination';
export const FEED_KIND = 'feed';
/** See `caldav/ringing.ts`. */
export const RINGING_KIND = 'ringing';
/** See `sso/links.ts`. */
export const SSO_LINK_KIND = 'sso-link';

export function usersIn(records: Records): Table<UserData> {
  return new Table(records, USER_KIND);
}

/** A key that one of them was shown ends too: whoever holds it could lock the owner out with it. */
export function endingSignIns(generation: number): Partial<UserData> {
  return { generation: generation + 1, unconfirmedKey: null };
}

export function viewOfUser({ id, lookup, data }: User): UserView {
  const { name = null, admin, disabled, timeZone, createdAt } = data;
  const hasPassword = data.passwordHash !== null;
  const hasSecondFactor = Boolean(data.secondFactor);
  return {
    id,
    email: lookup,
    name,
    admin,
    disabled,
    hasPassword,
    hasSecondFactor,
    timeZone,
    createdAt,
  };
}

export async function userIdOf(records: Records, email: string): Promise<string | undefined> {
  return (await usersIn(records).lookUp(email))?.id;
}

/** Leaves out those who have no account, or no longer. */
export async function peopleOf(
  records: Records,
  userIds: Iterable<string>,
): Promise<Map<string, Pick<UserView, 'email' | 'name'>>> {
  const users = await Promise.all([...new Set(userIds)].map((id) => usersIn(records).get(id)));
  return new Map(
    users
      .filter((user) => user !== null)
      .map(({ id, lookup, data }) => [id, { email: lookup, name: data.name ?? null }]),
  );
}

export async function emailsOf(
  records: Records,
  userIds: Iterable<string>,
): Promise<Map<string, string>> {
  return new Map([...(await peopleOf(records, userIds))].map(([id, { email }]) => [id, email]));
}
