import type { AgentCommand, AgentSummary } from '../../domain/catalogue/agents.ts';
import type { QueryParams, QueryReply } from '../../domain/catalogue/queries.ts';
import type { When } from '../../domain/dates/when.ts';
import { todoIdOf } from '../../domain/history.ts';
import { isBlank } from '../../domain/kinds/erased.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Entry } from '../../domain/log.ts';
import { sizeOf } from '../../domain/size.ts';
import { decodeCursor, encodeCursor, invalidCursor } from '../read/cursor.ts';
import { viewsOfEntries } from '../read/history.ts';
import type { View } from '../read/view.ts';
import { changesIn } from '../undo/stack.ts';
import { beginningOf, isCalled, scanAgentCommands, type AgentReceipt } from './commands.ts';

const DEFAULT_PAGE = 20;

async function* commandsSince(view: View, since: When | undefined): AsyncGenerator<AgentReceipt> {
  const last = await view.store.lastReceipt(view.caller.userId);
  yield* scanAgentCommands(view, last, beginningOf(since, view.clock));
}

export async function agents(
  view: View,
  { since }: QueryParams<'agents'>,
): Promise<AgentSummary[]> {
  const byId = new Map<string, AgentSummary>();
  for await (const { agent, at, state } of commandsSince(view, since)) {
    const summary = byId.get(agent.id) ?? { ...agent, lastAt: at, standing: 0 };
    if (state === 'standing') summary.standing++;
    byId.set(agent.id, summary);
  }
  return [...byId.values()];
}

/** Only from lists that are still the caller's. */
async function firstEntries(view: View, { spans }: AgentReceipt): Promise<AgentCommand['entries']> {
  const listIds = view.all
    .map(({ list }) => list.id)
    .filter((id) => spans.some(({ listId }) => listId === id));
  const entries: Entry[] = [];
  for (const { listId, from, to } of spans) {
    const count = Math.min(to - from + 1, LIMITS.changesReviewed - entries.length);
    if (count > 0 && listIds.includes(listId))
      entries.push(...(await view.store.entries(listId, from - 1, count)));
  }
  const todoIds = [...new Set(entries.flatMap(({ todoId }) => todoId ?? []))];
  const rows = todoIds.length === 0 ? [] : await view.store.todosById(listIds, todoIds);
  return (await viewsOfEntries(view, entries)).map((entry) => {
    const row = rows.find(
      ({ todo }) => todo.id === todoIdOf(entry) && todo.listId === entry.listId,
    );
    return { ...entry, title: row === undefined || isBlank(row.todo) ? null : row.todo.title };
  });
}

/** The cursor holds the number of the first command of its page. */
export async function pageOfActivity(
  view: View,
  { agent: wanted, since, limit = DEFAULT_PAGE, cursor }: QueryParams<'agent-activity'>,
): Promise<QueryReply<'agent-activity'>> {
  const first =
    cursor === undefined ? Infinity : Number(decodeCursor(view.epoch, cursor, 'cursor')[0]);
  if (Number.isNaN(first)) throw invalidCursor('cursor');
  const commands: AgentCommand[] = [];
  let bytes = 0;
  for await (const receipt of commandsSince(view, since)) {
    const { number, command, at, agent, state } = receipt;
    if (number > first || !isCalled(agent, wanted ?? agent.id)) continue;
    if (commands.length === limit || bytes > LIMITS.pageBytes)
      return { commands, next: encodeCursor(view.epoch, [String(number)]) };
    const entries = await firstEntries(view, receipt);
    commands.push({
      commandNumber: number,
      command,
      at,
      agent,
      state,
      changes: changesIn([receipt]),
      entries,
    });
    bytes += sizeOf(entries);
  }
  return { commands, next: null };
}
