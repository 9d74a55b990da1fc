import type { Instant, When } from './dates/when.ts';
import type { SeriesState } from './repeats/exceptions.ts';

export const PRIORITIES = ['none', 'low', 'medium', 'high'] as const;
export type Priority = (typeof PRIORITIES)[number];

export const PRIORITY_MARKS: ReadonlyMap<string, Priority> = new Map([
  ['p1', 'high'],
  ['p2', 'medium'],
  ['p3', 'low'],
]);

export const STATUSES = ['pending', 'completed', 'discarded'] as const;
export type Status = (typeof STATUSES)[number];

export interface Repeat {
  /** An RFC 5545 rule without the `RRULE:` prefix. It starts at the anchor of its series. */
  rule: string;
  from: 'due' | 'completion';
}

/** Whether new dates are for the occurrence at hand, or for all from now on. */
export const SCOPES = ['occurrence', 'series'] as const;
export type Scope = (typeof SCOPES)[number];

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** Stored with a todo and kept through every edit, but not shown by the API. */
export interface Extras {
  /** Where format 1 kept what is now `series.time`. It goes with the next tick. */
  repeatTime?: string;
  /** How often a repeat has moved on since a sync client last uploaded it. */
  restarts?: number;
  /** The `order` that someone last gave it, and the number if that was a sync client. */
  sortNumber?: { number: number | null; order: string };
  /** Its `discardedAt`, if a sync client deleted it. Uploading it then brings it back. */
  withdrawnAt?: string;
  /** A parent that a sync client has named but not uploaded yet. */
  awaitedParentId?: string;
  /** The todo that this is a recovered copy of, and the list that it had left. Erasing follows it. */
  recoveredFrom?: { listId: string; id: string; serial: string };
  /** The CalDAV resource name, where it is not `<id>.ics`. */
  resourceName?: string;
  /** What a foreign client or file brought that has no field here, by format. */
  foreign?: Record<string, Json>;
}

/** A todo as every door shows it. */
export interface TodoView {
  id: string;
  listId: string;
  parentId: string | null;
  title: string;
  description: string;
  priority: Priority;
  dueDate: When | null;
  startDate: When | null;
  timeZone: string | null;
  repeat: Repeat | null;
  tags: string[];
  completed: boolean;
  completedAt: string | null;
  discardedAt: string | null;
  createdAt: string;
  updatedAt: string;
  /** The place in manual order; compare as plain strings. */
  order: string;
  /** Unique and rising as todos are noted. It breaks ties in every sort. */
  serial: string;
  /** Null means each person's usual ones. */
  reminders: Reminder[] | null;
  /** Null while its repeat, if it has one, simply counts from its own dates. */
  series: SeriesState | null;
  /** The member who is to do it. */
  assigneeId: string | null;
  /** The members who take turns: each tick of a repeat assigns it to the next. */
  rotation: string[];
  /** A subtask shows under its parent, whatever its own section. */
  sectionId: string | null;
  /** The todos that have to be done first. They may be in other lists. */
  blockedBy: string[];
}

export interface Todo extends TodoView {
  extras: Extras;
}

export type Schedule = Pick<
  Todo,
  'dueDate' | 'startDate' | 'timeZone' | 'repeat' | 'series' | 'extras'
>;

export function statusOf(todo: TodoView): Status {
  if (todo.discardedAt !== null) return 'discarded';
  return todo.completed ? 'completed' : 'pending';
}

export function viewOf({ extras: _extras, ...view }: Todo): TodoView {
  return view;
}

/** A todo is keyed by list and id, so that a chosen id cannot collide with a stranger's. */
export function todoKey(listId: string, id: string): string {
  return `${listId}/${id}`;
}

/** The id of the parent that it has or waits for. */
export function wantedParentOf({ parentId, extras }: Todo): string | null {
  return parentId ?? extras.awaitedParentId ?? null;
}

/** `minutesBefore` counts from the due date, or from the start of a todo that has none. */
export type Reminder = { minutesBefore: number } | { at: Instant };
