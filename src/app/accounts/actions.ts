import {
  ACCOUNT_ACTIONS,
  type ActionBody,
  type ActionName,
  type ActionReply,
} from '../../domain/catalogue/accounts.ts';
import { noSuchList, TickoffError } from '../../domain/errors.ts';
import { compareText } from '../../domain/text/compare.ts';
import { FIRST_USER_ID } from '../caller.ts';
import { callerOf, type Accounts } from './accounts.ts';
import { identityOf, runDeclared, type Actor } from './actor.ts';
import { createUser, editUser, needsSetup, removeUser, setUp } from './administration.ts';
import { createInvite, describeInvite, join, openInvites, revokeInvite } from './invites.ts';
import { confirmOwner, requirePasswords, setPassword } from './own-password.ts';
import { requireSecondFactor } from './second-factor.ts';
import { signInAgain } from './sessions.ts';
import { viewOfUser, type User } from './users.ts';

type Action<Name extends ActionName> = (
  accounts: Accounts,
  body: ActionBody<Name>,
  actor: Actor,
) => ActionReply<Name> | Promise<ActionReply<Name>>;

function stillThere(user: User | null): User {
  if (user === null) throw signInAgain();
  return user;
}

const ACTIONS: { [Name in ActionName]: Action<Name> } = {
  'auth-status': async (accounts) => {
    const hasAccounts = !(await accounts.isOpen());
    const { signUp, sso, passwordsOff, mailer } = accounts.options;
    return {
      accounts: hasAccounts,
      signUp,
      needsSetup: hasAccounts && (await needsSetup(accounts)),
      ...(sso && { sso: { name: sso.name } }),
      ...(passwordsOff ? { passwordsOff } : mailer && { passwordReset: true }),
    };
  },
  'set-up': async (accounts, body, { whence }) => {
    requirePasswords(accounts);
    return accounts.sessions.start(await setUp(accounts, body), whence);
  },
  register: async (accounts, body, { whence }) => {
    if (!accounts.options.signUp) {
      throw new TickoffError(
        'forbidden',
        'Sign-up is closed here. Ask an administrator for an account',
      );
    }
    return accounts.sessions.start(await createUser(accounts, body), whence);
  },
  'describe-invite': (accounts, { inviteToken }) => describeInvite(accounts, inviteToken),
  join: async (accounts, body, { whence }) => {
    requirePasswords(accounts);
    return accounts.sessions.start(await join(accounts, body), whence);
  },
  login: async (accounts, { email, password, code }, { address, whence }) => {
    requirePasswords(accounts);
    const user = await accounts.signInCheck.verify(email, password, address);
    if (user === null)
      throw new TickoffError('invalid_credentials', 'Wrong e-mail address or password');
    await requireSecondFactor(accounts, user, code);
    return accounts.sessions.start(user, whence);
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
    requirePasswords(accounts);
    const user = await confirmOwner(accounts, actor, currentPassword);
    return accounts.sessions.start(await setPassword(accounts, user, newPassword), actor.whence);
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

export function runAction<Name extends ActionName>(
  accounts: Accounts,
  name: Name,
  input: unknown,
  actor: Actor,
): Promise<ActionReply<Name>> {
  return runDeclared(accounts, ACCOUNT_ACTIONS[name], input, actor, (body) =>
    ACTIONS[name](accounts, body as ActionBody<Name>, actor),
  );
}
