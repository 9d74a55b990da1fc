// Where a person is signed in: their sessions, and the tokens that `todo login` keeps.
import type { SignInView } from '../../domain/catalogue/sign-in.ts';
import { TickoffError } from '../../domain/errors.ts';
import { compareText } from '../../domain/text/compare.ts';
import type { Accounts, Identity } from './accounts.ts';

export async function signInsOf(
  { sessions, tokens }: Accounts,
  { user, sessionId, token }: Identity,
): Promise<SignInView[]> {
  const browsers = (await sessions.list(user)).map(({ id, data }) => ({
    id,
    device: data.device ?? null,
    address: data.address ?? null,
    createdAt: data.createdAt ?? null,
    lastActiveAt: new Date(data.rotatedAt).toISOString(),
    isCurrent: id === sessionId,
  }));
  const terminals = (await tokens.signIns(user)).map(({ id, data }) => ({
    id,
    device: data.name,
    address: null,
    createdAt: data.createdAt,
    lastActiveAt: null,
    isCurrent: id === token?.id,
  }));
  const latest = (view: SignInView): string => view.lastActiveAt ?? view.createdAt ?? '';
  return [...browsers, ...terminals].sort((a, b) => compareText(latest(b), latest(a)));
}

async function end({ sessions, tokens }: Accounts, id: string): Promise<void> {
  await sessions.table.delete(id);
  await tokens.table.delete(id);
}

export async function endSignIn(accounts: Accounts, identity: Identity, id: string): Promise<void> {
  if (!(await signInsOf(accounts, identity)).some((signIn) => signIn.id === id))
    throw new TickoffError('not_found', `There is no sign-in ${id}`);
  await end(accounts, id);
}

export async function endOtherSignIns(accounts: Accounts, identity: Identity): Promise<void> {
  for (const { id, isCurrent } of await signInsOf(accounts, identity))
    if (!isCurrent) await end(accounts, id);
}
