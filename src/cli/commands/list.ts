import type { SortName } from '../../domain/filter/sort.ts';
import { inDueOrder, splitByStart } from '../../domain/agenda.ts';
import { TickoffError } from '../../domain/errors.ts';
import { hintsOn } from '../../domain/filter/hints.ts';
import { compareNaturally } from '../../domain/text/compare.ts';
import { plural } from '../../domain/text/plural.ts';
import type { TodoView } from '../../domain/todo.ts';
import { UsageError } from '../failure.ts';
import { paint, say, terminalWidth } from '../output/terminal.ts';
import { todoTable, type TableOptions } from '../output/todos.ts';
import type { Context } from '../context.ts';

interface ListFlags {
  all?: boolean;
  discarded?: boolean;
  later?: boolean;
  sort?: SortName;
  limit?: number | undefined;
}

/** Scripts get what the API gives. Hiding and friendlier orders are for a person at a terminal. */
export function isForPerson(context: Context): boolean {
  return !context.wantsJson && terminalWidth() !== null;
}

export async function find(
  context: Context,
  words: string[],
  { all, discarded, sort = 'order', limit }: ListFlags,
): Promise<TodoView[]> {
  const filter = words.join(' ');
  try {
    return await context.find(
      { filter, sort, status: discarded ? 'discarded' : all ? 'all' : undefined },
      limit,
    );
  } catch (error) {
    const position = error instanceof TickoffError ? error.issues[0]?.position : undefined;
    if (position === undefined) throw error;
    const { default: stringWidth } = await import('string-width');
    const pointer = `${' '.repeat(stringWidth(filter.slice(0, position - 1)))}^`;
    const details = [`  ${filter}`, `  ${pointer}`, ...quotingHints(words)];
    throw new UsageError((error as TickoffError).message, details);
  }
}

/** A shell passes `tag:"on the way"` on without its quotes, as one word with spaces in it. */
function quotingHints(words: string[]): string[] {
  return words.flatMap((word) => {
    const [, key, value] = /^([a-z]+:|[+@])([^\s"]+(?: [^\s"():+@]+)+)$/i.exec(word) ?? [];
    return key && value ? `To get quotes past the shell, write '${key}"${value}"'.` : [];
  });
}

export async function showTodos(
  context: Context,
  todos: TodoView[],
  ifNone: string,
  { note = '', ...options }: TableOptions & { note?: string } = {},
): Promise<void> {
  await context.showAll(todos, ifNone, async () => {
    const mayWait = isForPerson(context) && todos.some(({ blockedBy }) => blockedBy.length > 0);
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

/** Sorts by the person's own days, and by the value of numbers in titles. */
async function findForPerson(
  context: Context,
  words: string[],
  flags: ListFlags,
): Promise<TodoView[]> {
  const { sort = 'order', limit } = flags;
  if (!/dueDate|title/.test(sort)) return find(context, words, flags);
  const all = await find(context, words, { ...flags, limit: undefined });
  const sorted = sort.endsWith('title')
    ? all.sort((a, b) => compareNaturally(a.title, b.title))
    : inDueOrder(all, context.clock);
  return (sort.startsWith('-') ? sorted.reverse() : sorted).slice(0, limit);
}

export async function list(context: Context, words: string[], flags: ListFlags): Promise<void> {
  const { clock } = context;
  const filter = words.join(' ');
  // Whoever searches or asks for more than a list or a tag wants every match.
  const isBrowsing = /^(?:(?:[+@]|list:|tag:)(?:"[^"]*"|\S+)(?: |$))*$/i.test(filter);
  const hides =
    isForPerson(context) && isBrowsing && !(flags.all ?? flags.discarded ?? flags.later);
  // The limit counts what is shown, so with todos to hide it is applied afterwards.
  const isCutLater =
    hides &&
    flags.limit !== undefined &&
    (await find(context, [filter, 'start.after:today'], { limit: 1 })).length > 0;
  const limit = isCutLater ? undefined : flags.limit;
  const found = await (isForPerson(context) ? findForPerson : find)(context, words, {
    ...flags,
    limit,
  });
  const { current, later } = hides ? splitByStart(found, clock) : { current: found, later: [] };

  const hidden = `${later.length} that ${later.length === 1 ? 'starts' : 'start'} later (--later shows all)`;
  const ifNone =
    later.length > 0
      ? `Nothing to do now, and ${hidden}.`
      : words.length > 0 || flags.discarded
        ? 'No todo matches.'
        : 'Nothing to do. Note something with: todo add Buy milk';
  const note = later.length > 0 ? `, and ${hidden}` : '';
  await showTodos(context, current.slice(0, flags.limit), ifNone, { note });
  if (found.length > 0) return;
  const scope = { clock, lists: await context.api.query('lists'), savedFilters: [] };
  for (const hint of [...hintsOn(filter, scope), ...quotingHints(words)]) say(hint);
}
