import { Argument, Command, Option } from 'commander';
import { version } from '../installation.ts';
import { print, say, write } from '../output/terminal.ts';
import { addAccountCommands } from './accounts.ts';
import { addAgentCommands } from './agents.ts';
import { addAttachmentCommands } from './attachments.ts';
import { addHostingCommands } from './hosting.ts';
import { addOrganizingCommands } from './organizing.ts';
import { addReminderCommands } from './reminders.ts';
import { namesOf, withSession } from './support.ts';
import { addTodoCommands } from './todos.ts';
import { addTogetherCommands } from './together.ts';
import { addTransferCommands } from './transfer.ts';

const EXAMPLES = `
Examples:
  todo add Buy milk tomorrow @errands
  todo list @errands
  todo done milk

"todo <command> --help" tells more.`;

function addShellCommands(program: Command): void {
  program.commandsGroup('Shell:');
  program
    .command('completion')
    .description('print a completion script')
    .addArgument(new Argument('<shell>', 'your shell').choices(['bash', 'zsh', 'fish']))
    .addHelpText(
      'after',
      '\nIn ~/.bashrc:  eval "$(todo completion bash)"\nIn ~/.zshrc:   eval "$(todo completion zsh)"   (after compinit)\nFor fish:      todo completion fish > ~/.config/fish/completions/todo.fish',
    )
    .action(async (shell: string) =>
      (await import('../commands/completion.ts')).printScript(shell),
    );
  program
    .command('__complete', { hidden: true })
    .argument('[words...]')
    .action((words: string[], _flags, command: Command) =>
      withSession(command, async (context) =>
        (await import('../commands/completion.ts')).complete(context, program, words),
      ),
    );
  program.helpCommand('help [command]', 'show help for a command');
}

const GROUPS = [
  addTodoCommands,
  addOrganizingCommands,
  addTogetherCommands,
  addAttachmentCommands,
  addReminderCommands,
  addTransferCommands,
  addAgentCommands,
  addAccountCommands,
  addHostingCommands,
  addShellCommands,
];

/** Declaring commands takes time, so it stops once the `wanted` one is there. */
export function createProgram(wanted = ''): Command {
  const program = new Command('todo')
    .description('Tickoff, the task manager that you host yourself.')
    .option('--url <url>', 'work on this server (also TODO_URL)')
    .addOption(
      new Option('--local', 'work on the local file, even when logged in').conflicts('url'),
    )
    .option('--json', 'print JSON')
    .option('-V, --version', 'print the version')
    .helpOption('-h, --help', 'show help')
    .on('option:version', () => {
      print(version());
      process.exit(0);
    })
    .addHelpText('after', EXAMPLES)
    .configureHelp({
      showGlobalOptions: true,
      subcommandTerm: (command) => `${command.name()} ${argumentsOf(command)}`.trim(),
    })
    .configureOutput({
      writeOut: write,
      outputError: (text) => text.trimEnd().split('\n').forEach(say),
    })
    .showHelpAfterError('Add --help to see how it is used.')
    .exitOverride();
  for (const addCommands of GROUPS) {
    addCommands(program);
    if (program.commands.some((command) => namesOf(command).includes(wanted))) break;
  }
  return program;
}

function argumentsOf({ registeredArguments }: Command): string {
  return registeredArguments
    .map((argument) => {
      const name = argument.name() + (argument.variadic ? '...' : '');
      return argument.required ? `<${name}>` : `[${name}]`;
    })
    .join(' ');
}
