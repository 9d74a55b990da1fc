import { whoDid } from '../../domain/activity.ts';
import type { Api } from '../../domain/catalogue/api.ts';
import type { QueryReply } from '../../domain/catalogue/queries.ts';
import type { EntryView } from '../../domain/catalogue/replies.ts';
import { exactWhen } from '../../domain/dates/describe.ts';
import { describeEntry, viaAgent, withoutCarriedItems } from '../../domain/history.ts';
import { LIMITS } from '../../domain/limits.ts';
import { namesIn } from '../../domain/people.ts';
import type { Context } from '../context.ts';
import { paint, print, printJson, say, terminalWidth } from '../output/terminal.ts';

const SHOWN_AT_A_TERMINAL = 100;

/** The newest entries, oldest first. Words never quote a description, so only JSON needs them. */
async function newestEntries(
  api: Api,
  id: string,
  { count, isWhole, withItems }: { count: number; isWhole: boolean; withItems: boolean },
): Promise<{ entries: EntryView[]; hasMore: boolean }> {
  let entries: EntryView[] = [];
  const descriptionLength = isWhole ? undefined : 1;
  let next: string | null = null;
  do {
    const limit = Math.min(count - entries.length, LIMITS.pageSize);
    const page: QueryReply<'history'> = await api.query('history', {
      id,
      limit,
      cursor: next ?? undefined,
      descriptionLength,
    });
    const wanted = page.entries.filter(({ kind }) => withItems || kind === 'todo');
    entries = withoutCarriedItems([...entries, ...wanted]);
    ({ next } = page);
  } while (next !== null && entries.length < count);
  return { entries: entries.reverse(), hasMore: next !== null };
}

/** A script gets every change to the todo itself. A person gets the newest, with its comments and the like. */
export async function history(
  context: Context,
  ids: string[],
  { limit }: { limit?: number },
): Promise<void> {
  const { api, clock, wantsJson } = context;
  const todos = await context.todos(ids);
  const isForPerson = !wantsJson && terminalWidth() !== null;
  const count = limit ?? (isForPerson ? SHOWN_AT_A_TERMINAL : Infinity);
  const logs = await Promise.all(
    todos.map(async (todo) => ({
      todo,
      ...(await newestEntries(api, todo.id, { count, isWhole: wantsJson, withItems: isForPerson })),
    })),
  );
  if (wantsJson) {
    printJson(logs.flatMap(({ entries }) => entries));
    return;
  }
  const lists = [
    ...(await api.query('lists')),
    ...(await api.query('lists', { status: 'discarded' })),
  ];
  // A script is given addresses, never names.
  const members = isForPerson ? lists.flatMap((list) => list.members) : [];
  for (const { todo, entries, hasMore } of logs) {
    // Lines are left whole for the terminal to wrap: a cut one would hide what changed.
    const lines = entries.map((entry) => {
      const listName = lists.find(({ id }) => id === entry.listId)?.name ?? 'a list';
      const { name } = whoDid(entry, { members });
      const person = `${name ?? entry.email ?? ''}${viaAgent(entry)}`.trim();
      const who = person === '' ? [] : [paint(person, 'cyan')];
      return [
        paint(exactWhen(entry.at, clock), 'dim'),
        ...who,
        paint(describeEntry(entry, clock, listName, namesIn(lists))),
      ].join('  ');
    });
    print([paint(todo.title, 'bold'), ...lines]);
    if (hasMore && limit === undefined)
      say(`These are the newest ${count}. For more, use --limit.`);
  }
}
