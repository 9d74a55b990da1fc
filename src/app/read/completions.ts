import type { QueryParams, QueryReply } from '../../domain/catalogue/queries.ts';
import type { CompletionView } from '../../domain/catalogue/replies.ts';
import { addDays, type Day, type Instant } from '../../domain/dates/when.ts';
import { startOfDay, today } from '../../domain/dates/zone.ts';
import type { Bound } from '../../domain/filter/condition.ts';
import { LIMITS } from '../../domain/limits.ts';
import { sizeOf } from '../../domain/size.ts';
import { compareText } from '../../domain/text/compare.ts';
import { viewOf, type Todo } from '../../domain/todo.ts';
import { copyFinder } from '../caldav/completed-copies.ts';
import { presentTodos } from '../store.ts';
import { scanCompletions } from './log.ts';
import { scanById } from './rows.ts';
import { scanTodos } from './scan.ts';
import { type Search } from '../store.ts';
import { searchOf, type Selection } from './todos.ts';
import type { View } from './view.ts';

const DEFAULT_DAYS = 14;

function firstOfLast(days: number, view: View): Day {
  return addDays(today(view.clock), 1 - days);
}

function startOf(day: Day, view: View): Bound {
  return { day, instant: startOfDay(day, view.clock.timeZone) };
}

async function completedBetween(view: View, from: Bound, until: Bound | null): Promise<Search> {
  return {
    ...(await searchOf(view, { status: 'completed', sort: '-completedAt' })),
    condition: { kind: 'range', field: 'completedAt', from, until },
  };
}

interface Tick {
  at: Instant;
  todoId: string;
}

/** A repeat stays pending, so only the log knows when it was ticked off. */
async function* repeatTicks(view: View, since: Bound): AsyncGenerator<Tick> {
  const completed = await completedBetween(view, since, null);
  for (const listId of view.listIds) {
    const hasCopy = copyFinder(view, listId, completed);
    // An undo names the time of its tick, so the two are read close together.
    const standing = new Map<string, Tick>();
    let at: Instant | undefined;
    for await (const entry of scanCompletions(view.store, listId, since.instant)) {
      if (entry.kind !== 'todo' || entry.completion === undefined) continue;
      const { todoId, completion } = entry;
      if (entry.command === 'upload-todo' && (await hasCopy(todoId, completion.dueDate))) continue;
      if (completion.at !== at) {
        yield* standing.values();
        standing.clear();
        ({ at } = completion);
      }
      const key = `${todoId} ${completion.dueDate ?? ''}`;
      if (completion.undone) standing.delete(key);
      else standing.set(key, { at, todoId });
    }
    yield* standing.values();
  }
}

function newest<Dated extends { at: Instant }>(all: Dated[], limit: number): Dated[] {
  return all.sort((a, b) => compareText(b.at, a.at)).slice(0, limit);
}

/** The newest completions that fit on a page. */
class Page {
  completions: CompletionView[] = [];

  constructor(private readonly limit: number) {}

  /** False if some did not fit. */
  add(more: { at: Instant; todo: Todo }[]): boolean {
    const all = [...this.completions, ...more.map(({ at, todo }) => ({ at, todo: viewOf(todo) }))];
    let bytes = 0;
    this.completions = newest(all, this.limit).filter(
      (completion) => (bytes += sizeOf(completion)) <= LIMITS.pageBytes,
    );
    return this.completions.length === all.length;
  }
}

export async function completions(
  view: View,
  { days = DEFAULT_DAYS, limit = LIMITS.pageSize }: QueryParams<'completions'>,
): Promise<CompletionView[]> {
  const since = startOf(firstOfLast(days, view), view);
  const page = new Page(limit);
  for await (const todos of scanTodos(view, await completedBetween(view, since, null), limit))
    if (!page.add(todos.map((todo) => ({ at: todo.completedAt ?? todo.updatedAt, todo })))) break;

  let ticks: Tick[] = [];
  for await (const tick of repeatTicks(view, since))
    if (ticks.push(tick) === 2 * limit) ticks = newest(ticks, limit);
  ticks = newest(ticks, limit);
  const ids = [...new Set(ticks.map(({ todoId }) => todoId))];
  const seen = new Set<string>();
  for await (const rows of scanById(view, view.listIds, ids)) {
    const todos = new Map(
      presentTodos(rows)
        .filter(({ id }) => !seen.has(id))
        .map((todo) => [todo.id, todo]),
    );
    for (const id of todos.keys()) seen.add(id);
    page.add(
      ticks.flatMap(({ at, todoId }) => {
        const todo = todos.get(todoId);
        return todo ? [{ at, todo }] : [];
      }),
    );
  }
  return page.completions;
}

export async function stats(
  view: View,
  { days = DEFAULT_DAYS }: QueryParams<'stats'>,
): Promise<QueryReply<'stats'>> {
  const first = firstOfLast(days, view);
  const since = startOf(first, view);
  const perDay: { day: Day; until: Instant; count: number }[] = [];
  for (let from = since; perDay.length < days;) {
    await view.rest();
    const until = startOf(addDays(from.day, 1), view);
    const count = await view.store.countTodos(await completedBetween(view, from, until));
    perDay.push({ day: from.day, until: until.instant, count });
    from = until;
  }
  for await (const { at } of repeatTicks(view, since)) {
    const day = perDay.find(({ until }) => at < until);
    if (day !== undefined) day.count++;
  }

  const count = async (selection: Selection): Promise<number> =>
    view.store.countTodos(await searchOf(view, selection));
  return {
    pending: await count({}),
    completed: await count({ status: 'completed' }),
    overdue: await count({ filter: 'overdue' }),
    dueToday: await count({ filter: 'today' }),
    completions: perDay.map(({ day, count }) => ({ day, count })),
  };
}
