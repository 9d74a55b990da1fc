// A todo's reminders as alarms, and a client's alarms as reminders.
import { compact, DAY_MS, isDay, parseInstant, type Instant } from '../../domain/dates/when.ts';
import { startOfDay } from '../../domain/dates/zone.ts';
import { LIMITS } from '../../domain/limits.ts';
import { mainDate, type Dates } from '../../domain/main-date.ts';
import { MINUTE_MS } from '../../domain/reminders/reminder.ts';
import { type Reminder } from '../../domain/todo.ts';
import { startOfCounting } from '../../domain/reminders/times.ts';
import { component, first, parameter, property, textOf, type Component } from './syntax.ts';
import { readDuration, readTime, type Zones } from './times.ts';
import { compareText } from '../../domain/text/compare.ts';

/** An alarm by place has a dummy time in 1976. */
const EARLIEST_REAL_TIME = '1980';

/** Alarms by place, and those with which a client snoozes another, are its own affair. */
function isPlain(alarm: Component): boolean {
  const isSpecial = alarm.properties.some(({ name }) =>
    /^(RELATED-TO|(X-APPLE-)?PROXIMITY)$/.test(name),
  );
  return alarm.name === 'VALARM' && !isSpecial && textOf(alarm, 'ACTION')?.trim() !== 'NONE';
}

/** iCalendar counts from a day's midnight, and Tickoff from its morning. */
function minutesIntoDay(date: string): number {
  return (Date.parse(startOfCounting(date, 'UTC')) - Date.parse(date)) / MINUTE_MS;
}

function fixedAt(at: Instant | null, dates: Dates): Reminder | null {
  if (at === null || isDay(at) || at < EARLIEST_REAL_TIME) return null;
  // Apple writes "at the due time" in this way, and it should follow the due time.
  return compact(at) === compact(mainDate(dates) ?? '') ? { minutesBefore: 0 } : { at };
}

/** Null for an alarm that no reminder can stand for. It is kept and served all the same. */
export function reminderOf(alarm: Component, dates: Dates, zones: Zones): Reminder | null {
  const [trigger, main] = [first(alarm, 'TRIGGER'), mainDate(dates)];
  if (trigger === undefined || !isPlain(alarm)) return null;
  const value = trigger.value.trim();
  const length = readDuration({ ...trigger, value: value.replace(/^-/, '') });
  if (length === null) return fixedAt(readTime(trigger, zones)?.when ?? null, dates);
  if (main === null || length > 400 * DAY_MS) return null;
  const offset = value.startsWith('-') ? -length : length;
  const isFromEnd = parameter(trigger, 'RELATED')?.toUpperCase() === 'END';
  const from = (isFromEnd ? null : dates.startDate) ?? main;
  if (from !== main) {
    const start = Date.parse(isDay(from) ? startOfDay(from, zones.local) : from);
    return fixedAt(parseInstant(new Date(start + offset).toISOString()), dates);
  }
  const minutesBefore = minutesIntoDay(main) + Math.round(-offset / MINUTE_MS);
  return minutesBefore >= 0 && minutesBefore <= LIMITS.minutesBefore ? { minutesBefore } : null;
}

/** Null if it has none: such a task reminds as usual. */
export function readReminders(
  { components }: Component,
  dates: Dates,
  zones: Zones,
): Reminder[] | null {
  const found = components.flatMap((alarm) => reminderOf(alarm, dates, zones) ?? []);
  const distinct = new Map(found.map((each) => [keyOf(each, dates), each]));
  // Sorted, because a client may send its alarms back in any order.
  const sorted = [...distinct].sort(([a], [b]) => compareText(a, b)).map(([, each]) => each);
  return found.length === 0 ? null : sorted.slice(0, LIMITS.remindersPerTodo);
}

/** Equal for two reminders that a client cannot tell apart. */
export function keyOf(reminder: Reminder, dates: Dates): string {
  const plain = 'at' in reminder ? (fixedAt(reminder.at, dates) ?? reminder) : reminder;
  return 'at' in plain ? compact(plain.at) : String(plain.minutesBefore);
}

/** Null for a reminder that counts back from a date which the todo lacks. */
export function alarmOf(reminder: Reminder, dates: Dates): Component | null {
  const main = mainDate(dates);
  const alarm = (value: string, parameters: string): Component =>
    component('VALARM', [
      property('ACTION', 'DISPLAY'),
      // Not the title, which would go stale in a client's copy of the alarm.
      property('DESCRIPTION', 'Reminder'),
      property('TRIGGER', value, parameters),
    ]);
  if ('at' in reminder) return alarm(compact(reminder.at), ';VALUE=DATE-TIME');
  if (main === null) return null;
  const minutes = minutesIntoDay(main) - reminder.minutesBefore;
  const length = minutes === 0 ? 'PT0S' : `${minutes < 0 ? '-' : ''}PT${Math.abs(minutes)}M`;
  return alarm(length, dates.dueDate === null ? '' : ';RELATED=END');
}
