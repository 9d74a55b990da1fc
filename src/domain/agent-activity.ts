// What an agent did, in plain words, for the person who reviews it.
import { describeActivity } from './activity.ts';
import type { AgentCommand } from './catalogue/agents.ts';
import type { Clock } from './dates/zone.ts';
import { withoutCarriedItems } from './history.ts';

type NamedList = Parameters<typeof describeActivity>[1] & { id: string };

export interface Line {
  /** The title of the todo, or else the name of the list. */
  subject: string;
  words: string;
}

export function describeAgentCommand(
  { entries }: AgentCommand,
  lists: readonly NamedList[],
  clock: Clock,
): Line[] {
  // A move is a departure and an arrival, and the arrival says it all.
  const arrived = new Set(
    entries.filter(({ before }) => before === null).map(({ todoId }) => todoId),
  );
  return withoutCarriedItems(entries)
    .filter(({ kind, todoId, after }) => kind !== 'todo' || after !== null || !arrived.has(todoId))
    .map((entry) => {
      const list = lists.find(({ id }) => id === entry.listId) ?? { name: 'a list', members: [] };
      return { subject: entry.title ?? list.name, words: describeActivity(entry, list, clock) };
    });
}
