import { Option, type Command } from 'commander';
import {
  COLUMN_FIELDS,
  DATE_ORDERS,
  EXPORT_FORMATS,
  IMPORT_FORMATS,
} from '../../domain/transfer.ts';
import { calls } from './support.ts';

export function addTransferCommands(program: Command): void {
  program.commandsGroup('Import and export:');
  program
    .command('import')
    .description('bring in todos from other tools')
    .argument('<file...>', 'files, or - for standard input')
    .addOption(
      new Option('--format <format>', 'instead of telling it from the content').choices(
        IMPORT_FORMATS,
      ),
    )
    .option('--list <list>', 'put everything in this list')
    .option('--time-zone <zone>', 'where the file was written, such as Europe/Berlin')
    .addOption(
      new Option('--date-order <order>', 'day or month first in 03/04/2031').choices(DATE_ORDERS),
    )
    .option('--encoding <name>', 'of a file that is not Unicode, such as windows-1251')
    .option(
      '--column <field=name>',
      `use a spreadsheet's column, by name or number, as ${COLUMN_FIELDS.join(', ')}; can be repeated`,
      (choice: string, earlier?: string[]) => [...(earlier ?? []), choice],
    )
    .option('--dry-run', 'show what would be imported, and store nothing')
    .action(calls(() => import('../commands/import.ts'), 'importFiles'));
  program
    .command('export')
    .description('print all todos, or those that match a filter, as a file')
    .argument('[filter...]')
    .addOption(
      new Option('--format <format>', 'of the file').choices(EXPORT_FORMATS).default('json'),
    )
    .option('--filter <filter>', 'the same as giving it as words')
    .action(calls(() => import('../commands/export.ts'), 'exportTodos'));
}
