// When a todo reminds, and whom.
import { isDay, type Instant, type When } from '../dates/when.ts';
import { instantAt } from '../dates/zone.ts';
import type { ReminderChoices } from '../kinds/reminder-settings.ts';
import { roleIn, type List } from '../list.ts';
import { mainDate } from '../main-date.ts';
import { statusOf, type TodoView } from '../todo.ts';
import { MINUTE_MS } from './reminder.ts';
import { type Reminder } from '../todo.ts';
import { isInvitation } from '../membership.ts';

/** A reminder that counts back from a day, which has no time, counts from this hour of it. */
export const HOUR_OF_A_DAY = 9;

/** One person's choices, with the zone that their days are in. */
export type Preferences = ReminderChoices & { timeZone: string };

type Dated = Pick<TodoView, 'dueDate' | 'startDate'>;

/**
 * The one rule for who hears of a todo: its assignee, or without one, every member. Nobody does who
 * has muted its list or not accepted it. An assignee who has not accepted it counts as none.
 */
export function isReminded(
  userId: string,
  todo: TodoView,
  list: List,
  { mutedListIds }: Preferences,
): boolean {
  const isMember = (id: string): boolean =>
    roleIn(list, id) !== undefined && !isInvitation(list, id);
  const isAnothers =
    todo.assigneeId !== null && todo.assigneeId !== userId && isMember(todo.assigneeId);
  return isMember(userId) && !isAnothers && !mutedListIds.includes(todo.listId);
}

export function shifted(instant: Instant, minutes: number): Instant {
  return new Date(Date.parse(instant) + minutes * MINUTE_MS).toISOString();
}

export function startOfCounting(date: When, timeZone: string): Instant {
  return isDay(date) ? instantAt({ day: date, time: `0${HOUR_OF_A_DAY}:00:00` }, timeZone) : date;
}

/** Null for one that counts back from a date which the todo lacks. */
export function timeOfReminder(reminder: Reminder, todo: Dated, timeZone: string): Instant | null {
  if ('at' in reminder) return reminder.at;
  const date = mainDate(todo);
  return date && shifted(startOfCounting(date, timeZone), -reminder.minutesBefore);
}

/** Its own reminders, or else the person's usual ones if it is due at a time. */
export function remindersOf(
  { reminders, dueDate }: Pick<TodoView, 'reminders' | 'dueDate'>,
  usual: Pick<ReminderChoices, 'minutesBefore'>,
): Reminder[] {
  if (reminders !== null) return reminders;
  if (dueDate === null || isDay(dueDate)) return [];
  return usual.minutesBefore.map((minutesBefore) => ({ minutesBefore }));
}

/** A todo that is due on a day, and has no reminders of its own, comes in that day's summary. */
export function isInSummary({ reminders, dueDate }: TodoView): boolean {
  return reminders === null && dueDate !== null && isDay(dueDate);
}

export function summaryTime(day: string, { summaryAt, timeZone }: Preferences): Instant | null {
  return summaryAt && instantAt({ day, time: `${summaryAt}:00` }, timeZone);
}

/** Every moment at which the todo, as it stands, reminds this person. */
export function reminderTimes(todo: TodoView, preferences: Preferences): Instant[] {
  if (statusOf(todo) !== 'pending') return [];
  const times = isInSummary(todo)
    ? [summaryTime(todo.dueDate ?? '', preferences)]
    : remindersOf(todo, preferences).map((each) =>
        timeOfReminder(each, todo, preferences.timeZone),
      );
  return times.filter((time) => time !== null);
}

/** Marks the keys whose moment depends on the reader's zone. They are reckoned in UTC. */
export const LOCAL_KEY = 'local ';

/** What the stores index, so that a todo's own reminders are found by their time. */
export function reminderKeys(todo: TodoView): string[] {
  if (todo.reminders === null || statusOf(todo) !== 'pending') return [];
  const isLocal = isDay(mainDate(todo) ?? '');
  const keys = todo.reminders.flatMap((reminder) => {
    const time = timeOfReminder(reminder, todo, 'UTC');
    return time === null ? [] : [isLocal && !('at' in reminder) ? LOCAL_KEY + time : time];
  });
  return [...new Set(keys)];
}
