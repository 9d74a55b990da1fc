import { Option, type Command } from 'commander';
import { NOTICE_TYPES } from '../../domain/kinds/notices-read.ts';
import { RING_PLACES } from '../../domain/kinds/reminder-settings.ts';
import { calls, defaultCommand, repeatable } from './support.ts';

const reminding = (): Promise<typeof import('../commands/reminders.ts')> =>
  import('../commands/reminders.ts');
const sending = (): Promise<typeof import('../commands/destinations.ts')> =>
  import('../commands/destinations.ts');

const ID = 'the beginning of its id';

function addSettings(settings: Command): void {
  defaultCommand(settings, 'show')
    .description('show your settings (the default)')
    .action(calls(reminding, 'showSettings'));
  settings
    .command('set')
    .description('change them')
    .option(
      '--usual <lead>',
      'for todos due at a time: 15m, "on time" or none; can be repeated',
      repeatable,
    )
    .option('--summary <time>', 'when todos that are due on a day come: 07:30, or none')
    .option('--time-zone <zone>', "such as Europe/Berlin, or none for your account's")
    .addOption(
      new Option('--ring-in <place>', 'so that it need not ring twice').choices(RING_PLACES),
    )
    .addOption(
      new Option('--mute-notices <type...>', 'get all notices but these').choices([
        ...NOTICE_TYPES,
        'none',
      ]),
    )
    .action(calls(reminding, 'changeSettings'));
  settings
    .command('mute')
    .description('get no reminders or notices from a list')
    .argument('<list>')
    .action(calls(reminding, 'mute'));
  settings
    .command('unmute')
    .description('get them again')
    .argument('<list>')
    .action(calls(reminding, 'unmute'));
}

function addChannels(channel: Command): void {
  defaultCommand(channel, 'list')
    .description('show your channels, and whether they work (the default)')
    .action(calls(sending, 'showChannels'));
  channel
    .command('add')
    .description('add one, and send it a test')
    .argument('<where>', 'the address of an ntfy topic, or "email"')
    .option('--token <token>', "ntfy's access token")
    .option('--address <address>', 'where e-mail goes, if there are no accounts')
    .action(calls(sending, 'addChannel'));
  channel
    .command('test')
    .description('send a test')
    .argument('<id>', ID)
    .action(calls(sending, 'testChannel'));
  channel
    .command('remove')
    .description('remove one')
    .argument('<id>', ID)
    .action(calls(sending, 'removeChannel'));
}

function addWebhooks(webhook: Command): void {
  defaultCommand(webhook, 'list')
    .description('show your webhooks, and whether they work (the default)')
    .action(calls(sending, 'showWebhooks'));
  webhook
    .command('add')
    .description('add one and print its secret, this once')
    .argument('<url>')
    .option('-l, --list <list>', 'only this list')
    .option('--event <type>', 'only such as todo.completed; can be repeated', repeatable)
    .action(calls(sending, 'addWebhook'));
  webhook
    .command('test')
    .description('post a test')
    .argument('<id>', ID)
    .action(calls(sending, 'testWebhook'));
  webhook
    .command('log')
    .description('show the latest deliveries')
    .argument('<id>', ID)
    .action(calls(sending, 'showDeliveries'));
  webhook
    .command('remove')
    .description('remove one')
    .argument('<id>', ID)
    .action(calls(sending, 'removeWebhook'));
}

function addFeeds(feed: Command): void {
  defaultCommand(feed, 'list')
    .description('show your feeds (the default)')
    .action(calls(sending, 'showFeeds'));
  feed
    .command('add')
    .description('make one and print its address, this once')
    .argument('[filter...]', 'which todos')
    .action(calls(sending, 'addFeed'));
  feed
    .command('remove')
    .alias('revoke')
    .description('revoke one')
    .argument('<id>', ID)
    .action(calls(sending, 'removeFeed'));
}

const GROUPS = [
  ['reminders', 'show or change how you are reminded', addSettings],
  ['channel', 'have reminders sent by ntfy or e-mail', addChannels],
  ['webhook', 'have changes posted to an address', addWebhooks],
  ['feed', 'show todos in a calendar, by a secret address', addFeeds],
] as const;

export function addReminderCommands(program: Command): void {
  program.commandsGroup('Reminders, webhooks and feeds:');
  program
    .command('remind')
    .description('print what has fallen due since the last call')
    .addHelpText(
      'after',
      '\nIt needs no server, and prints nothing if nothing is due. For cron:\n  * * * * * todo remind | xargs -r -d "\\n" -n 1 notify-send Tickoff --',
    )
    .action(calls(reminding, 'remind'));
  program
    .command('notices')
    .description('show new assignments, mentions, comments and invitations')
    .option('--all', 'those that you have read too')
    .option('--keep', 'leave them unread')
    .action(calls(() => import('../commands/notices.ts'), 'showNotices'));
  program
    .command('snooze')
    .description('be reminded of todos once more')
    .argument('<id...>', 'any unique beginning of an id')
    .option('--until <time>', 'such as "in 20 minutes" or "tomorrow 9am"; in an hour by default')
    .action(calls(reminding, 'snooze'));
  for (const [name, description, addSubcommands] of GROUPS) {
    const group = program.command(name).description(description);
    // Declaring them takes time, which a call that does not name the group is spared.
    if (process.argv.includes(name)) addSubcommands(group);
  }
}
