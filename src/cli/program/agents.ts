import type { Command } from 'commander';
import { LIMITS } from '../../domain/limits.ts';
import { calls, defaultCommand, wholeNumber } from './support.ts';

const SINCE = 'such as 2h, 3d, today, monday or "2031-06-10 17:00"';

export function addAgentCommands(program: Command): void {
  const load = (): Promise<typeof import('../commands/agents.ts')> =>
    import('../commands/agents.ts');
  program.commandsGroup('Assistants:');
  program
    .command('mcp')
    .description('serve an assistant over MCP, on standard input and output')
    .option('--name <name>', 'what history calls it, unless it has a token', 'todo mcp')
    .action(async (_flags, command: Command) =>
      (await import('../commands/mcp.ts')).serveMcp(command.optsWithGlobals()),
    );
  const agents = program
    .command('agents')
    .description('review what assistants did, and take it back');
  defaultCommand(agents, 'list')
    .description('show the assistants that changed something (the default)')
    .option('--since <when>', `${SINCE}; ${LIMITS.agentDays}d by default`)
    .action(calls(load, 'showAgents'));
  agents
    .command('log')
    .description('show what they did, newest first')
    .argument('[agent]', 'only this one')
    .option('--since <when>', `${SINCE}; ${LIMITS.agentDays}d by default`)
    .option('-n, --limit <count>', 'at most this many calls', wholeNumber(LIMITS.pageSize), 20)
    .action(calls(load, 'showActivity'));
  agents
    .command('take-back')
    .description('reverse all that one did since a time; "todo undo" brings it back')
    .argument('<agent>', 'its name or id')
    .requiredOption('--since <when>', SINCE)
    .action(calls(load, 'takeBack'));
}
