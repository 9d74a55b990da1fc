// What an agent did, in plain words, for the person who reviews it.
import { describeActivity } from './activity.ts';
import type { AgentCommand } from './catalogue/agents.ts';
import { parseDatePhrase } from './dates/phrase.ts';
import { parseSpan } from './dates/span.ts';
import type { When } from './dates/when.ts';
import { isPast, today, type Clock } from './dates/zone.ts';
import { withoutCarriedItems } from './history.ts';
import { parseLead } from './reminders/phrase.ts';
import { MINUTE_MS } from './reminders/reminder.ts';
import { plural } from './text/plural.ts';

type NamedList = Parameters<typeof describeActivity>[1] & { id: string };

export interface Line {
  /** The title of the todo, or else the name of the list. */
  subject: string;
  words: string;
}

export const STATE_WORDS: Record<AgentCommand['state'], string> = {
  standing: '',
  'taken-back': 'taken back',
  'partly-taken-back': 'partly taken back',
};

/** "2h", "3 days ago", "monday", "today 9am". Null unless it is a time that has been. */
export function parseSince(text: string, clock: Clock): When | null {
  if (text.trim() === '') return null;
  const minutes = parseLead(text.replace(/ ago$/i, ''));
  if (minutes !== null) return new Date(Date.parse(clock.now) - minutes * MINUTE_MS).toISOString();
  const readings = [
    parseSpan(text, clock, true)?.first,
    parseDatePhrase(text, clock),
    // A time alone is read as the next one.
    parseDatePhrase(`today ${text}`, clock),
  ];
  return readings.find((when) => when && (when === today(clock) || isPast(when, clock))) ?? null;
}

/** `left` counts the calls that are not wholly reversed. */
export function describeTakeBack(agent: string, left: number): string {
  const rest =
    left === 0
      ? ''
      : `, except where ${plural(left, 'call')} touched something that has changed since`;
  return `Took back what ${agent} did${rest}.`;
}

export function describeAgentCommand(
  { entries }: AgentCommand,
  lists: readonly NamedList[],
  clock: Clock,
  describeWhen?: Parameters<typeof describeActivity>[3],
): Line[] {
  // A move is a departure and an arrival, and the arrival says it all.
  const arrived = new Set(
    entries.filter(({ before }) => before === null).map(({ todoId }) => todoId),
  );
  return withoutCarriedItems(entries)
    .filter(({ kind, todoId, after }) => kind !== 'todo' || after !== null || !arrived.has(todoId))
    .map((entry) => {
      const list = lists.find(({ id }) => id === entry.listId) ?? { name: 'a list', members: [] };
      return {
        subject: entry.title ?? list.name,
        words: describeActivity(entry, list, clock, describeWhen),
      };
    });
}
