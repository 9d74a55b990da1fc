import type { SortName } from '../../domain/filter/sort.ts';
import { splitByStart } from '../../domain/agenda.ts';
import { plural } from '../../domain/text/plural.ts';
import type { TodoView } from '../../domain/todo.ts';
import { find, hintsFor, showDefaultFilter } from '../choosing/filtered.ts';
import { sortedByKeys } from '../sorting.ts';
import { paint, say, terminalWidth } from '../output/terminal.ts';
import { todoTable, type TableOptions } from '../output/todos.ts';
import type { Context } from '../context.ts';

interface ListFlags {
  all?: boolean;
  discarded?: boolean;
  later?: boolean;
  sort?: SortName[];
  limit?: number | undefined;
}

export async function showTodos(
  context: Context,
  todos: TodoView[],
  ifNone: string,
  { note = '', ...options }: TableOptions & { note?: string } = {},
): Promise<void> {
  showDefaultFilter(context);
  await context.showAll(todos, ifNone, async () => {
    const mayWait = context.isForPerson && todos.some(({ blockedBy }) => blockedBy.length > 0);
    const blocked = new Set(
      (mayWait ? await context.find({ filter: 'is:blocked' }) : []).map(({ id }) => id),
    );
    const lines = await todoTable(todos, await context.api.query('lists'), context.clock, {
      ...options,
      blocked,
    });
    const count = plural(todos.length - (options.coming?.size ?? 0), 'todo');
    const repeats = options.coming?.size
      ? `, and ${plural(options.coming.size, 'later occurrence')}`
      : '';
    return terminalWidth() === null ? lines : [...lines, paint(count + repeats + note, 'dim')];
  });
}

/** The API sorts by one key, and knows nothing of a person's orders. */
async function findSorted(
  context: Context,
  words: string[],
  { all, discarded, sort = ['order'], limit }: ListFlags,
): Promise<TodoView[]> {
  const status = discarded ? 'discarded' : all ? 'all' : undefined;
  const clock = context.isForPerson ? context.clock : null;
  if (sort.length === 1 && (clock === null || !/dueDate|title/.test(sort.join())))
    return find(context, words, { status, sort: sort[0], limit });
  return sortedByKeys(await find(context, words, { status }), sort, clock).slice(0, limit);
}

export async function list(context: Context, words: string[], flags: ListFlags): Promise<void> {
  const { clock } = context;
  const filter = words.join(' ');
  // Whoever searches or asks for more than a list or a tag wants every match.
  const isBrowsing = /^(?:(?:[+@]|list:|tag:)(?:"[^"]*"|\S+)(?: |$))*$/i.test(filter);
  const hides = context.isForPerson && isBrowsing && !(flags.all ?? flags.discarded ?? flags.later);
  // The limit counts what is shown, so with todos to hide it is applied afterwards.
  const isCutLater =
    hides &&
    flags.limit !== undefined &&
    (await find(context, [filter, 'start.after:today'], { limit: 1 })).length > 0;
  const limit = isCutLater ? undefined : flags.limit;
  const found = await findSorted(context, words, {
    ...flags,
    limit,
  });
  const { current, later } = hides ? splitByStart(found, clock) : { current: found, later: [] };

  const hidden = `${later.length} that ${later.length === 1 ? 'starts' : 'start'} later (--later shows all)`;
  const ifNone =
    later.length > 0
      ? `Nothing to do now, and ${hidden}.`
      : words.length > 0 || flags.discarded || context.defaultFilter !== null
        ? 'No todo matches.'
        : 'Nothing to do. Note something with: todo add Buy milk';
  const note = later.length > 0 ? `, and ${hidden}` : '';
  await showTodos(context, current.slice(0, flags.limit), ifNone, { note });
  if (found.length === 0) (await hintsFor(context, words)).forEach(say);
}
