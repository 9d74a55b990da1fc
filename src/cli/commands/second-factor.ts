import { codeOf, messageOf } from '../../domain/errors.ts';
import { plural } from '../../domain/text/plural.ts';
import type { Context } from '../context.ts';
import { paint, say } from '../output/terminal.ts';
import { ask, passwords } from '../prompt.ts';

interface CodeFlags {
  code?: string;
}

async function codeFrom({ code }: CodeFlags): Promise<string> {
  return code ?? ask('Code from your authenticator app: ', '--code');
}

async function showRecoveryCodes(
  context: Context,
  answer: { recoveryCodes: string[] },
): Promise<void> {
  say('Keep these recovery codes safe. Each stands in for the app once. They are not shown again.');
  await context.show(answer, () => answer.recoveryCodes.map((code) => paint(code)));
}

export async function showSecondFactor(context: Context): Promise<void> {
  const { secondFactor } = await context.connection.signIn('sign-in-methods');
  await context.show({ secondFactor }, () =>
    secondFactor === null
      ? 'Off. Turn it on with: todo account second-factor on'
      : `On, with ${plural(secondFactor.recoveryCodesLeft, 'recovery code')} left`,
  );
}

/** White on black whatever the terminal's colors, since not every camera reads an inverted code. */
async function qrCode(uri: string): Promise<string[]> {
  const { renderUnicodeCompact } = await import('uqr');
  const lines = renderUnicodeCompact(uri, { border: 2 }).split('\n');
  return lines.map((line) => `\x1b[97;40m${line}\x1b[0m`);
}

/** Asks again after a slip: running the command anew would void the key that was just scanned. */
async function confirmKey(
  context: Context,
  flags: CodeFlags,
): Promise<{ recoveryCodes: string[] }> {
  for (;;) {
    const code = await codeFrom(flags);
    try {
      return await context.connection.signIn('confirm-second-factor', { code });
    } catch (error) {
      if (flags.code !== undefined || codeOf(error) !== 'invalid_input') throw error;
      say(`The ${messageOf(error)}.`);
    }
  }
}

/** Without a terminal it takes two calls: one for the key, and one with --code. */
export async function turnOn(
  context: Context,
  flags: CodeFlags & { passwordStdin?: boolean },
): Promise<void> {
  const { signIn } = context.connection;
  if (flags.code === undefined) {
    const [currentPassword] = (await signIn('sign-in-methods')).password
      ? await passwords(flags.passwordStdin, 'Password: ')
      : [];
    const begun = await signIn('begin-second-factor', { currentPassword });
    if (!process.stdin.isTTY || !process.stderr.isTTY) {
      await context.show(begun, () => paint(begun.key));
      say('Give this key to an authenticator app. Then run this again with --code.');
      return;
    }
    process.stderr.write(`${(await qrCode(begun.uri)).join('\n')}\n`);
    say(`Scan this with an authenticator app, or give it the key ${begun.key}`);
  }
  const answer = await confirmKey(context, flags);
  say('The second factor is on, and your other sign-ins have ended.');
  await showRecoveryCodes(context, answer);
}

export async function turnOff(context: Context, flags: CodeFlags): Promise<void> {
  await context.connection.signIn('remove-second-factor', { code: await codeFrom(flags) });
  await context.show({ secondFactor: null }, () => 'The second factor is off.');
}

export async function renewCodes(context: Context, flags: CodeFlags): Promise<void> {
  const code = await codeFrom(flags);
  await showRecoveryCodes(
    context,
    await context.connection.signIn('renew-recovery-codes', { code }),
  );
}
