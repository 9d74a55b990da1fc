import { Argument, Option, type Command } from 'commander';
import { calls, defaultCommand, wholeNumber } from './support.ts';

const CONTEXT_HELP = `
At a terminal it narrows list, today, upcoming, next, --where and the picker,
which all say so. Pipes and --json ignore it.

Examples:
  todo context +work or @office
  todo filters save home not +work; todo context home
  todo context none`;

function addLists(program: Command): void {
  const load = (): Promise<typeof import('../commands/lists.ts')> => import('../commands/lists.ts');
  const lists = program.command('lists').description('show, make and share lists');
  const onList = (name: string, description: string): Command =>
    lists.command(name).description(description).argument('<list>');
  const colors = 'red, orange, yellow, green, teal, blue, purple, pink, gray, #rrggbb or none';

  defaultCommand(lists, 'list')
    .description('show your lists (the default)')
    .option('--discarded', 'discarded ones instead')
    .action(calls(load, 'showLists'));
  lists
    .command('add')
    .description('make a list')
    .argument('<name>')
    .option('--color <color>', colors)
    .action(calls(load, 'createList'));
  onList('rename', 'rename a list').argument('<name>').action(calls(load, 'renameList'));
  onList('color', 'give a list a color')
    .argument('<color>', colors)
    .action(calls(load, 'recolorList'));
  onList('move', 'put a list before or after another')
    .addArgument(new Argument('<side>', 'where').choices(['before', 'after']))
    .argument('<other>')
    .action(calls(load, 'reorderList'));
  onList('duplicate', 'copy a list, with all its todos pending')
    .argument('[name]', 'of the copy')
    .action(calls(load, 'duplicateList'));
  onList('rm', 'discard a list with its todos').action(calls(load, 'discardList'));
  onList('restore', 'bring a discarded list back').action(calls(load, 'restoreList'));
  const history = (): Promise<typeof import('../commands/list-history.ts')> =>
    import('../commands/list-history.ts');
  onList('history', 'show what happened in a list, newest first')
    .option('--limit <count>', 'how many changes', wholeNumber(1000), 50)
    .action(calls(history, 'showListHistory'));
  onList('recover', 'put back a copy of a todo that was moved out')
    .argument('<id>')
    .action(calls(history, 'recoverTodo'));
  onList('erase', 'erase a discarded list and its todos for good')
    .option('-y, --yes', 'do not ask')
    .action(calls(() => import('../commands/erase.ts'), 'eraseList'));
  onList('share', 'share a list with someone who has an account')
    .argument('<email>')
    .addOption(
      new Option('--role <role>', 'what they may do')
        .choices(['editor', 'viewer'])
        .default('editor'),
    )
    .action(calls(load, 'shareList'));
  onList('unshare', 'take someone off a list')
    .argument('<email>')
    .action(calls(load, 'unshareList'));
  const invitations = (): Promise<typeof import('../commands/invitations.ts')> =>
    import('../commands/invitations.ts');
  const onSender = (name: string, description: string): Command =>
    lists.command(name).description(description).argument('<email>');
  onList('accept', 'accept a list that was shared with you').action(
    calls(invitations, 'acceptList'),
  );
  onList('decline', 'decline it').action(calls(invitations, 'declineList'));
  onSender('block', 'decline their lists, now and in future').action(
    calls(invitations, 'blockSender'),
  );
  onSender('unblock', 'take their lists again').action(calls(invitations, 'unblockSender'));
  lists
    .command('blocked')
    .description('show whom you have blocked')
    .action(calls(invitations, 'showBlocked'));
  onList('leave', 'leave a list that was shared with you').action(calls(load, 'leaveList'));
  onList('hand-over', 'make someone else the owner')
    .argument('<email>')
    .action(calls(load, 'handOverList'));
}

export function addOrganizingCommands(program: Command): void {
  const labels = (): Promise<typeof import('../commands/labels.ts')> =>
    import('../commands/labels.ts');
  const activity = (): Promise<typeof import('../commands/activity.ts')> =>
    import('../commands/activity.ts');
  const overDays = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .option('--days <count>', 'how far back to look', wholeNumber(366), 14);

  program.commandsGroup('Overview:');
  addLists(program);
  const tags = program.command('tags').description('show, rename and remove tags');
  defaultCommand(tags, 'list')
    .description('show the tags in use (the default)')
    .action(calls(labels, 'showTags'));
  tags
    .command('rename')
    .alias('merge')
    .description('rename a tag everywhere, or merge it into another')
    .argument('<tag>')
    .argument('<name>', 'a new name, or another tag')
    .action(calls(labels, 'renameTag'));
  tags
    .command('rm')
    .description('take a tag off every todo')
    .argument('<tag>')
    .action(calls(labels, 'discardTag'));

  const filters = program.command('filters').description('show and save filters');
  defaultCommand(filters, 'list')
    .description('show your saved filters (the default)')
    .action(calls(labels, 'showFilters'));
  filters
    .command('save')
    .description('save a filter, to use as saved:<name>')
    .argument('<name>')
    .argument('<filter...>')
    .action(calls(labels, 'saveFilter'));
  filters
    .command('rm')
    .description('discard a saved filter')
    .argument('<name>')
    .action(calls(labels, 'discardFilter'));

  program
    .command('context')
    .description('show or switch the filter that lists start from')
    .argument('[filter...]', "a saved filter's name, any filter, or none")
    .addHelpText('after', CONTEXT_HELP)
    .action(calls(() => import('../commands/switch-context.ts'), 'switchContext'));

  overDays('stats', 'show counts and a chart of completions').action(calls(activity, 'stats'));
  overDays('logbook', 'show what was ticked off lately').action(calls(activity, 'logbook'));
  program
    .command('changes')
    .description('show the log of changes')
    .option('--since <cursor>', 'go on from an earlier call')
    .option('-f, --follow', 'wait for new changes')
    .action(calls(activity, 'changes'));
}
