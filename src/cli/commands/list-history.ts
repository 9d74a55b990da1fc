import { describeActivity, whoDid } from '../../domain/activity.ts';
import { exactWhen } from '../../domain/dates/describe.ts';
import { todoIdOf, viaAgent, withoutCarriedItems } from '../../domain/history.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Context } from '../context.ts';
import { Failure } from '../failure.ts';
import { newId } from '../new-id.ts';
import { table } from '../output/table.ts';
import { say } from '../output/terminal.ts';
import { shortId } from '../output/todos.ts';

export async function showListHistory(
  context: Context,
  name: string,
  { limit }: { limit: number },
): Promise<void> {
  const { api, clock } = context;
  const list = (await context.findList(name)) ?? (await context.list(name));
  const { entries } = await api.query('list-history', { list: list.id, limit });
  await context.showAll(entries, 'Nothing has happened in it yet.', () =>
    table(
      [
        { title: 'When' },
        { title: 'Who', narrowest: 10 },
        { title: 'ID' },
        { title: 'Todo', narrowest: 16 },
        { title: 'What', narrowest: 20 },
      ],
      withoutCarriedItems(entries).map((entry) => [
        { text: exactWhen(entry.at, clock), style: 'dim' },
        `${whoDid(entry, list).name ?? entry.email ?? ''}${viaAgent(entry)}`.trim(),
        { text: shortId(todoIdOf(entry) ?? ''), style: 'dim' },
        entry.title ?? '',
        describeActivity(entry, list, clock),
      ]),
    ),
  );
  if (!context.wantsJson && list.role === 'owner' && entries.some(({ isGone }) => isGone))
    say('To get back a copy of what was taken out: todo lists recover <list> <id>');
}

export async function recoverTodo(context: Context, name: string, idPrefix: string): Promise<void> {
  const list = await context.list(name);
  const ids: string[] = [];
  let cursor: string | undefined;
  do {
    const page = await context.api.query('list-history', {
      list: list.id,
      limit: LIMITS.pageSize,
      cursor,
    });
    for (const { todoId, isGone } of page.entries)
      if (isGone && todoId?.startsWith(idPrefix.toLowerCase())) ids.push(todoId);
    cursor = page.next ?? undefined;
  } while (cursor !== undefined);
  const [id] = ids;
  if (id === undefined) {
    throw new Failure(
      `No todo with an id that begins with "${idPrefix}" was taken out of "${list.name}". "todo lists history" shows them.`,
    );
  }
  if (ids.length > 1)
    throw new Failure(
      `"${idPrefix}" is ambiguous. It could be:`,
      ids.map((each) => `  ${each}`),
    );
  const copy = { id: newId() };
  await context.api.command('recover-todo', { id, listId: list.id, newId: copy.id });
  await context.report('Recovered', [copy]);
}
