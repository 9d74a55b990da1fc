import { Option, type Command } from 'commander';
import { calls, withSession } from './support.ts';

const SETTINGS_HELP = `
Settings come from the environment or a .env file: PORT, HOST, STORE_TYPE,
STORE_OPTIONS, DATABASE_URL, MONGODB_URI, BACKUP_DIR, BACKUP_EVERY, BACKUP_KEEP,
TODO_DATA_DIR, AUTH, SIGN_UP, JWT_SECRET, CORS_ORIGIN, RATE_LIMIT, PUBLIC_URL,
TRUST_PROXY, REST_ENVELOPE, METRICS_TOKEN, LOG_LEVEL, SMTP_URL, MAIL_FROM,
OUTBOUND_ALLOW, ERASE_AFTER_DAYS, ATTACHMENT_MAX_MB, ATTACHMENT_QUOTA_MB and
NODE_ENV. For single sign-on: OIDC_ISSUER, OIDC_CLIENT_ID, OIDC_CLIENT_SECRET,
OIDC_NAME, OIDC_SIGN_UP and PASSWORD_SIGN_IN.`;

const USER_CHANGES = [
  ['disable-user', 'lock an account and end its sign-ins', { disabled: true }, 'is disabled'],
  ['enable-user', 'unlock an account', { disabled: false }, 'is enabled'],
  ['promote-user', 'make someone an administrator', { admin: true }, 'is an administrator'],
  [
    'demote-user',
    'make an administrator an ordinary user',
    { admin: false },
    'is an ordinary user',
  ],
] as const;

function addInviteCommands(admin: Command): void {
  const load = (): Promise<typeof import('../commands/invite-links.ts')> =>
    import('../commands/invite-links.ts');
  admin
    .command('invite')
    .description('print a link with which one person makes an account')
    .option('--email <address>', 'for this address only')
    .option('--list <list>', 'also share this list of yours')
    .addOption(
      new Option('--role <role>', 'in that list (default: editor)').choices(['editor', 'viewer']),
    )
    .action(calls(load, 'invite', 'connectAsOperator'));
  admin
    .command('invites')
    .description('show the links that still work')
    .action(calls(load, 'showInvites', 'connectAsOperator'));
  admin
    .command('revoke-invite')
    .description('revoke a link')
    .argument('<link>', 'its address, or the beginning of its id')
    .action(calls(load, 'revokeInvite', 'connectAsOperator'));
}

function addUserCommands(admin: Command): void {
  const load = (): Promise<typeof import('../commands/users.ts')> => import('../commands/users.ts');
  const onUser = (name: string, description: string): Command =>
    admin
      .command(name)
      .description(description)
      .requiredOption('--email <address>', "the account's e-mail address");
  const withPassword = (command: Command): Command =>
    command.option('--password-stdin', 'read the password from standard input');

  admin
    .command('users')
    .description('show every account')
    .action(calls(load, 'showUsers', 'connectAsOperator'));
  withPassword(onUser('add-user', 'add an account; the first is an administrator'))
    .option('--name <name>', 'the name that others see')
    .option('--admin', 'make them an administrator')
    .action(calls(load, 'addUser', 'connectAsOperator'));
  withPassword(
    onUser('reset-password', 'set a new password; end tokens, webhooks and feeds'),
  ).action(calls(load, 'resetPassword', 'connectAsOperator'));
  onUser('reset-second-factor', 'turn off the second factor of someone who lost it').action(
    calls(load, 'resetSecondFactor', 'connectAsOperator'),
  );
  onUser('link-user', 'link an account to a person at the single sign-on provider')
    .requiredOption('--subject <id>', 'their id there, which the log shows once they have tried')
    .action(calls(load, 'linkUser', 'connectAsOperator'));
  for (const [name, description, change, outcome] of USER_CHANGES) {
    onUser(name, description).action((flags: { email: string }, command: Command) =>
      withSession(
        command,
        async (context) => (await load()).editUser(context, flags, change, outcome),
        'connectAsOperator',
      ),
    );
  }
  onUser('remove-user', 'remove an account, and erase its private todos')
    .option('-y, --yes', 'do not ask')
    .action(calls(load, 'removeUser', 'connectAsOperator'));
}

function addBackupCommands(admin: Command): void {
  const load = (): Promise<typeof import('../commands/backup.ts')> =>
    import('../commands/backup.ts');
  admin
    .command('backup')
    .description('write everything to a file, while the server runs')
    .argument('<file>', 'where to write; an earlier backup there is replaced')
    .action(async (file: string, _flags: unknown, command: Command) =>
      (await load()).backUpStore(file, command.optsWithGlobals()),
    );
  admin
    .command('restore')
    .description('fill the store from a backup of any store, all or nothing')
    .argument('<file>', 'a file that "todo admin backup" wrote')
    .option('--force', 'replace the data that the store already has')
    .action(async (file: string, _flags: unknown, command: Command) =>
      (await load()).restoreStore(file, command.optsWithGlobals()),
    );
  admin
    .command('check')
    .description('compare the stored todos and lists with their logs')
    .action(async (_flags: unknown, command: Command) =>
      (await load()).checkStore(command.optsWithGlobals()),
    );
}

export function addHostingCommands(program: Command): void {
  program.commandsGroup('Hosting:');
  program
    .command('serve')
    .description('run the server: web app, API and CalDAV')
    .option('--port <number>', 'instead of PORT (default: 3000)')
    .option('--host <address>', 'instead of HOST (default: localhost)')
    .addHelpText('after', SETTINGS_HELP)
    .action(async (flags: { port?: string; host?: string }) =>
      (await import('../commands/serve.ts')).serve(flags),
    );

  const admin = program
    .command('admin')
    .description('manage accounts and backups')
    .addHelpText('after', '\nThese work on the store that "todo serve" would use here.');
  addUserCommands(admin);
  addInviteCommands(admin);
  addBackupCommands(admin);
  admin
    .command('doctor')
    .description('check settings, store, disk, address, mail and sign-on')
    .action(async (_flags: unknown, command: Command) =>
      (await import('../commands/doctor.ts')).doctor(command.optsWithGlobals()),
    );
}
