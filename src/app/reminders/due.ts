// What has fallen due for one person. Nothing is queued ahead: it is decided now, from the todos
// as they stand, so one that was completed, moved or unshared meanwhile says nothing.
import { chunksOf } from '../../domain/chunks.ts';
import { addDays, type Instant } from '../../domain/dates/when.ts';
import { dayOf } from '../../domain/dates/zone.ts';
import type { Bound } from '../../domain/filter/condition.ts';
import { itemsOfKind } from '../../domain/kinds/items.ts';
import { reminderChoicesIn } from '../../domain/kinds/reminder-settings.ts';
import { LIMITS } from '../../domain/limits.ts';
import { inboxIdOf } from '../../domain/list.ts';
import { mainDate } from '../../domain/main-date.ts';
import {
  isInSummary,
  isReminded,
  LOCAL_KEY,
  reminderTimes,
  shifted,
  summaryTime,
  type Preferences,
} from '../../domain/reminders/times.ts';
import { compareText } from '../../domain/text/compare.ts';
import { statusOf, todoKey, type Todo } from '../../domain/todo.ts';
import { SLICE } from '../read/log.ts';
import { todoAsOf } from '../read/past.ts';
import { scanById } from '../read/rows.ts';
import { scanTodos } from '../read/scan.ts';
import type { View } from '../read/view.ts';
import { presentTodos } from '../store.ts';

export interface DueReminder {
  at: Instant;
  todo: Todo;
  reason: 'reminder' | 'summary' | 'snooze';
}

/** `after` is left out and `until` is included. */
export interface Period {
  after: Instant;
  until: Instant;
}

/** No zone is further from UTC. */
const ZONE_REACH_MINUTES = 15 * 60;

/** They hold for an app too whose token does not cover the Inbox, where they are kept. */
export async function preferencesOf(view: View): Promise<Preferences> {
  const listIds = [inboxIdOf(view.caller.userId)];
  const choices = reminderChoicesIn(
    await view.store.findItems({ listIds, kinds: ['reminder-settings'] }),
  );
  return { ...choices, timeZone: choices.timeZone ?? view.clock.timeZone };
}

/** In order of time. A period may reach into the future, to learn when to look again. */
export async function dueReminders(view: View, wanted: Period): Promise<DueReminder[]> {
  const oldest = shifted(view.clock.now, -LIMITS.reminderDaysLate * 1440);
  const period = { ...wanted, after: wanted.after < oldest ? oldest : wanted.after };
  if (period.until <= period.after) return [];
  const preferences = await preferencesOf(view);
  const lists = new Map(view.lists.map((list) => [list.id, list]));
  const wasSet = settingCheck(view, preferences);
  const seen = new Set<string>();
  const due = await snoozesIn(view, period);
  for await (const todos of candidates(view, preferences, period)) {
    for (const todo of todos) {
      const [key, list] = [todoKey(todo.listId, todo.id), lists.get(todo.listId)];
      if (seen.has(key) || !list || !isReminded(view.caller.userId, todo, list, preferences))
        continue;
      seen.add(key);
      for (const at of new Set(reminderTimes(todo, preferences))) {
        if (isWithin(at, period) && (await wasSet(todo, at)))
          due.push({ at, todo, reason: isInSummary(todo) ? 'summary' : 'reminder' });
      }
    }
  }
  return due.sort((a, b) => compareText(placeOf(a), placeOf(b)));
}

/** Sorts as `dueReminders` does, and begins with the time. */
export function placeOf({ at, todo }: DueReminder): string {
  return `${at} ${todo.serial}`;
}

/** A todo with several reminders in a period that was missed needs saying only once. */
export function oncePerTodo(due: readonly DueReminder[]): DueReminder[] {
  return [...new Map(due.map((each) => [todoKey(each.todo.listId, each.todo.id), each])).values()];
}

function isWithin(at: Instant, { after, until }: Period): boolean {
  return at > after && at <= until;
}

/** At least every todo that reminds in the period, each found by an index. */
async function* candidates(
  view: View,
  preferences: Preferences,
  { after, until }: Period,
): AsyncGenerator<Todo[]> {
  const dueBetween = (from: Bound, before: Bound): AsyncGenerator<Todo[]> =>
    scanTodos(view, {
      listIds: view.listIds,
      statuses: ['pending'],
      condition: { kind: 'range', field: 'dueDate', from, until: before },
      sort: { field: 'dueDate', descending: false },
      after: null,
    });
  for (const minutes of preferences.minutesBefore) {
    // Given as the day too, an instant keeps the stretch of the index that is read short.
    const [from, before] = [shifted(after, minutes), shifted(until, minutes + 1)];
    yield* dueBetween({ day: from, instant: from }, { day: before, instant: before });
  }
  const { timeZone } = preferences;
  for (let day = dayOf(after, timeZone); day <= dayOf(until, timeZone); day = addDays(day, 1)) {
    const at = summaryTime(day, preferences);
    if (at !== null && isWithin(at, { after, until }))
      yield* dueBetween({ day, instant: day }, { day: `${day} `, instant: `${day} ` });
  }
  const local = (at: Instant, side: number): string =>
    LOCAL_KEY + shifted(at, side * ZONE_REACH_MINUTES);
  for (const [from, to] of [
    [after, until],
    [local(after, -1), local(until, 1)],
  ] as const) {
    const ids = await view.store.todoIdsByReminder(view.listIds, from, to);
    for (const chunk of chunksOf(ids, SLICE)) {
      for await (const rows of scanById(view, view.listIds, chunk)) yield presentTodos(rows);
      await view.rest();
    }
  }
}

/**
 * Whether a reminder was already set when its time came. One that arrived later, by an import, an
 * undo or an edit, stays silent. The todo's history says, if its list has changed since.
 */
function settingCheck(
  { store, active, clock }: View,
  preferences: Preferences,
): (todo: Todo, at: Instant) => Promise<boolean> {
  const lastChanges = new Map<string, Instant>();
  return async ({ listId, id }, at) => {
    if (at > clock.now) return true;
    if (!lastChanges.has(listId)) {
      const position = active.find(({ list }) => list.id === listId)?.position ?? 1;
      const last = await store.entries(listId, position - 1, 2);
      // A second entry means that others are writing, so the history has to be asked.
      lastChanges.set(listId, (last.length === 1 && last[0]?.at) || '~');
    }
    if ((lastChanges.get(listId) ?? '~') <= at) return true;
    const [row] = await store.todosById([listId], [id]);
    const then = row && (await todoAsOf(store, row, (entry) => entry.at <= at));
    return then?.wasThere === true && reminderTimes(then.todo, preferences).includes(at);
  };
}

/** The person asked for these, so they come from a muted list too. */
async function snoozesIn(view: View, period: Period): Promise<DueReminder[]> {
  const snoozes = itemsOfKind(await view.ownItems(), 'snooze').filter(({ until }) =>
    isWithin(until, period),
  );
  if (snoozes.length === 0) return [];
  const ids = snoozes.map(({ id }) => id);
  const todos = presentTodos(await view.store.todosById(view.listIds, ids));
  return snoozes.flatMap(({ id, until, occurrence }): DueReminder[] => {
    const todo = view.preferred(todos.filter((each) => each.id === id));
    const stands = todo && statusOf(todo) === 'pending' && mainDate(todo) === occurrence;
    return stands ? [{ at: until, todo, reason: 'snooze' }] : [];
  });
}
