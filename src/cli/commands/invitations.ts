import type { ListView } from '../../domain/catalogue/replies.ts';
import { allNamed } from '../../domain/list.ts';
import { listName, type Context } from '../context.ts';
import { Failure } from '../failure.ts';
import { paint } from '../output/terminal.ts';
import { shortId } from '../output/todos.ts';

/** Looks among invitations only, since a list of one's own may have the same name. */
async function invitation(context: Context, typed: string): Promise<ListView> {
  const waiting = (await context.api.query('lists')).filter(({ invitedBy }) => invitedBy);
  const byId = waiting.filter(({ id }) => typed.length >= 4 && id.startsWith(typed.toLowerCase()));
  const found = [...new Set([...byId, ...allNamed(waiting, listName(typed))])];
  const [list] = found;
  if (list === undefined)
    throw new Failure(`No list "${typed}" is waiting to be accepted. "todo lists" shows them.`);
  if (found.length === 1) return list;
  throw new Failure(
    `"${typed}" is ambiguous. Give the id of the one that you mean:`,
    found.map(({ id, name, invitedBy }) => `  ${shortId(id)}  ${name}, from ${invitedBy ?? ''}`),
  );
}

export async function acceptList(context: Context, typed: string): Promise<void> {
  const { id, name, invitedBy } = await invitation(context, typed);
  await context.api.command('accept-list', { id });
  await context.show(await context.list(id), () =>
    paint(`Accepted "${name}" from ${invitedBy ?? ''}.`),
  );
}

export async function declineList(context: Context, typed: string): Promise<void> {
  const list = await invitation(context, typed);
  await context.api.command('leave-list', { id: list.id });
  await context.show(list, () => paint(`Declined "${list.name}" from ${list.invitedBy ?? ''}.`));
}

export async function blockSender(context: Context, email: string): Promise<void> {
  await context.api.command('block-sender', { email });
  await context.show({ email }, () => paint(`Blocked ${email}, who can send you no more lists.`));
}

export async function unblockSender(context: Context, email: string): Promise<void> {
  await context.api.command('unblock-sender', { email });
  await context.show({ email }, () => paint(`Unblocked ${email}.`));
}

export async function showBlocked(context: Context): Promise<void> {
  const blocked = await context.api.query('blocked-senders');
  await context.showAll(blocked, 'You have blocked nobody.', () =>
    Promise.resolve(blocked.map(({ email }) => paint(email))),
  );
}
