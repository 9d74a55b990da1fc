import * as z from 'zod/mini';
import { LIMITS } from '../limits.ts';
import * as field from './fields.ts';
import { reply } from './replies.ts';

/** Who may call a route: anybody, any user, one whose token is not for todos only, or such an administrator. */
export type Access = 'public' | 'user' | 'full' | 'admin';

/** `todos` covers todos, lists and filters. `full` adds sharing, the account, its tokens and other users. */
export const TOKEN_SCOPES = ['todos', 'full'] as const;

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

export interface Declaration<Input extends z.ZodMiniType, Reply extends z.ZodMiniType> {
  method: Method;
  /** `:id` stands for the input's `id`; the rest of the input is the body. */
  path: string;
  access: Access;
  status: 200 | 201 | 204;
  summary: string;
  input: z.ZodMiniLazy<Input>;
  reply: z.ZodMiniLazy<Reply>;
}

export function action<Shape extends z.core.$ZodLooseShape, Reply extends z.ZodMiniType>(
  [method, path, access, status]: [Method, string, Access, 200 | 201 | 204],
  summary: string,
  shape: () => Shape,
  answer: () => Reply,
): Declaration<z.ZodMiniObject<Shape, z.core.$strict>, Reply> {
  const input = z.lazy(() => z.strictObject(shape()) as z.ZodMiniObject<Shape, z.core.$strict>);
  return { method, path, access, status, summary, input, reply: z.lazy(answer) };
}

export const user = reply(() => ({
  id: z.string(),
  email: z.string(),
  name: z.nullable(z.string()),
  admin: z.boolean(),
  disabled: z.boolean(),
  hasPassword: z.boolean(),
  hasSecondFactor: z.boolean(),
  timeZone: z.nullable(z.string()),
  createdAt: z.string(),
}));
export type UserView = z.output<typeof user>;

export const signedIn = reply(() => ({
  token: z.string(),
  expiresIn: z.int(),
  /** Left out when the old one came as a cookie: a page's scripts have no need of it. */
  refreshToken: z.optional(z.string()),
  user,
}));
export type SignedIn = z.output<typeof signedIn>;

const apiToken = reply(() => ({
  id: z.string(),
  name: z.string(),
  readOnly: z.boolean(),
  scope: z.enum(TOKEN_SCOPES),
  /** Null for every list. */
  listIds: z.nullable(z.array(z.string())),
  createdAt: z.string(),
  expiresAt: z.nullable(z.string()),
}));
export type TokenView = z.output<typeof apiToken>;

const INVITED_ROLES = ['editor', 'viewer'] as const;

const invite = reply(() => ({
  id: z.string(),
  /** Null if whoever has the link may choose any. */
  email: z.nullable(z.string()),
  listId: z.nullable(z.string()),
  role: z.enum(INVITED_ROLES),
  createdAt: z.string(),
  expiresAt: z.string(),
}));
export type InviteView = z.output<typeof invite>;

export const password = field.text(LIMITS.password);
export const secret = field.text(LIMITS.name);
export const newPassword = password.check(
  z.minLength(
    LIMITS.shortestPassword,
    `must be at least ${LIMITS.shortestPassword} characters long`,
  ),
);
const personName = z.optional(z.nullable(field.name));
const newAccount = {
  email: field.email,
  name: personName,
  password: newPassword,
  timeZone: z.optional(field.timeZone),
};

/** These are not commands: they are kept outside the lists' logs, and some answer with a secret. */
export const ACCOUNT_ACTIONS = {
  'auth-status': action(
    ['GET', '/api/auth/status', 'public', 200],
    'Whether this server has accounts, takes new ones, and still lacks its first administrator. ' +
      'sso, passwordsOff and passwordReset are there only where they are set up.',
    () => ({}),
    () =>
      z.object({
        accounts: z.boolean(),
        signUp: z.boolean(),
        needsSetup: z.boolean(),
        sso: z.optional(z.object({ name: z.string() })),
        passwordsOff: z.optional(z.boolean()),
        passwordReset: z.optional(z.boolean()),
      }),
  ),
  'set-up': action(
    ['POST', '/api/auth/setup', 'public', 201],
    'Become the first administrator, with the token from the link that the server printed.',
    () => ({ setupToken: secret, ...newAccount }),
    () => signedIn,
  ),
  register: action(
    ['POST', '/api/auth/register', 'public', 201],
    'Make an account, where SIGN_UP is open.',
    () => newAccount,
    () => signedIn,
  ),
  'describe-invite': action(
    ['POST', '/api/auth/invite', 'public', 200],
    'Who sent an invitation link, for which address, and into which list.',
    () => ({ inviteToken: secret }),
    () =>
      z.object({
        invitedBy: z.string(),
        email: z.nullable(z.string()),
        listName: z.nullable(z.string()),
      }),
  ),
  join: action(
    ['POST', '/api/auth/join', 'public', 201],
    'Make an account, with the token from an invitation link.',
    () => ({ inviteToken: secret, ...newAccount }),
    () => signedIn,
  ),
  login: action(
    ['POST', '/api/auth/login', 'public', 200],
    'Sign in. An account with a second factor answers code_required until code is given too.',
    () => ({ email: field.email, password, code: z.optional(secret) }),
    () => signedIn,
  ),
  refresh: action(
    ['POST', '/api/auth/refresh', 'public', 200],
    'Swap a refresh token, from the body or the cookie, for new tokens.',
    () => ({ refreshToken: z.optional(secret) }),
    () => signedIn,
  ),
  logout: action(
    ['POST', '/api/auth/logout', 'public', 204],
    'End the sign-in, or revoke the API token, that the request carries.',
    () => ({ refreshToken: z.optional(secret) }),
    () => z.undefined(),
  ),
  account: action(
    ['GET', '/api/account', 'user', 200],
    'Your account.',
    () => ({}),
    () => user,
  ),
  'edit-account': action(
    ['PATCH', '/api/account', 'full', 200],
    'Change your name or your time zone.',
    () => ({ name: personName, timeZone: z.optional(z.nullable(field.timeZone)) }),
    () => user,
  ),
  'change-password': action(
    ['POST', '/api/account/password', 'full', 200],
    'Change your password, or without currentPassword set your first. Every sign-in ends, and the answer starts a new one.',
    () => ({ currentPassword: z.optional(password), newPassword }),
    () => signedIn,
  ),
  tokens: action(
    ['GET', '/api/tokens', 'full', 200],
    'Your API tokens.',
    () => ({}),
    () => z.array(apiToken),
  ),
  'create-token': action(
    ['POST', '/api/tokens', 'full', 201],
    'Make an API token. It is shown this once. One that expires on a day works through that day. ' +
      'The scope todos keeps it from sharing and from the account, and listIds from other lists. With neither, it is full.',
    () => ({
      name: field.name,
      readOnly: z.optional(z.boolean()),
      scope: z.optional(z.enum(TOKEN_SCOPES)),
      listIds: z.optional(
        z.nullable(z.array(field.id).check(z.minLength(1), z.maxLength(LIMITS.listsPerUser))),
      ),
      expiresAt: z.optional(z.nullable(field.when)),
      endsWithPassword: z.optional(z.boolean()),
    }),
    () => z.extend(apiToken.def.getter(), { token: z.string() }),
  ),
  'revoke-token': action(
    ['DELETE', '/api/tokens/:id', 'full', 204],
    'Revoke an API token.',
    () => ({ id: field.id }),
    () => z.undefined(),
  ),
  users: action(
    ['GET', '/api/users', 'admin', 200],
    'Every account.',
    () => ({}),
    () => z.array(user),
  ),
  'add-user': action(
    ['POST', '/api/users', 'admin', 201],
    'Add an account.',
    () => ({ ...newAccount, admin: z.optional(z.boolean()) }),
    () => user,
  ),
  invites: action(
    ['GET', '/api/invites', 'admin', 200],
    'The invitation links that still work.',
    () => ({}),
    () => z.array(invite),
  ),
  'create-invite': action(
    ['POST', '/api/invites', 'admin', 201],
    'Make a link with which one person makes an account. It is shown this once. With email it is ' +
      'for that address only, and with listId it also shares that list of yours.',
    () => ({
      email: z.optional(field.email),
      listId: z.optional(field.id),
      role: z.optional(z.enum(INVITED_ROLES)),
    }),
    () => z.extend(invite.def.getter(), { token: z.string(), url: z.string() }),
  ),
  'revoke-invite': action(
    ['DELETE', '/api/invites/:id', 'admin', 204],
    'Revoke an invitation link.',
    () => ({ id: field.id }),
    () => z.undefined(),
  ),
  'edit-user': action(
    ['PATCH', '/api/users/:id', 'admin', 200],
    'Disable or enable an account, change its name or role, or reset its password and end its tokens, webhooks, feeds, push and ntfy channels, and link to the sign-in provider.',
    () => ({
      id: field.id,
      name: personName,
      admin: z.optional(z.boolean()),
      disabled: z.optional(z.boolean()),
      password: z.optional(newPassword),
    }),
    () => user,
  ),
  'remove-user': action(
    ['DELETE', '/api/users/:id', 'admin', 204],
    'Remove an account. The lists that it shared pass to another member, and the others are erased.',
    () => ({ id: field.id }),
    () => z.undefined(),
  ),
};

export type ActionName = keyof typeof ACCOUNT_ACTIONS;
export type ActionInput<Name extends ActionName> = z.input<(typeof ACCOUNT_ACTIONS)[Name]['input']>;
export type ActionBody<Name extends ActionName> = z.output<(typeof ACCOUNT_ACTIONS)[Name]['input']>;
export type ActionReply<Name extends ActionName> = z.output<
  (typeof ACCOUNT_ACTIONS)[Name]['reply']
>;

export const ACTION_NAMES = Object.keys(ACCOUNT_ACTIONS) as ActionName[];

/** Served, like `Api`, by the app on a store and by the client over HTTP. */
export interface AccountApi {
  account<Name extends ActionName>(
    name: Name,
    input?: ActionInput<Name>,
  ): Promise<ActionReply<Name>>;
}
