import { FIRST_USER_ID } from '../../app/caller.ts';
import type { ActionInput, UserView } from '../../domain/catalogue/accounts.ts';
import { Failure } from '../failure.ts';
import { table } from '../output/table.ts';
import { paint } from '../output/terminal.ts';
import { confirm, withNewPassword } from '../prompt.ts';
import type { Context } from '../context.ts';

interface UserFlags {
  email: string;
  passwordStdin?: boolean;
  admin?: boolean;
  name?: string;
}

/** `todo admin` passes over a login, so "none" may be about another place than was meant. */
function where({ connection: { place } }: Context): string {
  return 'store' in place
    ? `in ${place.store.location} (--url names a server)`
    : `at ${place.server.url}`;
}

async function userWith(context: Context, email: string): Promise<UserView> {
  const user = (await context.api.account('users')).find(
    (known) => known.email === email.trim().toLowerCase(),
  );
  if (user === undefined)
    throw new Failure(
      `${email} has no account ${where(context)}. "todo admin users" shows who has.`,
    );
  return user;
}

export async function showUsers(context: Context): Promise<void> {
  const users = await context.api.account('users');
  await context.showAll(
    users,
    `No accounts ${where(context)}. Make the first with: todo admin add-user --email <address>`,
    () =>
      table(
        [{ title: 'E-mail', narrowest: 20 }, { title: 'Role' }, { title: 'State' }],
        users.map(({ email, admin, disabled }) => [
          email,
          admin ? 'administrator' : 'user',
          disabled ? 'disabled' : 'active',
        ]),
      ),
  );
}

export async function addUser(
  context: Context,
  { email, name, passwordStdin, admin }: UserFlags,
): Promise<void> {
  const [password = ''] = await withNewPassword(passwordStdin);
  const user = await context.api.account('add-user', { email, name, password, admin });
  const role =
    user.id === FIRST_USER_ID
      ? ' as the first administrator, who has the todos noted so far'
      : user.admin
        ? ' as an administrator'
        : '';
  await context.show(user, () => paint(`Added ${user.email}${role}.`));
}

export async function editUser(
  context: Context,
  { email }: UserFlags,
  change: Omit<ActionInput<'edit-user'>, 'id'>,
  outcome: string,
): Promise<void> {
  const user = await context.api.account('edit-user', {
    id: (await userWith(context, email)).id,
    ...change,
  });
  await context.show(user, () => paint(`${user.email} ${outcome}.`));
}

export async function resetPassword(context: Context, flags: UserFlags): Promise<void> {
  await userWith(context, flags.email);
  const [password = ''] = await withNewPassword(flags.passwordStdin);
  await editUser(
    context,
    flags,
    { password },
    'has a new password. Their sign-ins and API tokens have ended, as have their webhooks, feeds, and reminders by push and ntfy. They may have to link single sign-on again',
  );
}

export async function resetSecondFactor(context: Context, { email }: UserFlags): Promise<void> {
  const user = await userWith(context, email);
  await context.connection.signIn('reset-second-factor', { id: user.id });
  await context.show({ ...user, hasSecondFactor: false }, () =>
    paint(`${user.email} now signs in without a code.`),
  );
}

export async function linkUser(
  context: Context,
  { email, subject }: UserFlags & { subject: string },
): Promise<void> {
  const { id } = await userWith(context, email);
  const user = await context.connection.signIn('link-user', { id, subject });
  await context.show(user, () => paint(`Linked ${user.email} to ${subject} at the provider.`));
}

export async function removeUser(
  context: Context,
  { email, yes }: UserFlags & { yes?: boolean },
): Promise<void> {
  const user = await userWith(context, email);
  // Scripts have always run this without a question.
  if (!yes && process.stdin.isTTY)
    await confirm(
      `Remove ${user.email}, and erase for good the todos that they share with nobody?`,
    );
  await context.api.account('remove-user', { id: user.id });
  await context.show(user, () => paint(`Removed ${user.email}.`));
}
