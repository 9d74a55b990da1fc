import {
  describeAgentCommand,
  describeTakeBack,
  parseSince,
  STATE_WORDS,
} from '../../domain/agent-activity.ts';
import { exactWhen } from '../../domain/dates/describe.ts';
import type { When } from '../../domain/dates/when.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Context } from '../context.ts';
import { UsageError } from '../failure.ts';
import { table } from '../output/table.ts';
import { paint, say } from '../output/terminal.ts';

const NOTHING = 'No assistant has changed anything in that time.';

function readSince({ clock }: Context, text: string): When {
  const since = parseSince(text, clock);
  if (since !== null) return since;
  throw new UsageError(
    `--since "${text}" is not a time in the past. Try 2h, 3d, today, monday or "2031-06-10 17:00".`,
  );
}

export async function showAgents(context: Context, { since }: { since?: string }): Promise<void> {
  const agents = await context.api.query('agents', { since: since && readSince(context, since) });
  await context.showAll(agents, NOTHING, () =>
    table(
      [
        { title: 'Assistant', narrowest: 12 },
        { title: 'Last change' },
        { title: 'Calls in effect', alignRight: true },
      ],
      agents.map(({ name, lastAt, standing }) => [
        name,
        exactWhen(lastAt, context.clock),
        String(standing),
      ]),
    ),
  );
}

export async function showActivity(
  context: Context,
  agent: string | undefined,
  { since, limit }: { since?: string; limit: number },
): Promise<void> {
  const { api, clock } = context;
  const { commands, next } = await api.query('agent-activity', {
    agent,
    since: since && readSince(context, since),
    limit,
  });
  await context.showAll(commands, NOTHING, async () => {
    const lists = [
      ...(await api.query('lists')),
      ...(await api.query('lists', { status: 'discarded' })),
    ];
    // Lines are left whole for the terminal to wrap: a cut one would hide what changed.
    return commands.flatMap((command) => {
      const { at, state, changes, entries } = command;
      const head = [
        paint(exactWhen(at, clock), 'dim'),
        paint(command.agent.name, 'cyan'),
        STATE_WORDS[state] && `(${STATE_WORDS[state]})`,
      ];
      return [
        head.filter(Boolean).join('  '),
        ...describeAgentCommand(command, lists, clock).map(
          ({ subject, words }) => `  ${paint(subject, 'bold')}: ${paint(words)}`,
        ),
        ...(changes > entries.length ? [`  and ${changes - entries.length} more`] : []),
      ];
    });
  });
  if (next !== null && !context.wantsJson)
    say(`These are the newest ${commands.length}. For more, use --limit.`);
}

export async function takeBack(
  context: Context,
  agent: string,
  flags: { since: string },
): Promise<void> {
  const { api } = context;
  const since = readSince(context, flags.since);
  await api.command('take-back', { agent, since });
  const { commands } = await api.query('agent-activity', { agent, since, limit: LIMITS.pageSize });
  const left = commands.filter(({ state }) => state !== 'taken-back');
  await context.show({ agent, since, left }, () => paint(describeTakeBack(agent, left.length)));
  if (!context.wantsJson) say(`"todo agents log" shows it, and "todo undo" brings it back.`);
}
