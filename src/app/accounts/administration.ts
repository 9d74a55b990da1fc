import { randomUUID } from 'node:crypto';
import type { ActionBody } from '../../domain/catalogue/accounts.ts';
import { DAY_MS } from '../../domain/dates/when.ts';
import { invalid, TickoffError } from '../../domain/errors.ts';
import { leaveSharedLists } from '../../domain/rules/sharing.ts';
import { FIRST_USER_ID, LOCAL_CALLER } from '../caller.ts';
import { eraseEverythingOf } from '../erase/commands.ts';
import { loadAssigned } from '../write/referring.ts';
import type { Accounts } from './accounts.ts';
import { digestOf, newSecret } from './secrets.ts';
import { Table } from './table.ts';
import {
  DESTINATION_KIND,
  endingSignIns,
  FEED_KIND,
  RINGING_KIND,
  SSO_LINK_KIND,
  type User,
} from './users.ts';

const SETUP_LINK_MS = DAY_MS;

export async function needsSetup({ users }: Accounts): Promise<boolean> {
  return (await users.get(FIRST_USER_ID)) === null;
}

/** Someone who comes through the provider has no password. */
export type NewAccount = Omit<ActionBody<'add-user'>, 'password'> & { password?: string };

/** The first administrator is simply the user with FIRST_USER_ID, so there can be only one. */
export async function createUser(
  accounts: Accounts,
  { email, name = null, password, timeZone, admin = false }: NewAccount,
  id: string = randomUUID(),
): Promise<User> {
  const data = {
    name,
    passwordHash: password === undefined ? null : await accounts.passwords.hash(password),
    admin: admin || id === FIRST_USER_ID,
    disabled: false,
    timeZone: timeZone ?? null,
    createdAt: new Date(accounts.app.now()).toISOString(),
    generation: 0,
    knownAddresses: [],
  };
  const user = await accounts.users.insert({ id, lookup: email, data });
  if (user !== null) return user;
  if ((await accounts.users.get(id)) !== null) throw alreadySetUp();
  throw new TickoffError('email_taken', `${email} already has an account`);
}

function setupTokens({ app }: Accounts): Table<null> {
  return new Table(app.store.records, 'setup');
}

function alreadySetUp(): TickoffError {
  return new TickoffError('forbidden', 'This server already has its first administrator');
}

export async function newSetupToken(accounts: Accounts): Promise<string> {
  const token = newSecret();
  const expiresAt = new Date(accounts.app.now() + SETUP_LINK_MS).toISOString();
  await setupTokens(accounts).insert({ id: digestOf(token), expiresAt, data: null });
  return token;
}

export async function setUp(
  accounts: Accounts,
  { setupToken, ...account }: NewAccount & { setupToken: string },
): Promise<User> {
  if (!(await needsSetup(accounts))) throw alreadySetUp();
  const stored = await setupTokens(accounts).get(digestOf(setupToken));
  if (stored === null || Date.parse(stored.expiresAt ?? '') <= accounts.app.now()) {
    throw new TickoffError(
      'forbidden',
      'The set-up link is wrong or has expired. Restart the server for a new one',
    );
  }
  return createUser(accounts, account, FIRST_USER_ID);
}

export function noSuchUser(id: string): TickoffError {
  return new TickoffError('user_not_found', `There is no user ${id}`);
}

/**
 * Whoever had the old password may have made a token, channel, webhook, feed or link to the provider,
 * and would go on reading by it. E-mail to the account's own address reaches nobody else, so it stays.
 */
export async function endOtherAccess(accounts: Accounts, user: User): Promise<void> {
  const { store } = accounts.app;
  await accounts.tokens.table.deleteOwnedBy(user.id);
  // Without passwords, the link is the last way in.
  if (!accounts.options.passwordsOff) await new Table(store.records, SSO_LINK_KIND).delete(user.id);
  const destinations = new Table<{ target: { address?: string } }>(store.records, DESTINATION_KIND);
  for (const { id, data } of await destinations.list(user.id))
    if (data.target.address !== user.lookup) await destinations.delete(id);
  await new Table(store.records, FEED_KIND).deleteOwnedBy(user.id);
}

/** The first administrator always stays one, so that no change can lock everyone out. */
export async function editUser(
  accounts: Accounts,
  { id, name, admin, disabled, password }: ActionBody<'edit-user'>,
): Promise<User> {
  if (id === FIRST_USER_ID && (admin === false || disabled === true)) {
    throw invalid('id', 'is the first administrator, who cannot be disabled or demoted');
  }
  const passwordHash = password === undefined ? undefined : await accounts.passwords.hash(password);
  const user = await accounts.users.update(id, (old) => ({
    ...(name !== undefined && { name }),
    admin: admin ?? old.admin,
    disabled: disabled ?? old.disabled,
    passwordHash: passwordHash ?? old.passwordHash,
    ...((passwordHash !== undefined || disabled === true) && endingSignIns(old.generation)),
  }));
  if (user === null) throw noSuchUser(id);
  if (passwordHash !== undefined) {
    await endOtherAccess(accounts, user);
    await accounts.slowdown.forgive(user.lookup);
  }
  return user;
}

/** The account goes last, so that a removal which was cut short can be run again. */
export async function removeUser(accounts: Accounts, id: string): Promise<void> {
  if (id === FIRST_USER_ID)
    throw invalid('id', 'is the first administrator, who cannot be removed');
  await editUser(accounts, { id, disabled: true });
  const caller = { ...LOCAL_CALLER, userId: id };
  await accounts.app.submit(caller, {
    command: 'remove-user',
    async prepare(reader) {
      const shared = reader.lists.filter(({ members }) => members.length > 1);
      await loadAssigned(
        reader,
        shared.map(({ id }) => id),
        [caller.userId],
      );
      return { decide: (draft) => leaveSharedLists(draft, reader.lists) };
    },
  });
  await eraseEverythingOf(accounts.app, caller);
  await accounts.tokens.table.deleteOwnedBy(id);
  await accounts.sessions.table.deleteOwnedBy(id);
  for (const kind of [DESTINATION_KIND, FEED_KIND, RINGING_KIND, SSO_LINK_KIND])
    await new Table(accounts.app.store.records, kind).deleteOwnedBy(id);
  await accounts.users.delete(id);
}
