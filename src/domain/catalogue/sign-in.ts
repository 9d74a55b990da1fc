// Single sign-on, the second factor, forgotten passwords and the list of sign-ins. They stand apart
// from the other account actions so that the web app loads them only when needed.
import * as z from 'zod/mini';
import { action, newPassword, password, secret, signedIn, TOKEN_SCOPES, user } from './accounts.ts';
import * as field from './fields.ts';
import { reply } from './replies.ts';

const LONGEST_TICKET = 2000;
/** OpenID Connect's own limit. */
const LONGEST_SUBJECT = 255;

const signIn = reply(() => ({
  id: z.string(),
  /** Such as "Firefox on Linux", or the name of the token that `todo login` keeps. */
  device: z.nullable(z.string()),
  address: z.nullable(z.string()),
  createdAt: z.nullable(z.string()),
  /** When it last swapped its refresh token, which a browser in use does every hour. */
  lastActiveAt: z.nullable(z.string()),
  isCurrent: z.boolean(),
}));
export type SignInView = z.output<typeof signIn>;

const ticket = field.text(LONGEST_TICKET);
const currentPassword = z.optional(password);
const nothing = (): z.ZodMiniUndefined => z.undefined();
const toProvider = reply(() => ({ url: z.string() }));
const recoveryCodes = reply(() => ({ recoveryCodes: z.array(z.string()) }));

export const SIGN_IN_ACTIONS = {
  'sign-in-methods': action(
    ['GET', '/api/account/methods', 'full', 200],
    'Your ways in. password is whether you have one that this server takes, and sso your link to its provider.',
    () => ({}),
    () =>
      z.object({
        password: z.boolean(),
        sso: z.nullable(z.object({ email: z.nullable(z.string()), linkedAt: z.string() })),
        secondFactor: z.nullable(z.object({ recoveryCodesLeft: z.int() })),
      }),
  ),
  'sign-ins': action(
    ['GET', '/api/account/sign-ins', 'full', 200],
    'Where you are signed in, "todo login" included, the latest first.',
    () => ({}),
    () => z.array(signIn),
  ),
  'end-sign-in': action(
    ['DELETE', '/api/account/sign-ins/:id', 'full', 204],
    'End one of your sign-ins.',
    () => ({ id: field.id }),
    nothing,
  ),

  'begin-sso': action(
    ['POST', '/api/auth/oidc', 'public', 200],
    'Begin single sign-on. The same browser goes on to url. The fields are for a newcomer: the token of an invitation or of the set-up link, and a time zone.',
    () => ({
      inviteToken: z.optional(secret),
      setupToken: z.optional(secret),
      timeZone: z.optional(field.timeZone),
    }),
    () => toProvider,
  ),
  'finish-sso': action(
    ['POST', '/api/auth/oidc/code', 'public', 200],
    'Finish single sign-on to an account with a second factor, with the ticket that the callback gave.',
    () => ({ ticket, code: secret }),
    () => signedIn,
  ),
  'link-sso': action(
    ['POST', '/api/account/oidc', 'full', 200],
    'Begin to link your account to the provider. The same browser goes on to url. It takes your password, if you have one.',
    () => ({ currentPassword }),
    () => toProvider,
  ),
  'unlink-sso': action(
    ['DELETE', '/api/account/oidc', 'full', 204],
    'Unlink your account from the provider, unless that is your last way in.',
    () => ({}),
    nothing,
  ),
  'link-user': action(
    ['PUT', '/api/users/:id/oidc', 'admin', 200],
    'Link an account to the person whom the provider calls subject, in place of any earlier link.',
    () => ({ id: field.id, subject: field.label(LONGEST_SUBJECT) }),
    () => user,
  ),

  'begin-second-factor': action(
    ['POST', '/api/account/totp', 'full', 200],
    'Get a key for an authenticator app. It counts only once it is confirmed. It takes your password, if you have one.',
    () => ({ currentPassword }),
    () => z.object({ key: z.string(), uri: z.string() }),
  ),
  'confirm-second-factor': action(
    ['POST', '/api/account/totp/confirm', 'full', 200],
    'Turn the second factor on with a code from the app. Your other sign-ins end. The recovery codes are shown this once.',
    () => ({ code: secret }),
    () => recoveryCodes,
  ),
  'renew-recovery-codes': action(
    ['POST', '/api/account/totp/recovery-codes', 'full', 200],
    'Replace your recovery codes.',
    () => ({ code: secret }),
    () => recoveryCodes,
  ),
  'remove-second-factor': action(
    ['POST', '/api/account/totp/remove', 'full', 204],
    'Turn the second factor off.',
    () => ({ code: secret }),
    nothing,
  ),
  'reset-second-factor': action(
    ['DELETE', '/api/users/:id/totp', 'admin', 204],
    'Turn off the second factor of someone who has lost it.',
    () => ({ id: field.id }),
    nothing,
  ),

  'forgot-password': action(
    ['POST', '/api/auth/forgot-password', 'public', 204],
    'Ask for a reset link by e-mail. The answer is the same whether or not the address has an account.',
    () => ({ email: field.email }),
    nothing,
  ),
  'reset-password': action(
    ['POST', '/api/auth/reset-password', 'public', 200],
    'Choose a password with the token from a reset link, and sign in. A second factor needs its code. ' +
      "It ends what an administrator's reset does, or with keepAccess only the sign-ins.",
    () => ({
      resetToken: ticket,
      newPassword,
      code: z.optional(secret),
      keepAccess: z.optional(z.boolean()),
    }),
    () => signedIn,
  ),

  'begin-device-login': action(
    ['POST', '/api/auth/device', 'public', 201],
    'Ask for an API token without a password, as "todo login" does. A person enters userCode at url.',
    () => ({ name: field.name, scope: z.optional(z.enum(TOKEN_SCOPES)) }),
    () =>
      z.object({
        deviceToken: z.string(),
        userCode: z.string(),
        url: z.string(),
        expiresIn: z.int(),
      }),
  ),
  'approve-device-login': action(
    ['POST', '/api/account/device', 'full', 200],
    'Let the device that shows this code in as you. It needs a sign-in, not an API token.',
    () => ({ userCode: secret }),
    () => z.object({ name: z.string() }),
  ),
  'finish-device-login': action(
    ['POST', '/api/auth/device/token', 'public', 200],
    'Fetch the token, once. Until it is approved, login is null: ask again in a second.',
    () => ({ deviceToken: secret }),
    () => z.object({ login: z.nullable(z.object({ token: z.string(), email: z.string() })) }),
  ),
};

type Actions = typeof SIGN_IN_ACTIONS;
export type SignInName = keyof Actions;
export type SignInBody<Name extends SignInName> = z.output<Actions[Name]['input']>;
export type SignInReply<Name extends SignInName> = z.output<Actions[Name]['reply']>;

/** Served by the app on a store and by the client over HTTP. */
export type SignInApi = <Name extends SignInName>(
  name: Name,
  input?: z.input<Actions[Name]['input']>,
) => Promise<SignInReply<Name>>;
