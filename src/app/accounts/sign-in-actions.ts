import {
  SIGN_IN_ACTIONS,
  type SignInBody,
  type SignInName,
  type SignInReply,
} from '../../domain/catalogue/sign-in.ts';
import type { Accounts } from './accounts.ts';
import { identityOf, runDeclared, sessionOf, type Actor } from './actor.ts';
import { approveDeviceLogin, beginDeviceLogin, finishDeviceLogin } from './device-login.ts';
import { canUsePassword, confirmOwner } from './own-password.ts';
import { forgotPassword, resetPassword } from './password-reset.ts';
import {
  beginSecondFactor,
  confirmSecondFactor,
  removeSecondFactor,
  renewRecoveryCodes,
  resetSecondFactor,
} from './second-factor.ts';
import { endOtherSignIns, endSignIn, signInsOf } from './sign-ins.ts';
import { beginFlow, finishWithCode } from './sso/flow.ts';
import { linkOf, linkUser, ssoOf, unlink } from './sso/links.ts';
import { viewOfUser } from './users.ts';

type Action<Name extends SignInName> = (
  accounts: Accounts,
  body: SignInBody<Name>,
  actor: Actor,
) => SignInReply<Name> extends undefined ? Promise<void> : Promise<SignInReply<Name>>;

const ACTIONS: { [Name in SignInName]: Action<Name> } = {
  'sign-in-methods': async (accounts, _body, actor) => {
    const { user } = identityOf(actor);
    const link = await linkOf(accounts, user);
    const factor = user.data.secondFactor;
    return {
      password: canUsePassword(accounts, user),
      sso: link && { email: link.data.email, linkedAt: link.data.linkedAt },
      secondFactor: factor ? { recoveryCodesLeft: factor.recoveryDigests.length } : null,
    };
  },
  'sign-ins': (accounts, _body, actor) => signInsOf(accounts, identityOf(actor)),
  'end-sign-in': (accounts, { id }, actor) => endSignIn(accounts, identityOf(actor), id),

  'begin-sso': async (accounts, body, actor) => ({ url: await beginFlow(accounts, actor, body) }),
  'finish-sso': async (accounts, { ticket, code }, { whence }) =>
    accounts.sessions.start(await finishWithCode(accounts, ticket, code), whence),
  'link-sso': async (accounts, { currentPassword }, actor) => {
    ssoOf(accounts);
    const sessionId = sessionOf(actor);
    const { id: userId } = await confirmOwner(accounts, actor, currentPassword);
    return { url: await beginFlow(accounts, actor, { linking: { userId, sessionId } }) };
  },
  'unlink-sso': (accounts, _body, actor) => unlink(accounts, identityOf(actor).user),
  'link-user': async (accounts, { id, subject }) =>
    viewOfUser(await linkUser(accounts, id, subject)),

  'begin-second-factor': async (accounts, { currentPassword }, actor) =>
    beginSecondFactor(accounts, await confirmOwner(accounts, actor, currentPassword)),
  'confirm-second-factor': async (accounts, { code }, actor) => {
    const identity = identityOf(actor);
    const recoveryCodes = await confirmSecondFactor(accounts, identity.user, code);
    // They began without a code.
    await endOtherSignIns(accounts, identity);
    return { recoveryCodes };
  },
  'renew-recovery-codes': async (accounts, { code }, actor) => ({
    recoveryCodes: await renewRecoveryCodes(accounts, identityOf(actor).user, code),
  }),
  'remove-second-factor': (accounts, { code }, actor) =>
    removeSecondFactor(accounts, identityOf(actor).user, code),
  'reset-second-factor': (accounts, { id }) => resetSecondFactor(accounts, id),

  'forgot-password': (accounts, { email }, { address }) => forgotPassword(accounts, email, address),
  'reset-password': async (accounts, body, { whence }) =>
    accounts.sessions.start(await resetPassword(accounts, body), whence),

  'begin-device-login': async (accounts, body, { address, serverUrl = '' }) => ({
    ...(await beginDeviceLogin(accounts, body, address)),
    url: `${serverUrl}/#/settings/sign-in/terminal`,
  }),
  'approve-device-login': async (accounts, { userCode }, actor) => {
    const approvedBy = { userId: identityOf(actor).user.id, sessionId: sessionOf(actor) };
    return { name: await approveDeviceLogin(accounts, approvedBy, userCode) };
  },
  'finish-device-login': async (accounts, { deviceToken }) => ({
    login: await finishDeviceLogin(accounts, deviceToken),
  }),
};

export function runSignInAction<Name extends SignInName>(
  accounts: Accounts,
  name: Name,
  input: unknown,
  actor: Actor,
): Promise<SignInReply<Name>> {
  return runDeclared(
    accounts,
    SIGN_IN_ACTIONS[name],
    input,
    actor,
    (body) =>
      ACTIONS[name](accounts, body as SignInBody<Name>, actor) as Promise<SignInReply<Name>>,
  );
}
