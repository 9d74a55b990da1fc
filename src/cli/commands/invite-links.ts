import type { InviteView } from '../../domain/catalogue/accounts.ts';
import { exactWhen } from '../../domain/dates/describe.ts';
import { addressOf } from '../../server/address.ts';
import type { Context } from '../context.ts';
import { Failure } from '../failure.ts';
import { table } from '../output/table.ts';
import { paint, say } from '../output/terminal.ts';
import { shortId } from '../output/todos.ts';
import { readSettings, serverEnvironment } from '../settings.ts';

/** On the store itself no server has answered, so the settings say where it is. */
function wholeLink(url: string): string {
  if (!url.startsWith('/')) return url;
  const { publicUrl, host, port } = readSettings(serverEnvironment());
  return addressOf(publicUrl, host, port) + url;
}

export async function invite(
  context: Context,
  { email, list, role }: { email?: string; list?: string; role?: InviteView['role'] },
): Promise<void> {
  if (role !== undefined && list === undefined) throw new Failure('--role needs --list.');
  const listId = list === undefined ? undefined : (await context.list(list)).id;
  const made = await context.api.account('create-invite', { email, listId, role });
  const url = wholeLink(made.url);
  await context.show({ ...made, url }, () => paint(url));
  if (!context.wantsJson)
    say(
      `It makes one account, until ${exactWhen(made.expiresAt, context.clock)}. It is not shown again.`,
    );
}

export async function showInvites(context: Context): Promise<void> {
  const invites = await context.api.account('invites');
  const names = new Map((await context.api.query('lists')).map(({ id, name }) => [id, name]));
  await context.showAll(invites, 'No links are open. Make one with: todo admin invite', () =>
    table(
      [
        { title: 'ID' },
        { title: 'For', narrowest: 20 },
        { title: 'List', narrowest: 12 },
        { title: 'Expires' },
      ],
      invites.map(({ id, email, listId, role, expiresAt }) => [
        { text: shortId(id), style: 'dim' },
        email ?? 'anybody',
        listId === null ? '' : `${names.get(listId) ?? shortId(listId)} (${role})`,
        exactWhen(expiresAt, context.clock),
      ]),
    ),
  );
}

export async function revokeInvite(context: Context, typed: string): Promise<void> {
  const wanted = typed.trim().toLowerCase();
  const [found, ...others] = (await context.api.account('invites')).filter(
    ({ id, email }) => wanted !== '' && (email === wanted || id.startsWith(wanted)),
  );
  if (found === undefined || others.length > 0) {
    const fault = found === undefined ? 'No open link matches' : 'Several links match';
    throw new Failure(`${fault} "${typed}". "todo admin invites" shows their ids.`);
  }
  await context.api.account('revoke-invite', { id: found.id });
  await context.show(found, () => paint(`Revoked the link for ${found.email ?? 'anybody'}.`));
}
