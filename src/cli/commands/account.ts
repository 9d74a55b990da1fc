import type { TokenView, UserView } from '../../domain/catalogue/accounts.ts';
import { exactWhen } from '../../domain/dates/describe.ts';
import { plural } from '../../domain/text/plural.ts';
import { Failure } from '../failure.ts';
import { isNone, readWhen } from '../field-flags.ts';
import { table } from '../output/table.ts';
import { paint, say, terminalWidth } from '../output/terminal.ts';
import { shortId } from '../output/todos.ts';
import { withNewPassword } from '../prompt.ts';
import type { Context } from '../context.ts';

export async function status(context: Context): Promise<void> {
  const { api, connection } = context;
  const { place } = connection;
  const where =
    'server' in place
      ? { using: 'server', url: place.server.url, chosenBy: place.server.chosenBy }
      : { using: 'file', path: place.store.location };
  const heading =
    where.path === undefined
      ? `Using the server ${where.url} (from ${where.chosenBy})`
      : `Using the local file ${where.path}`;
  // Said first, so that it is there even if the server then cannot be reached.
  if (!context.wantsJson) await context.show(null, () => paint(heading));

  const counts = await api.query('list-counts');
  const pending = counts.reduce((sum, list) => sum + list.pending, 0);
  const isSignedIn = 'server' in place && (await api.account('auth-status')).accounts;
  const email = isSignedIn ? (await api.account('account')).email : null;
  await context.show({ ...where, email, pending, lists: counts.length }, () => [
    ...(email === null ? [] : [paint(`Signed in as ${email}`)]),
    `${pending} pending in ${plural(counts.length, 'list')}`,
  ]);
}

export async function showAccount(context: Context): Promise<void> {
  const user = await context.api.account('account');
  await context.show(user, () =>
    paint(
      `${user.name === null ? user.email : `${user.name} <${user.email}>`}${user.admin ? ', administrator' : ''}, time zone ${user.timeZone ?? "the server's"}`,
    ),
  );
}

export async function setName(context: Context, words: string[]): Promise<void> {
  const name = words.join(' ');
  await context.api.account('edit-account', { name: isNone(name) ? null : name });
  await showAccount(context);
}

export async function setTimeZone(context: Context, zone: string): Promise<void> {
  await context.api.account('edit-account', { timeZone: isNone(zone) ? null : zone });
  await showAccount(context);
}

export async function changePassword(
  context: Context,
  { passwordStdin }: { passwordStdin?: boolean },
): Promise<void> {
  // A server of release 1 does not say, and there everybody has one.
  const known: Partial<UserView> = await context.api.account('account');
  const hasPassword = known.hasPassword ?? true;
  const answers = await withNewPassword(
    passwordStdin,
    ...(hasPassword ? ['Current password: '] : []),
  );
  const currentPassword = hasPassword ? answers.shift() : undefined;
  const [newPassword = ''] = answers;
  const { user } = await context.api.account('change-password', { currentPassword, newPassword });
  await context.show(
    user,
    () => 'Changed the password. Every device has to sign in again, "todo login" too.',
  );
}

export async function createToken(
  context: Context,
  name: string,
  flags: { readOnly?: boolean; expires?: string; scope?: TokenView['scope']; list?: string[] },
): Promise<void> {
  const expiresAt = readWhen('--expires', flags.expires, context.clock);
  const lists = await Promise.all((flags.list ?? []).map((typed) => context.list(typed)));
  const created = await context.api.account('create-token', {
    name,
    readOnly: flags.readOnly,
    scope: flags.scope,
    listIds: flags.list && lists.map(({ id }) => id),
    expiresAt,
  });
  await context.show(created, () => paint(created.token));
  if (terminalWidth() === null) return;
  say('Keep it safe: it is not shown again.');
  if (flags.scope === undefined && created.scope === 'full')
    say('It is a full token. For an app or a script, --scope todos is safer.');
}

export async function showTokens(context: Context): Promise<void> {
  const tokens = await context.api.account('tokens');
  const names = new Map((await context.api.query('lists')).map(({ id, name }) => [id, name]));
  const scopeOf = ({ scope, listIds }: TokenView): string =>
    listIds ? `todos in ${listIds.map((id) => names.get(id) ?? shortId(id)).join(', ')}` : scope;
  await context.showAll(tokens, 'No tokens. Make one with: todo token create <name>', () =>
    table(
      [
        { title: 'ID' },
        { title: 'Name', narrowest: 12 },
        { title: 'Access' },
        { title: 'Created' },
        { title: 'Expires' },
        { title: 'Scope', narrowest: 12 },
      ],
      tokens.map((token) => [
        { text: shortId(token.id), style: 'dim' },
        token.name,
        token.readOnly ? 'read-only' : 'read-write',
        exactWhen(token.createdAt, context.clock),
        token.expiresAt === null ? 'never' : exactWhen(token.expiresAt, context.clock),
        scopeOf(token),
      ]),
    ),
  );
}

export async function revokeToken(context: Context, idOrName: string): Promise<void> {
  const tokens = await context.api.account('tokens');
  const named = tokens.filter(({ name }) => name === idOrName);
  const found =
    named.length > 0 || idOrName === ''
      ? named
      : tokens.filter(({ id }) => id.startsWith(idOrName));
  const [token] = found;
  if (token === undefined)
    throw new Failure(`There is no token "${idOrName}". "todo token list" shows them.`);
  if (found.length > 1) {
    throw new Failure(
      `"${idOrName}" is ambiguous. It could be:`,
      found.map(({ id, name }) => `  ${shortId(id)}  ${name}`),
    );
  }
  await context.api.account('revoke-token', { id: token.id });
  await context.show(token, () => paint(`Revoked "${token.name}".`));
}
