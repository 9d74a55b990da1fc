import { exactWhen } from '../../domain/dates/describe.ts';
import type { Context } from '../context.ts';
import { Failure } from '../failure.ts';
import { table } from '../output/table.ts';
import { paint } from '../output/terminal.ts';
import { shortId } from '../output/todos.ts';

export async function showSignIns(context: Context): Promise<void> {
  const signIns = await context.connection.signIn('sign-ins');
  const when = (at: string | null): string => (at === null ? '' : exactWhen(at, context.clock));
  await context.showAll(signIns, 'You are signed in nowhere.', () =>
    table(
      [
        { title: 'ID' },
        { title: 'Device', narrowest: 16 },
        { title: 'Address' },
        { title: 'Since' },
        { title: 'Last active' },
      ],
      signIns.map(({ id, device, address, createdAt, lastActiveAt, isCurrent }) => [
        { text: shortId(id), style: 'dim' },
        `${device ?? 'unknown'}${isCurrent ? ' (this one)' : ''}`,
        address ?? '',
        when(createdAt),
        when(lastActiveAt),
      ]),
    ),
  );
}

export async function endSignIn(context: Context, typed: string): Promise<void> {
  const [found, ...others] = (await context.connection.signIn('sign-ins')).filter(
    ({ id }) => typed !== '' && id.startsWith(typed.toLowerCase()),
  );
  if (found === undefined || others.length > 0) {
    const fault = found === undefined ? 'No sign-in matches' : 'Several sign-ins match';
    throw new Failure(`${fault} "${typed}". "todo account sign-ins" shows their ids.`);
  }
  await context.connection.signIn('end-sign-in', { id: found.id });
  await context.show(found, () => paint(`Signed out ${found.device ?? shortId(found.id)}.`));
}

export async function unlink(context: Context): Promise<void> {
  await context.connection.signIn('unlink-sso');
  await context.show({ sso: null }, () => 'Unlinked. You sign in with your password.');
}
