import type { Command } from 'commander';
import { calls } from './support.ts';

const WHICH_FILE = "its name or the beginning of its id; not needed for a todo's only file";

export function addAttachmentCommands(program: Command): void {
  const load = (): Promise<typeof import('../commands/attachments.ts')> =>
    import('../commands/attachments.ts');

  program.commandsGroup('Files:');
  program
    .command('attach')
    .description('attach files to a todo')
    .argument('<id>')
    .argument('<file...>')
    .option('--name <name>', 'what to call it, instead of its own name')
    .action(calls(load, 'attach'));
  program
    .command('attachments')
    .description("show a todo's files")
    .argument('<id>')
    .action(calls(load, 'showAttachments'));
  program
    .command('download')
    .description("save a todo's file in this folder")
    .argument('<id>')
    .argument('[file]', WHICH_FILE)
    .option('-o, --output <path>', 'save it there instead, or - for standard output')
    .action(calls(load, 'download'));
  program
    .command('detach')
    .description('take a file off a todo')
    .argument('<id>')
    .argument('[file]', WHICH_FILE)
    .action(calls(load, 'detach'));
}
