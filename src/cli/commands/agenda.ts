import {
  inAgendaOrder,
  inPressingOrder,
  isInToday,
  splitByStart,
  upcomingDate,
} from '../../domain/agenda.ts';
import { comingOccurrences } from '../../domain/coming-occurrences.ts';
import { addDays } from '../../domain/dates/when.ts';
import { dayOf, today as todayOf } from '../../domain/dates/zone.ts';
import { plural } from '../../domain/text/plural.ts';
import type { TodoView } from '../../domain/todo.ts';
import type { Context } from '../context.ts';
import { find, findAsTyped } from '../choosing/filtered.ts';
import { showTodos } from './list.ts';

/** The todos that match both our own filter and the one that was typed. */
async function findWithin(context: Context, own: string, words: string[]): Promise<TodoView[]> {
  // On its own first, so that a mistake in it is pointed at as it was typed.
  if (words.length > 0) await findAsTyped(context, words, { limit: 1 });
  const filter = words.length === 0 ? own : `(${own}) (${words.join(' ')})`;
  return find(context, [filter], { sort: 'dueDate' });
}

export async function today(context: Context, words: string[]): Promise<void> {
  const { clock } = context;
  const todos = context.isForPerson
    ? (await findWithin(context, 'before:tomorrow or start:any', words)).filter((todo) =>
        isInToday(todo, clock),
      )
    : await findWithin(context, 'before:tomorrow', words);
  await showTodos(context, inAgendaOrder(todos, clock), 'Nothing is due today.');
}

export async function upcoming(
  context: Context,
  words: string[],
  { days }: { days: number },
): Promise<void> {
  const { clock } = context;
  const lastDay = addDays(todayOf(clock), days);
  const due = `after:today before:${addDays(lastDay, 1)}`;
  const ifNone = `Nothing is due in the next ${plural(days, 'day')}.`;
  if (!context.isForPerson) {
    return showTodos(context, inAgendaOrder(await findWithin(context, due, words), clock), ifNone);
  }
  const found = await findWithin(context, `${due} or start.after:today or is:repeating`, words);
  const coming = new Set(found.flatMap((todo) => comingOccurrences(todo, clock, lastDay)));
  const todos = [...found, ...coming].filter((todo) => {
    const date = upcomingDate(todo, clock);
    return date !== null && dayOf(date, clock.timeZone) <= lastDay;
  });
  const sorted = inAgendaOrder(todos, clock, (todo) => upcomingDate(todo, clock));
  await showTodos(context, sorted, ifNone, { coming, isFlat: coming.size > 0 });
}

export async function next(
  context: Context,
  words: string[],
  { limit }: { limit?: number },
): Promise<void> {
  const { clock } = context;
  const available = await findWithin(context, 'is:available', words);
  // Parents that have not started hold back their subtasks, whether or not they match the filter.
  const waiting = await context.find({ filter: 'start.after:today' });
  const { current } = splitByStart([...available, ...waiting], clock);
  const isCurrent = new Set(current);
  const todos = inPressingOrder(
    available.filter((todo) => isCurrent.has(todo)),
    clock,
  );
  const shown = todos.slice(0, limit ?? (context.isForPerson ? 10 : undefined));
  const rest = todos.length - shown.length;
  const note = rest > 0 ? `, and ${rest} less pressing (--limit shows more)` : '';
  await showTodos(context, shown, 'Nothing can be done now.', { note, isFlat: true });
}
