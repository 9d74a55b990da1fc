import type { SortName } from '../../domain/filter/sort.ts';
import { listNamedBy } from '../../domain/filter/terms.ts';
import { tokenize } from '../../domain/filter/tokens.ts';
import { addDays } from '../../domain/dates/when.ts';
import { today as todayOf } from '../../domain/dates/zone.ts';
import { TickoffError } from '../../domain/errors.ts';
import { inAgendaOrder } from '../../domain/outline.ts';
import { plural } from '../../domain/text/plural.ts';
import type { TodoView } from '../../domain/todo.ts';
import { UsageError } from '../failure.ts';
import { paint, say, terminalWidth } from '../output/terminal.ts';
import { todoTable } from '../output/todos.ts';
import type { Context } from '../context.ts';

interface ListFlags {
  all?: boolean;
  discarded?: boolean;
  sort?: SortName;
  limit?: number;
}

async function find(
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

/** Why a filter may have matched nothing. */
async function hintsOn(context: Context, words: string[]): Promise<string[]> {
  const hints: string[] = [];
  for (const name of tokenize(words.join(' ')).flatMap((token) => listNamedBy(token) ?? []))
    if (!(await context.findList(name))) hints.push(`There is no list "${name}".`);
  return [...hints, ...quotingHints(words)];
}

async function showTodos(context: Context, todos: TodoView[], ifNone: string): Promise<void> {
  await context.showAll(todos, ifNone, async () => {
    const lines = await todoTable(todos, await context.api.query('lists'), context.clock);
    return terminalWidth() === null
      ? lines
      : [...lines, paint(plural(todos.length, 'todo'), 'dim')];
  });
}

export async function list(context: Context, words: string[], flags: ListFlags): Promise<void> {
  const ifNone =
    words.length > 0 || flags.discarded
      ? 'No todo matches.'
      : 'Nothing to do. Note something with: todo add Buy milk';
  const todos = await find(context, words, flags);
  await showTodos(context, todos, ifNone);
  if (todos.length === 0) for (const hint of await hintsOn(context, words)) say(hint);
}

async function agenda(
  context: Context,
  days: string,
  words: string[],
  ifNone: string,
): Promise<void> {
  // On its own first, so that a mistake in it is pointed at as it was typed.
  if (words.length > 0) await find(context, words, { limit: 1 });
  const filter = words.length === 0 ? days : `${days} (${words.join(' ')})`;
  await showTodos(
    context,
    inAgendaOrder(await find(context, [filter], { sort: 'dueDate' }), context.clock),
    ifNone,
  );
}

export function today(context: Context, words: string[]): Promise<void> {
  return agenda(context, 'before:tomorrow', words, 'Nothing is due today.');
}

export function upcoming(
  context: Context,
  words: string[],
  { days }: { days: number },
): Promise<void> {
  const end = addDays(todayOf(context.clock), days + 1);
  return agenda(
    context,
    `after:today before:${end}`,
    words,
    `Nothing is due in the next ${plural(days, 'day')}.`,
  );
}
