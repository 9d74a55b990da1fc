import {
  ACCOUNT_ACTIONS,
  type Access,
  type ActionBody,
  type ActionName,
  type ActionReply,
} from '../../domain/catalogue/accounts.ts';
import { validate } from '../../domain/catalogue/validate.ts';
import { invalid, noSuchList, TickoffError } from '../../domain/errors.ts';
import { compareText } from '../../domain/text/compare.ts';
import { FIRST_USER_ID, requireFullScope, requireWriteAccess } from '../caller.ts';
import { callerOf, type Accounts, type Identity } from './accounts.ts';
import { createUser, editUser, needsSetup, removeUser, setUp } from './administration.ts';
import { createInvite, describeInvite, join, openInvites, revokeInvite } from './invites.ts';
import { signInAgain } from './sessions.ts';
import { viewOfUser, type User } from './users.ts';

interface Actor {
  identity: Identity | null;
  /** Where the request came from. */
  address: string;
  /** Has the store itself in hand, as `todo admin` does, and so needs no account. */
  isOperator?: boolean;
  /** Where they reached the server, without a last slash. */
  serverUrl?: string;
}

type Action<Name extends ActionName> = (
  accounts: Accounts,
  body: ActionBody<Name>,
  actor: Actor,
) => ActionReply<Name> | Promise<ActionReply<Name>>;

function identityOf({ identity }: Pick<Actor, 'identity'>): Identity {
  if (identity !== null) return identity;
  throw new TickoffError(
    'forbidden',
    'There are no accounts here yet. Make the first with "todo admin add-user"',
  );
}

function stillThere(user: User | null): User {
  if (user === null) throw signInAgain();
  return user;
}

const ACTIONS: { [Name in ActionName]: Action<Name> } = {
  'auth-status': async (accounts) => {
    const hasAccounts = !(await accounts.isOpen());
    return {
      accounts: hasAccounts,
      signUp: accounts.options.signUp,
      needsSetup: hasAccounts && (await needsSetup(accounts)),
    };
  },
  'set-up': async (accounts, body) => accounts.sessions.start(await setUp(accounts, body)),
  register: async (accounts, body) => {
    if (!accounts.options.signUp) {
      throw new TickoffError(
        'forbidden',
        'Sign-up is closed here. Ask an administrator for an account',
      );
    }
    return accounts.sessions.start(await createUser(accounts, body));
  },
  'describe-invite': (accounts, { inviteToken }) => describeInvite(accounts, inviteToken),
  join: async (accounts, body) => accounts.sessions.start(await join(accounts, body)),
  login: async (accounts, { email, password }, { address }) => {
    const user = await accounts.signInCheck.verify(email, password, address);
    if (user === null)
      throw new TickoffError('invalid_credentials', 'Wrong e-mail address or password');
    return accounts.sessions.start(user);
  },
  refresh: (accounts, { refreshToken = '' }) => accounts.sessions.refresh(refreshToken),
  logout: async ({ sessions, tokens }, { refreshToken }, { identity }) => {
    if (refreshToken !== undefined) await sessions.end(refreshToken);
    if (identity?.sessionId !== undefined) await sessions.table.delete(identity.sessionId);
    if (identity?.token !== undefined) await tokens.table.delete(identity.token.id);
    return undefined;
  },
  account: (_accounts, _body, actor) => viewOfUser(identityOf(actor).user),
  'edit-account': async ({ users }, body, actor) =>
    viewOfUser(stillThere(await users.update(identityOf(actor).user.id, () => body))),
  'change-password': async (accounts, { currentPassword, newPassword }, actor) => {
    const { lookup: email } = identityOf(actor).user;
    const user = await accounts.signInCheck.verify(email, currentPassword, actor.address);
    if (user === null) throw invalid('currentPassword', 'is wrong');
    const passwordHash = await accounts.passwords.hash(newPassword);
    const changed = await accounts.users.update(user.id, ({ generation }) => {
      // An administrator has disabled the account or reset its password in the meantime.
      if (generation !== user.data.generation) throw signInAgain();
      return { passwordHash, generation: generation + 1 };
    });
    return accounts.sessions.start(stillThere(changed));
  },
  tokens: ({ tokens }, _body, actor) => tokens.list(identityOf(actor).user),
  'create-token': async ({ tokens, app }, body, actor) => {
    const identity = identityOf(actor);
    const view = await app.view(callerOf(identity));
    for (const id of body.listIds ?? []) if (!view.listIds.includes(id)) throw noSuchList(id);
    return tokens.create(identity.user, body, { clock: view.clock, madeWith: identity.token });
  },
  'revoke-token': async ({ tokens }, { id }, actor) => {
    await tokens.revoke(identityOf(actor).user, id);
    return undefined;
  },
  users: async ({ users }) =>
    (await users.list()).map(viewOfUser).sort((a, b) => compareText(a.email, b.email)),
  'add-user': async (accounts, body) =>
    viewOfUser(
      await createUser(accounts, body, (await needsSetup(accounts)) ? FIRST_USER_ID : undefined),
    ),
  invites: openInvites,
  'create-invite': async (accounts, body, actor) => {
    const made = await createInvite(accounts, identityOf(actor).user, body);
    // In the fragment, the token reaches no proxy's log.
    return { ...made, url: `${actor.serverUrl ?? ''}/#invite=${made.token}` };
  },
  'revoke-invite': async (accounts, { id }) => {
    await revokeInvite(accounts, id);
    return undefined;
  },
  'edit-user': async (accounts, body) => viewOfUser(await editUser(accounts, body)),
  'remove-user': async (accounts, { id }) => {
    await removeUser(accounts, id);
    return undefined;
  },
};

export function requireAccess(access: Access, actor: Omit<Actor, 'address'>): void {
  if ((access === 'full' || access === 'admin') && actor.identity)
    requireFullScope(callerOf(actor.identity), 'Managing tokens and accounts');
  if (access !== 'admin' || actor.isOperator || identityOf(actor).user.data.admin) return;
  throw new TickoffError('forbidden', 'Only an administrator can do that');
}

export async function runAction<Name extends ActionName>(
  accounts: Accounts,
  name: Name,
  input: unknown,
  actor: Actor,
): Promise<ActionReply<Name>> {
  const { access, method, input: schema } = ACCOUNT_ACTIONS[name];
  requireAccess(access, actor);
  if (access !== 'public' && method !== 'GET' && actor.identity)
    requireWriteAccess(callerOf(actor.identity));
  const body = validate(schema, input) as ActionBody<Name>;
  try {
    return await ACTIONS[name](accounts, body, actor);
  } finally {
    if (method !== 'GET') accounts.forget();
  }
}
