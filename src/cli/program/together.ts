import { Argument, Option, type Command } from 'commander';
import { calls, defaultCommand } from './support.ts';

const ID = 'the beginning of an id, or a title';

function addSections(program: Command): void {
  const load = (): Promise<typeof import('../commands/sections.ts')> =>
    import('../commands/sections.ts');
  const sections = program
    .command('sections')
    .description('show and change the sections of a list');
  const onSection = (name: string, description: string): Command =>
    sections.command(name).description(description).argument('<list>').argument('<section>');
  defaultCommand(sections, 'list')
    .description('show the sections of a list, or of all (the default)')
    .argument('[list]')
    .action(calls(load, 'showSections'));
  onSection('add', 'add a section at the end').action(calls(load, 'createSection'));
  onSection('rename', 'rename a section').argument('<name>').action(calls(load, 'renameSection'));
  onSection('move', 'put a section before or after another')
    .addArgument(new Argument('<side>', 'where').choices(['before', 'after']))
    .argument('<other>')
    .action(calls(load, 'reorderSection'));
  onSection('rm', 'discard a section and keep its todos').action(calls(load, 'discardSection'));
}

export function addTogetherCommands(program: Command): void {
  const comments = (): Promise<typeof import('../commands/comments.ts')> =>
    import('../commands/comments.ts');
  const blocking = (): Promise<typeof import('../commands/block.ts')> =>
    import('../commands/block.ts');
  const onTodo = (name: string, description: string): Command =>
    program.command(name).description(description).argument('<id>', ID);

  program.commandsGroup('Working together:');
  onTodo('assign', 'say who is to do a todo')
    .argument('<who...>', 'a name, an address, me or none; several take turns at a repeat')
    .action(calls(() => import('../commands/assign.ts'), 'assign'));
  onTodo('comment', 'comment on a todo')
    .alias('annotate')
    .argument('[words...]', 'Markdown, in which @name mentions a member; - reads standard input')
    .option('--edit <comment>', 'replace the text of your comment with this id')
    .addOption(new Option('--rm <comment>', 'discard your comment with this id').conflicts('edit'))
    .action(calls(comments, 'comment'));
  onTodo('comments', "show a todo's comments").action(calls(comments, 'showComments'));
  onTodo('block', 'make a todo wait for others')
    .argument('<by...>', 'the todos to be done first')
    .action(calls(blocking, 'block'));
  onTodo('unblock', 'stop a todo from waiting')
    .argument('[by...]', 'for these; for all by default')
    .action(calls(blocking, 'unblock'));
  addSections(program);
}
