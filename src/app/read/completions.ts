import type { QueryParams, QueryReply } from '../../domain/catalogue/queries.ts';
import type { CompletionView } from '../../domain/catalogue/replies.ts';
import { addDays, type Day } from '../../domain/dates/when.ts';
import { dayOf, startOfDay, today } from '../../domain/dates/zone.ts';
import { LIMITS } from '../../domain/limits.ts';
import { compareText } from '../../domain/text/compare.ts';
import { viewOf } from '../../domain/todo.ts';
import { withoutCopiedTicks } from '../caldav/completed-copies.ts';
import { presentTodos } from '../store.ts';
import { scanTodos, type Search } from './scan.ts';
import { searchOf, type Selection } from './todos.ts';
import type { View } from './view.ts';

const DEFAULT_DAYS = 14;

function firstOfLast(days: number, view: View): Day {
  return addDays(today(view.clock), 1 - days);
}

async function completedSince(view: View, day: Day): Promise<Search> {
  const from = { day, instant: startOfDay(day, view.clock.timeZone) };
  return {
    ...(await searchOf(view, { status: 'completed', sort: '-completedAt' })),
    condition: { kind: 'range', field: 'completedAt', from, until: null },
  };
}

/** A repeat stays pending, so only the log knows when it was ticked off. */
async function repeatCompletions(view: View, day: Day): Promise<{ todoId: string; at: string }[]> {
  const entries = await view.store.entriesWithCompletion(
    view.listIds,
    startOfDay(day, view.clock.timeZone),
  );
  const counted = await withoutCopiedTicks(view, entries, await completedSince(view, day));
  const all = counted.flatMap((entry) =>
    entry.kind === 'todo' && entry.completion
      ? [{ todoId: entry.todoId, ...entry.completion }]
      : [],
  );
  const keyOf = ({ todoId, at, dueDate }: (typeof all)[number]): string =>
    [todoId, at, dueDate].join();
  const undone = new Set(all.filter(({ undone }) => undone).map(keyOf));
  return all.filter((completion) => !undone.has(keyOf(completion)));
}

export async function completions(
  view: View,
  { days = DEFAULT_DAYS, limit = LIMITS.pageSize }: QueryParams<'completions'>,
): Promise<CompletionView[]> {
  const newestFirst = (a: { at: string }, b: { at: string }): number => compareText(b.at, a.at);
  const day = firstOfLast(days, view);
  const done = await view.store.findTodos({ ...(await completedSince(view, day)), limit });
  const repeats = (await repeatCompletions(view, day)).sort(newestFirst).slice(0, limit);
  const rows = await view.store.todosById(view.listIds, [
    ...new Set(repeats.map(({ todoId }) => todoId)),
  ]);
  const todos = new Map(presentTodos(rows).map((todo) => [todo.id, viewOf(todo)]));
  return [
    ...done.map(({ todo }) => ({ at: todo.completedAt ?? todo.updatedAt, todo: viewOf(todo) })),
    ...repeats.flatMap(({ at, todoId }) => {
      const todo = todos.get(todoId);
      return todo ? [{ at, todo }] : [];
    }),
  ]
    .sort(newestFirst)
    .slice(0, limit);
}

export async function stats(
  view: View,
  { days = DEFAULT_DAYS }: QueryParams<'stats'>,
): Promise<QueryReply<'stats'>> {
  const first = firstOfLast(days, view);
  const perDay = new Map(Array.from({ length: days }, (_, index) => [addDays(first, index), 0]));
  const tally = (at: string): void => {
    const day = dayOf(at, view.clock.timeZone);
    const count = perDay.get(day);
    if (count !== undefined) perDay.set(day, count + 1);
  };
  for await (const page of scanTodos(view, await completedSince(view, first))) {
    for (const todo of page) tally(todo.completedAt ?? todo.updatedAt);
  }
  for (const { at } of await repeatCompletions(view, first)) tally(at);

  const count = async (selection: Selection): Promise<number> =>
    view.store.countTodos(await searchOf(view, selection));
  return {
    pending: await count({}),
    completed: await count({ status: 'completed' }),
    overdue: await count({ filter: 'overdue' }),
    dueToday: await count({ filter: 'today' }),
    completions: [...perDay].map(([day, count]) => ({ day, count })),
  };
}
