import { Option, type Command } from 'commander';
import { addSignInCommands, CODE_OPTION } from './sign-in.ts';
import { calls, defaultCommand } from './support.ts';

function scopeOption(): Option {
  return new Option(
    '--scope <scope>',
    'todos keeps it from sharing, tokens and accounts; full, the default, does not',
  ).choices(['todos', 'full']);
}

export function addAccountCommands(program: Command): void {
  const load = (): Promise<typeof import('../commands/account.ts')> =>
    import('../commands/account.ts');

  program.commandsGroup('Servers and accounts:');
  program
    .command('status')
    .description('say which file or server is in use')
    .action(calls(load, 'status'));
  program
    .command('login')
    .description('use a server from now on')
    .argument('<url>', 'its address')
    .option('--email <address>', 'your e-mail address')
    .option('--password-stdin', 'read the password from standard input')
    .option(...CODE_OPTION)
    .addOption(
      new Option('--browser', 'sign in with a browser (the default with single sign-on)').conflicts(
        ['email', 'passwordStdin', 'code'],
      ),
    )
    .addOption(scopeOption())
    .action(async (url: string, _flags, command: Command) =>
      (await import('../commands/login.ts')).login(url, command.optsWithGlobals()),
    );
  program
    .command('logout')
    .description('go back to the local file')
    .action(async (_flags, command: Command) =>
      (await import('../commands/login.ts')).logout(command.optsWithGlobals()),
    );

  const account = program.command('account').description('show or change your account');
  defaultCommand(account, 'show')
    .description('show your account (the default)')
    .action(calls(load, 'showAccount'));
  account
    .command('password')
    .description('change your password, or set your first')
    .option(
      '--password-stdin',
      'read the current and the new password from standard input, a line each',
    )
    .action(calls(load, 'changePassword'));
  account
    .command('name')
    .description('set the name that others see')
    .argument('<name...>', 'such as Ada Lovelace, or none')
    .action(calls(load, 'setName'));
  account
    .command('time-zone')
    .description('set your time zone')
    .argument('<zone>', 'such as Europe/Berlin, or none')
    .action(calls(load, 'setTimeZone'));
  addSignInCommands(account);

  const token = program.command('token').description('manage API tokens, for scripts and CalDAV');
  defaultCommand(token, 'list')
    .description('show your tokens (the default)')
    .action(calls(load, 'showTokens'));
  token
    .command('create')
    .description('make a token and print it, this once')
    .argument('<name>', 'what it is for')
    .addOption(scopeOption())
    .option(
      '--list <list>',
      'only the todos of this list; may be repeated',
      (list: string, earlier?: string[]) => [...(earlier ?? []), list],
    )
    .option('--read-only', 'it can change nothing')
    .option('--expires <date>', 'such as 2031-06-10 or "in 30 days"')
    .action(calls(load, 'createToken'));
  token
    .command('revoke')
    .description('revoke a token')
    .argument('<token>', 'its name, or the beginning of its id')
    .action(calls(load, 'revokeToken'));
}
