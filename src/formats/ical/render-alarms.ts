// Makes the alarms of a task say what its todo's reminders do, and touches no other.
import { compact, isDay } from '../../domain/dates/when.ts';
import { isSame } from '../../domain/difference.ts';
import type { Dates } from '../../domain/main-date.ts';
import { timeOfSerial } from '../../domain/order.ts';
import type { Reminder } from '../../domain/todo.ts';
import { remindersOf, timeOfReminder } from '../../domain/reminders/times.ts';
import type { Todo } from '../../domain/todo.ts';
import type { Client } from './clients.ts';
import { keptTextOf, type Kept } from './kept.ts';
import { alarmOf, keyOf, reminderOf } from './reminders.ts';
import { property, textOf, withProperty, type Component } from './syntax.ts';
import { versionIn } from './versions.ts';

function isByClock(alarm: Component): boolean {
  return /^\d/.test(textOf(alarm, 'TRIGGER') ?? '');
}

/** Null if the task's alarms are to stay as they are. */
function wantedReminders(todo: Todo, kept: Kept | null, { ringing }: Client): Reminder[] | null {
  if (ringing?.isSilent(todo)) return [];
  // Alarms that a client set by the clock follow the dates by themselves, in the form that it chose.
  const areAsSent = kept !== null && isSame(todo.reminders, kept.task.fields.reminders);
  if (todo.reminders !== null)
    return areAsSent && kept.task.master.components.every(isByClock) ? null : todo.reminders;
  if (ringing === undefined || todo.completed) return null;
  const usual = remindersOf(todo, ringing);
  if (kept === null) return usual;
  const { reminders: sent, dueDate } = kept.task.fields;
  // Format 1 kept a client's alarms without reading them.
  if (sent !== null) return kept.author === undefined ? null : usual;
  // A client that made a task with a time and no alarm has had its say.
  return versionIn(kept.calendar) === undefined && dueDate === todo.dueDate ? null : usual;
}

export function mayHaveAlarms(todo: Todo): boolean {
  const isTimed = todo.dueDate !== null && !isDay(todo.dueDate) && !todo.completed;
  return isTimed || todo.reminders !== null || keptTextOf(todo)?.includes('VALARM') === true;
}

export function withAlarms(
  master: Component,
  todo: Todo,
  dates: Dates,
  kept: Kept | null,
  client: Client,
): Component {
  const wanted = wantedReminders(todo, kept, client);
  if (wanted === null || wanted.length + master.components.length === 0) return master;
  const zones = kept?.task.zones ?? { defined: new Map(), local: client.timeZone };
  const missing = new Map(wanted.map((each) => [keyOf(each, dates), each]));
  const wantedKeys = new Set(missing.keys());
  const staying = master.components.filter((alarm) => {
    // One that counts from the start stays the client's, although the start has moved since.
    const keys = [dates, kept?.task.fields ?? dates].flatMap((then) => {
      const reminder = reminderOf(alarm, then, zones);
      return reminder === null ? [] : keyOf(reminder, dates);
    });
    const key = keys.find((each) => wantedKeys.has(each));
    if (key !== undefined) missing.delete(key);
    return key !== undefined || keys.length === 0;
  });

  // An alarm that is new to the client must not go off for a time that had passed by then.
  const quietUntil =
    [todo.updatedAt, timeOfSerial(todo.serial), client.ringing?.since ?? ''].sort()[2] ?? '';
  const isPast = (reminder: Reminder): boolean =>
    client.ringing !== undefined &&
    (timeOfReminder(reminder, dates, client.timeZone) ?? '~') <= quietUntil;
  // A repeat needs the alarm for its later dates, and a todo's own reminder must be there to be edited.
  const isNeeded = (reminder: Reminder): boolean =>
    !isPast(reminder) || todo.reminders !== null || todo.repeat !== null;
  const added = [...missing.values()].filter(isNeeded);
  const alarms = added.flatMap((reminder) => {
    const alarm = alarmOf(reminder, dates);
    if (isPast(reminder)) alarm?.properties.push(property('ACKNOWLEDGED', compact(quietUntil)));
    return alarm ?? [];
  });
  if (alarms.length === 0 && staying.length === master.components.length) return master;
  // Thunderbird knows only its own form of ACKNOWLEDGED.
  const properties = added.some(isPast)
    ? withProperty(master.properties, property('X-MOZ-LASTACK', compact(quietUntil)))
    : master.properties;
  return { ...master, properties, components: [...staying, ...alarms] };
}
