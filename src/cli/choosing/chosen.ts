// The todos that a command is to work on: those named, those that --where finds, or one that is picked.
import { inAgendaOrder } from '../../domain/agenda.ts';
import { LIMITS } from '../../domain/limits.ts';
import { plural } from '../../domain/text/plural.ts';
import { statusOf, type Status, type TodoView } from '../../domain/todo.ts';
import type { Context } from '../context.ts';
import { Failure, UsageError } from '../failure.ts';
import { paint, print, say } from '../output/terminal.ts';
import { shortId, todoTable } from '../output/todos.ts';
import { find, hintsFor, showDefaultFilter } from './filtered.ts';

const MOST_PREVIEWED = 15;

export interface ChoiceFlags {
  where?: string;
  yes?: boolean;
  /** False for --no-context. */
  context?: boolean;
}

interface Purpose {
  /** As in "Tick off 3 todos?" */
  verb: string;
  /** A title is looked for in this order, and the picker offers the first. */
  statuses: [Status, ...Status[]];
  /** --where and the picker pass over the others. */
  suits?: (todo: TodoView) => boolean;
}

export function requireStatus(todo: TodoView, allowed: Status[]): void {
  const status = statusOf(todo);
  if (allowed.includes(status)) return;
  throw new Failure(`${shortId(todo.id)} "${todo.title}" is ${status}, so nothing was changed.`);
}

/** Pending ones, unless the command is for others or the filter asks for them. */
async function suitable(context: Context, words: string[], purpose: Purpose): Promise<TodoView[]> {
  const { statuses, suits = () => true } = purpose;
  const status = statuses.length === 1 ? statuses[0] : undefined;
  const found = await find(context, words, { status });
  showDefaultFilter(context);
  return found.filter((todo) => statuses.includes(statusOf(todo)) && suits(todo));
}

async function picked(context: Context, purpose: Purpose): Promise<TodoView> {
  if (!context.mayAsk)
    throw new UsageError("missing required argument 'id'", ['Add --help to see how it is used.']);
  const { verb, statuses } = purpose;
  const found = await suitable(context, [], purpose);
  if (found.length === 0) throw new Failure(`There is nothing to ${verb.toLowerCase()}.`);
  const todos =
    statuses[0] === 'pending'
      ? inAgendaOrder(found, context.clock)
      : found.sort((a, b) => Date.parse(b.updatedAt) - Date.parse(a.updatedAt));
  return (await import('./picker.ts')).pickTodo(context, `${verb} which todo?`, todos);
}

async function matching(context: Context, filter: string, purpose: Purpose): Promise<TodoView[]> {
  // An unset shell variable must not mean everything.
  if (filter.trim() === '')
    throw new UsageError('--where needs a filter. For all, use is:pending.');
  const found = await suitable(context, [filter], purpose);
  const lists = await context.api.query('lists');
  const open = lists.filter(({ role, invitedBy }) => role !== 'viewer' && !invitedBy);
  const todos = found.filter(({ listId }) => open.some(({ id }) => id === listId));
  if (todos.length < found.length)
    say(`Leaving out ${plural(found.length - todos.length, 'todo')} that you cannot change.`);
  if (todos.length === 0)
    throw new Failure(
      'No todo matches, so nothing was changed.',
      await hintsFor(context, [filter]),
    );
  if (todos.length > LIMITS.commandsAtOnce) {
    throw new Failure(
      `${todos.length} todos match, and at most ${LIMITS.commandsAtOnce} can be changed at once. Narrow the filter.`,
    );
  }
  context.askFirst(async () => {
    const shown = todos.slice(0, MOST_PREVIEWED);
    print(await todoTable(shown, lists, context.clock));
    if (shown.length < todos.length) print(paint(`and ${todos.length - shown.length} more`, 'dim'));
    return `${purpose.verb} ${plural(todos.length, 'todo')}?`;
  });
  return todos;
}

export async function chosen(
  context: Context,
  typed: string[],
  { where }: ChoiceFlags,
  purpose: Purpose,
): Promise<TodoView[]> {
  if (where !== undefined) {
    if (typed.length === 0) return matching(context, where, purpose);
    throw new UsageError(
      `Name todos or use --where, not both. A filter of several words needs quotes: --where '${[where, ...typed].join(' ')}'`,
    );
  }
  if (typed.length === 0) return [await picked(context, purpose)];
  const todos = await context.todos(typed, purpose.statuses);
  for (const todo of todos) requireStatus(todo, purpose.statuses);
  return todos;
}
