// `todo login` without a password: the terminal shows a code, and a signed-in browser enters it.
// The code is in no link, so that one click cannot let a stranger's terminal in.
import type { SignInBody, SignInReply } from '../../domain/catalogue/sign-in.ts';
import { invalid, TickoffError } from '../../domain/errors.ts';
import type { StoredRecord } from '../store.ts';
import { callerOf, type Accounts } from './accounts.ts';
import { digestOf, newReadableCode, newSecret, plainCode } from './secrets.ts';
import { Table } from './table.ts';

const LOGIN_SECONDS = 600;

/** Its `id` is the digest of the terminal's secret, and its `lookup` that of the code. */
interface DeviceLogin extends SignInBody<'begin-device-login'> {
  approvedBy: { userId: string; sessionId: string } | null;
  isFetched: boolean;
}

function loginsIn({ app }: Accounts): Table<DeviceLogin> {
  return new Table(app.store.records, 'device-login');
}

function isOpen({ app }: Accounts, { expiresAt, data }: StoredRecord<DeviceLogin>): boolean {
  return !data.isFetched && Date.parse(expiresAt ?? '') > app.now();
}

export async function beginDeviceLogin(
  accounts: Accounts,
  wanted: SignInBody<'begin-device-login'>,
  address: string,
): Promise<Omit<SignInReply<'begin-device-login'>, 'url'>> {
  const key = `device logins ${address}`;
  await accounts.slowdown.take({ what: 'logins', key, free: 20, longestWaitSeconds: 10 });
  for (;;) {
    const [deviceToken, userCode] = [newSecret(), newReadableCode(2)];
    const stored = await loginsIn(accounts).insert({
      id: digestOf(deviceToken),
      lookup: digestOf(plainCode(userCode)),
      expiresAt: new Date(accounts.app.now() + LOGIN_SECONDS * 1000).toISOString(),
      data: { ...wanted, approvedBy: null, isFetched: false },
    });
    if (stored !== null) return { deviceToken, userCode, expiresIn: LOGIN_SECONDS };
  }
}

/** Gives the name of the device. */
export async function approveDeviceLogin(
  accounts: Accounts,
  approvedBy: NonNullable<DeviceLogin['approvedBy']>,
  userCode: string,
): Promise<string> {
  // A right guess would put someone else's terminal into the guesser's account.
  const guesses = {
    what: 'wrong codes',
    key: `device codes ${approvedBy.userId}`,
    free: 10,
    longestWaitSeconds: 60,
  };
  await accounts.slowdown.refuseIfTooSoon(guesses);
  const logins = loginsIn(accounts);
  const login = await logins.lookUp(digestOf(plainCode(userCode)));
  const isWaiting = login !== null && isOpen(accounts, login) && login.data.approvedBy === null;
  if (isWaiting && (await logins.replace(login, { approvedBy }))) return login.data.name;
  await accounts.slowdown.count(guesses);
  throw invalid('userCode', 'is wrong or has expired', 'The code');
}

function expired(): TickoffError {
  return new TickoffError('forbidden', 'The code has expired. Run "todo login" again');
}

/** Null until it is approved. The token is made only now, so that it is never stored. */
export async function finishDeviceLogin(
  accounts: Accounts,
  deviceToken: string,
): Promise<SignInReply<'finish-device-login'>['login']> {
  const logins = loginsIn(accounts);
  const login = await logins.get(digestOf(deviceToken));
  if (login === null || !isOpen(accounts, login)) throw expired();
  const { name, scope, approvedBy } = login.data;
  if (approvedBy === null) return null;
  const user = await accounts.users.get(approvedBy.userId);
  // Or a terminal could wait out the end of that sign-in, and come in past a new second factor.
  if (!user || !(await accounts.sessions.stands(user, approvedBy.sessionId))) throw expired();
  if ((await logins.replace(login, { isFetched: true })) === null) throw expired();
  const { clock } = await accounts.app.view(callerOf({ user }));
  const wanted = { name, scope, endsWithPassword: true };
  const { token } = await accounts.tokens.create(user, wanted, { clock, madeWith: undefined });
  return { token, email: user.lookup };
}
