import type { Command } from 'commander';
import { calls, defaultCommand } from './support.ts';

export const CODE_OPTION = [
  '--code <code>',
  'from your authenticator app, or a recovery code',
] as const;

function addSecondFactorCommands(account: Command): void {
  const load = (): Promise<typeof import('../commands/second-factor.ts')> =>
    import('../commands/second-factor.ts');
  const factor = account
    .command('second-factor')
    .description('ask for a code from an authenticator app at each sign-in');
  defaultCommand(factor, 'show')
    .description('say whether it is on (the default)')
    .action(calls(load, 'showSecondFactor'));
  factor
    .command('on')
    .description('turn it on')
    .option('--password-stdin', 'read the password from standard input')
    .option('--code <code>', 'confirm the key that an earlier call printed')
    .action(calls(load, 'turnOn'));
  factor
    .command('off')
    .description('turn it off')
    .option(...CODE_OPTION)
    .action(calls(load, 'turnOff'));
  factor
    .command('recovery-codes')
    .description('replace your recovery codes')
    .option(...CODE_OPTION)
    .action(calls(load, 'renewCodes'));
}

export function addSignInCommands(account: Command): void {
  const load = (): Promise<typeof import('../commands/sign-ins.ts')> =>
    import('../commands/sign-ins.ts');
  addSecondFactorCommands(account);
  account
    .command('sign-ins')
    .description('show where you are signed in')
    .action(calls(load, 'showSignIns'));
  account
    .command('sign-out')
    .description('end one of your sign-ins')
    .argument('<id>', 'the beginning of its id')
    .action(calls(load, 'endSignIn'));
  account
    .command('unlink')
    .description('stop signing in through the single sign-on provider')
    .action(calls(load, 'unlink'));
}
