import { isTimeZone } from '../../domain/dates/zone.ts';
import { TickoffError } from '../../domain/errors.ts';
import type { Extras, Json, Todo } from '../../domain/todo.ts';
import { parse, serialize, type Component } from './syntax.ts';
import { taskIn, type Task } from './task.ts';
import { idOfUid } from './uid.ts';

/** The calendar that a todo last arrived as. Writing the todo changes no more of it than it must. */
export interface Kept {
  calendar: Component;
  task: Task;
  /** The name of the client that sent it. Undefined in format 1, which did not follow exceptions. */
  author: string | undefined;
}

export function keep({ calendar, task, author }: Kept): Json {
  return {
    text: serialize(calendar),
    ...(task.needsLocalZone && { zone: task.zones.local }),
    ...(author !== undefined && { author }),
  };
}

/** The new text has in it all that has happened to the todo so far. */
export function withKept({ restarts, withdrawnAt, ...extras }: Extras, ical: Json): Extras {
  return { ...extras, foreign: { ...extras.foreign, ical } };
}

/** A JSON import can put anything here. */
function keptString({ extras }: Pick<Todo, 'extras'>, name: string): string | undefined {
  const value = ((extras.foreign?.ical ?? {}) as Record<string, unknown>)[name];
  return typeof value === 'string' ? value : undefined;
}

export function keptTextOf(todo: Pick<Todo, 'extras'>): string | undefined {
  return keptString(todo, 'text');
}

export function authorOf(todo: Pick<Todo, 'extras'>): string | undefined {
  return keptString(todo, 'author');
}

/** It is parsed afresh, and ignored unless it is sound. */
export function keptOf(todo: Pick<Todo, 'extras'>): Kept | null {
  const [text, zone, author] = [keptTextOf(todo), keptString(todo, 'zone'), authorOf(todo)];
  if (text === undefined) return null;
  try {
    const [calendar] = parse(text);
    if (calendar === undefined || misplacedIn(calendar) !== undefined) return null;
    const task = taskIn(calendar, zone !== undefined && isTimeZone(zone) ? zone : 'UTC', author);
    return task && { calendar, task, author };
  } catch (error) {
    if (error instanceof TickoffError) return null;
    throw error;
  }
}

/** The name of a component that has no place in the calendar of one task. */
export function misplacedIn(calendar: Component): string | undefined {
  if (calendar.name !== 'VCALENDAR') return calendar.name;
  const within = ({ components }: Component): Component[] =>
    components.flatMap((part) => [part, ...within(part)]);
  return (
    calendar.components.find(({ name }) => !/^(VTODO|VTIMEZONE|X-.+)$/.test(name)) ??
    calendar.components.flatMap(within).find(({ name }) => /^V(TODO|CALENDAR|EVENT)$/.test(name))
  )?.name;
}

export function uidOf(todo: Pick<Todo, 'id' | 'extras'>, kept = keptOf(todo)): string {
  const uid = kept?.task.uid ?? '';
  return uid !== '' && idOfUid(uid) === todo.id ? uid : todo.id;
}
