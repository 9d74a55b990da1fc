import { InvalidArgumentError, Option, type Command } from 'commander';
import { SORT_NAMES, type SortName } from '../../domain/filter/sort.ts';
import { SCOPES } from '../../domain/todo.ts';
import { calls, repeatable, wholeNumber } from './support.ts';

const QUICK_ADD_HELP = `
A date or a repeat at either end of the text is taken out of the title, and so
are +list, @tag, @@member and p1, p2 or p3 anywhere in it. Text in "quotes" is
left alone, and so are the words given to --keep. due:<date> and start:<date>
are read anywhere. Put -- before a text that has a word such as -v.

Examples:
  todo add Buy milk tomorrow 5pm @errands
  todo add Pay rent every month on the 1st +home @money p1
  todo add --title "Watch Next Friday" --due "next friday"`;

const FILTER_HELP = `
A filter is made of words, "phrases", +list, @tag, p1, p2, p3, today, overdue,
due:<date>, before:<date>, after:<date>, due:none, is:done, is:repeating,
is:started, is:blocked, is:available, assignee:<who>, section:<name> and
saved:<name>, joined by and, or, not and brackets.

Examples:
  todo list +home @money
  todo list overdue or p1
  todo list '(milk or bread) not @later before:friday'`;

const CHOOSING_HELP = `
Name todos by the beginnings of their ids, or one by words of its title. With
neither, a terminal offers a list to pick from.`;

const WHERE_HELP = `${CHOOSING_HELP} --where takes a filter, as
"todo list" does. A terminal shows the matches and asks first, and one
"todo undo" takes it all back.

Examples:
  todo done 3fa8 91c0
  todo done buy milk
  todo edit --where '+work due:none' --tag q4`;

const ID = 'the beginning of an id, or words of a title';
const NO_CONTEXT = ['--no-context', 'look past the filter that "todo context" has set'] as const;
const SORT_ALIASES = new Map(
  Object.entries({
    due: 'dueDate',
    created: 'createdAt',
    updated: 'updatedAt',
    modified: 'updatedAt',
    completed: 'completedAt',
    done: 'completedAt',
    manual: 'order',
  }),
);

/** `due,-priority`, or as Taskwarrior has it, `due+,priority-`. */
function sortNames(text: string): SortName[] {
  return text.split(',').map((typed) => {
    const field = typed.trim().replace(/^[-+]|[-+]$/g, '');
    const wanted = (/^\s*-|-\s*$/.test(typed) ? '-' : '') + (SORT_ALIASES.get(field) ?? field);
    const name = SORT_NAMES.find((known) => known === wanted);
    if (name !== undefined) return name;
    throw new InvalidArgumentError(`Allowed choices are ${SORT_NAMES.join(', ')}.`);
  });
}

function withFields(command: Command): Command {
  return command
    .option('-t, --title <title>', 'the title, taken literally')
    .option('-d, --description <markdown>', 'notes, in Markdown')
    .option('--due <date>', 'such as 2031-06-10, "tomorrow 5pm" or none')
    .option('--start <date>', 'when work on it can begin')
    .option('--repeat <rule>', 'such as "every 2 weeks", an RRULE or none')
    .option('--remind <when>', '30m, "fri 9am", none or usual; can be repeated', repeatable)
    .option('--time-zone <zone>', 'the clock that its time of day follows')
    .option('-p, --priority <level>', 'high, medium, low or none')
    .option('--tag <tag>', 'add a tag; can be repeated', repeatable)
    .option('-l, --list <list>', 'put it in this list, which is made if it is new')
    .option('--section <name>', 'put it in this section, which is made if it is new, or in none')
    .option('--assignee <who>', 'a name, an address, me or none')
    .option('--parent <id>', 'make it a subtask of this todo, or of none');
}

export function addTodoCommands(program: Command): void {
  const listing = (): Promise<typeof import('../commands/list.ts')> =>
    import('../commands/list.ts');
  const agenda = (): Promise<typeof import('../commands/agenda.ts')> =>
    import('../commands/agenda.ts');
  const showing = (): Promise<typeof import('../commands/show.ts')> =>
    import('../commands/show.ts');
  const changing = (): Promise<typeof import('../commands/status-changes.ts')> =>
    import('../commands/status-changes.ts');
  const onTodos = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument('[id...]', ID)
      .option('-w, --where <filter>', 'all todos that match, in place of ids')
      .option('-y, --yes', 'do not ask')
      .option(...NO_CONTEXT)
      .addHelpText('after', WHERE_HELP);
  const onFilter = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument('[filter...]', 'which todos')
      .option(...NO_CONTEXT)
      .addHelpText('after', FILTER_HELP);

  program.commandsGroup('Todos:');
  withFields(
    program
      .command('add')
      .description('note a todo')
      .argument('[text...]', 'the title, with a date, +list, @tag and p1'),
  )
    .option('--keep <words>', 'leave these words in the title; can be repeated', repeatable)
    .option('--dry-run', 'only show how the text would be read')
    .addHelpText('after', QUICK_ADD_HELP)
    .action(calls(() => import('../commands/add.ts'), 'add'));
  program
    .command('keep')
    .description('give a title back the words that were read as its date')
    .argument('<id>', ID)
    .argument('<words...>', 'such as weekly')
    .action(calls(() => import('../commands/keep.ts'), 'keep'));
  onFilter('list', 'show pending todos')
    .alias('ls')
    .option('-a, --all', 'completed ones too')
    .option('--later', 'those that start later too')
    .addOption(new Option('--discarded', 'discarded ones instead').conflicts('all'))
    .addOption(
      new Option('-s, --sort <field>', 'such as due, or due,-priority; a leading - reverses')
        .choices(SORT_NAMES)
        .argParser(sortNames),
    )
    .option('-n, --limit <count>', 'no more than this many', wholeNumber(1_000_000))
    .action(calls(listing, 'list'));
  onFilter('today', 'show what is overdue, due today or started').action(calls(agenda, 'today'));
  onFilter('upcoming', 'show what is due or starts in the next days')
    .option('--days <count>', 'how far to look', wholeNumber(3660), 14)
    .action(calls(agenda, 'upcoming'));
  onFilter('next', 'show what can be done now, most pressing first')
    .option(
      '-n, --limit <count>',
      'no more than this many; 10 at a terminal',
      wholeNumber(1_000_000),
    )
    .action(calls(agenda, 'next'));
  program
    .command('show')
    .description('show todos in full')
    .argument('[id...]', ID)
    .option(...NO_CONTEXT)
    .addHelpText('after', CHOOSING_HELP)
    .action(calls(showing, 'show'));
  withFields(onTodos('edit', 'change todos, with flags or in $EDITOR'))
    .option('--untag <tag>', 'remove a tag; can be repeated', repeatable)
    .option('--all-day', 'drop the time of day, which a new --due day keeps')
    .addOption(
      new Option(
        '--scope <scope>',
        'whether a new date moves this occurrence of a repeat, or all',
      ).choices(SCOPES),
    )
    .option('--before <id>', 'put it just before this todo')
    .addOption(new Option('--after <id>', 'put it just after this todo').conflicts('before'))
    .action(calls(() => import('../commands/edit.ts'), 'edit'));
  onTodos('done', 'tick todos off').action(calls(changing, 'done'));
  onTodos('skip', 'move repeats on without completing them').action(calls(changing, 'skip'));
  onTodos('reopen', 'make completed todos pending again').action(calls(changing, 'reopen'));
  onTodos('duplicate', 'copy todos with their subtasks').action(calls(changing, 'duplicate'));
  onTodos('rm', 'discard todos').action(calls(changing, 'discard'));
  onTodos('restore', 'bring discarded todos back').action(calls(changing, 'restore'));
  program
    .command('erase')
    .description('erase discarded todos and their history for good')
    .argument('[id...]', 'any unique beginning of an id')
    .option('--discarded', 'all discarded todos and lists that you own')
    .option('-y, --yes', 'do not ask')
    .action(calls(() => import('../commands/erase.ts'), 'eraseTodos'));
  program
    .command('undo')
    .description('take back your last command')
    .option('--dry-run', 'only say which command that is')
    .option('--skip', 'leave it as it is, so that the next undo goes further back')
    .action(calls(() => import('../commands/undo.ts'), 'undo'));
  program
    .command('history')
    .description('show who changed a todo, when and how')
    .argument('<id...>', ID)
    .option(
      '-n, --limit <count>',
      'only the newest changes (at a terminal: 100)',
      wholeNumber(1_000_000),
    )
    .action(calls(() => import('../commands/history.ts'), 'history'));
}
