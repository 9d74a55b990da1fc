// Links with which an administrator lets one person make an account, and choose their own password.
import { randomUUID } from 'node:crypto';
import type { ActionBody, ActionReply, InviteView } from '../../domain/catalogue/accounts.ts';
import { DAY_MS } from '../../domain/dates/when.ts';
import { invalid, noSuchList, TickoffError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { requireRole } from '../../domain/list.ts';
import { compareText } from '../../domain/text/compare.ts';
import type { StoredRecord } from '../store.ts';
import { outsideUndo } from '../write/intent.ts';
import { stepsIntent } from '../write/steps.ts';
import { callerOf, type Accounts } from './accounts.ts';
import { createUser, type NewAccount } from './administration.ts';
import { digestOf, newSecret } from './secrets.ts';
import { Table } from './table.ts';
import type { User } from './users.ts';

interface InviteData extends Pick<InviteView, 'email' | 'listId' | 'role' | 'createdAt'> {
  /** The sender's. What ends their sign-ins, such as a new password, also ends their links. */
  generation: number;
  isUsed: boolean;
}

/** Its `lookup` is the digest of its secret, and its `owner` the sender. */
type Invite = StoredRecord<InviteData>;

function invitesIn({ app }: Accounts): Table<InviteData> {
  return new Table(app.store.records, 'invite');
}

function viewOfInvite({ id, expiresAt, data }: Invite): InviteView {
  const { email, listId, role, createdAt } = data;
  return { id, email, listId, role, createdAt, expiresAt: expiresAt ?? '' };
}

/** Null once the link no longer works. */
async function senderOf(accounts: Accounts, invite: Invite): Promise<User | null> {
  const { owner, expiresAt, data } = invite;
  if (data.isUsed || Date.parse(expiresAt ?? '') <= accounts.app.now()) return null;
  const sender = await accounts.users.get(owner);
  return sender?.data.admin && sender.data.generation === data.generation ? sender : null;
}

function deadLink(): TickoffError {
  return new TickoffError(
    'forbidden',
    'This invitation was used, was withdrawn or has expired. Ask for a new link',
  );
}

async function opened(accounts: Accounts, secret: string): Promise<[Invite, sender: User]> {
  const invite = await invitesIn(accounts).lookUp(digestOf(secret));
  const sender = invite && (await senderOf(accounts, invite));
  if (invite === null || sender === null) throw deadLink();
  return [invite, sender];
}

export async function openInvites(accounts: Accounts): Promise<InviteView[]> {
  const open: InviteView[] = [];
  for (const invite of await invitesIn(accounts).list())
    if (await senderOf(accounts, invite)) open.push(viewOfInvite(invite));
  return open.sort((a, b) => compareText(a.createdAt, b.createdAt));
}

export async function createInvite(
  accounts: Accounts,
  sender: User,
  wanted: ActionBody<'create-invite'>,
): Promise<InviteView & { token: string }> {
  const { email = null, listId = null, role = 'editor' } = wanted;
  if (email !== null && (await accounts.users.lookUp(email)) !== null)
    throw new TickoffError('email_taken', `${email} already has an account`);
  if (listId !== null) {
    const { lists } = await accounts.app.view(callerOf({ user: sender }));
    const list = lists.find(({ id }) => id === listId);
    if (list === undefined) throw noSuchList(listId);
    requireRole(list, sender.id, 'owner');
    if (list.inbox) throw invalid('listId', 'cannot be shared', 'The Inbox');
  }
  if ((await openInvites(accounts)).length >= LIMITS.invites)
    throw new TickoffError('limit_reached', `At most ${LIMITS.invites} links can be open at once`);
  const [token, now] = [newSecret(), accounts.app.now()];
  const { generation } = sender.data;
  const invite = await invitesIn(accounts).insert({
    id: randomUUID(),
    lookup: digestOf(token),
    owner: sender.id,
    expiresAt: new Date(now + LIMITS.inviteDays * DAY_MS).toISOString(),
    data: {
      email,
      listId,
      role,
      createdAt: new Date(now).toISOString(),
      generation,
      isUsed: false,
    },
  });
  if (invite === null) throw new Error('A random id was taken');
  return { ...viewOfInvite(invite), token };
}

export async function revokeInvite(accounts: Accounts, id: string): Promise<void> {
  const invites = invitesIn(accounts);
  if ((await invites.get(id)) === null)
    throw new TickoffError('not_found', `There is no invitation link ${id}`);
  await invites.delete(id);
}

export async function describeInvite(
  accounts: Accounts,
  secret: string,
): Promise<ActionReply<'describe-invite'>> {
  const [{ data }, sender] = await opened(accounts, secret);
  const { lists } = await accounts.app.view(callerOf({ user: sender }));
  return {
    invitedBy: sender.data.name ?? sender.lookup,
    email: data.email,
    listName: lists.find(({ id }) => id === data.listId)?.name ?? null,
  };
}

export async function join(
  accounts: Accounts,
  { inviteToken, ...account }: NewAccount & { inviteToken: string },
): Promise<User> {
  const invites = invitesIn(accounts);
  const [invite, sender] = await opened(accounts, inviteToken);
  const { email } = invite.data;
  if (email !== null && email !== account.email)
    throw invalid('email', `must be ${email}, for whom the invitation is`);
  // Marked first, so that of two people with one link only one gets in.
  const used = await invites.replace(invite, { isUsed: true });
  if (used === null) throw deadLink();
  const user = await createUser(accounts, account).catch(async (error: unknown) => {
    await invites.replace(used, { isUsed: false });
    throw error;
  });
  await invites.delete(invite.id);
  await shareWithNewcomer(accounts, sender, user, invite.data);
  return user;
}

async function shareWithNewcomer(
  { app }: Accounts,
  sender: User,
  user: User,
  { listId: id, role }: InviteData,
): Promise<void> {
  if (id === null) return;
  const intent = stepsIntent('share-list', [
    { name: 'share-list', body: { id, email: user.lookup, role } },
  ]);
  try {
    // The sender's next undo is for what they last did themselves.
    await app.submit(callerOf({ user: sender }), outsideUndo(intent));
  } catch (error) {
    // The list may be gone, full or someone else's by now. The account holds without it.
    if (!(error instanceof TickoffError) || error.status >= 500) throw error;
  }
}
