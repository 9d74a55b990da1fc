import type { StepInput } from '../domain/catalogue/commands.ts';
import { parseDatePhrase } from '../domain/dates/phrase.ts';
import type { When } from '../domain/dates/when.ts';
import { isTimeZone, type Clock } from '../domain/dates/zone.ts';
import { chooseList, creationOf } from '../domain/list.ts';
import { repeatFieldsFor } from '../domain/repeats/phrase.ts';
import {
  PRIORITIES,
  PRIORITY_MARKS,
  type Priority,
  type Repeat,
  type Schedule,
  type Scope,
} from '../domain/todo.ts';
import { UsageError } from './failure.ts';
import { newId } from './new-id.ts';
import { listName, type Context } from './context.ts';
import { parseReminder } from '../domain/reminders/phrase.ts';
import type { Reminder } from '../domain/todo.ts';

/** The flags that `add` and `edit` share, as typed. */
export interface FieldFlags {
  title?: string;
  description?: string;
  due?: string;
  start?: string;
  repeat?: string;
  remind?: string[];
  timeZone?: string;
  priority?: string;
  tag?: string[];
  list?: string;
  parent?: string;
  section?: string;
  assignee?: string;
}

export interface EditFlags extends FieldFlags {
  untag?: string[];
  allDay?: boolean;
  scope?: Scope;
  before?: string;
  after?: string;
}

export function isNone(text: string): boolean {
  return ['', 'none'].includes(text.trim().toLowerCase());
}

/** Undefined if the flag was not given, and null for "none". */
export function readWhen(
  name: string,
  text: string | undefined,
  clock: Clock,
): When | null | undefined {
  if (text === undefined) return undefined;
  const when = isNone(text) ? null : parseDatePhrase(text, clock);
  if (when !== null || isNone(text)) return when;
  throw new UsageError(
    `${name} "${text}" is not a date. Try 2031-06-10, "tomorrow 5pm", "next friday" or none.`,
  );
}

export function readTimeZone(text: string | undefined): string | null | undefined {
  return text !== undefined && isNone(text) ? null : text;
}

/** The clock that a typed time is read on. */
export function clockFor({ timeZone }: FieldFlags, clock: Clock): Clock {
  if (timeZone === undefined || isNone(timeZone)) return clock;
  if (!isTimeZone(timeZone))
    throw new UsageError(
      `--time-zone must be an IANA name such as Europe/Berlin, not "${timeZone}".`,
    );
  return { now: clock.now, timeZone, dateOrder: clock.dateOrder };
}

/** A phrase may also settle the due date: "every monday" is first due on one, if no date is set. */
export function readRepeat(
  text: string | undefined,
  dates: Pick<Schedule, 'dueDate' | 'startDate'>,
  clock: Clock,
): { repeat?: Repeat | null; dueDate?: When } {
  if (text === undefined) return {};
  if (isNone(text)) return { repeat: null };
  const [, rule, afterCompletion] = /^(\S*FREQ=\S*)( after completion)?$/i.exec(text.trim()) ?? [];
  if (rule !== undefined) return { repeat: { rule, from: afterCompletion ? 'completion' : 'due' } };
  const phrase = repeatFieldsFor(text, dates, clock);
  if (phrase !== null) return phrase;
  throw new UsageError(
    `--repeat "${text}" is not a repeat. Try "every 2 weeks on mon", FREQ=DAILY;INTERVAL=3 or none.`,
  );
}

/** Undefined if the flag was not given, and null for the person's usual ones. */
export function readReminders(
  texts: string[] | undefined,
  clock: Clock,
): Reminder[] | null | undefined {
  if (texts?.length === 1 && /^(usual|default)$/i.test(texts.join())) return null;
  return texts?.flatMap((text) => {
    const reminder = isNone(text) ? [] : parseReminder(text, clock);
    if (reminder !== null) return reminder;
    throw new UsageError(
      `--remind "${text}" is not a reminder. Try 30m, "2 hours before", "fri 9am", none or usual.`,
    );
  });
}

export function readPriority(text: string | undefined): Priority | undefined {
  if (text === undefined) return undefined;
  const name = text.trim().toLowerCase() || 'none';
  const priority =
    PRIORITIES.find((known) => known === name) ??
    PRIORITY_MARKS.get(name) ??
    PRIORITY_MARKS.get(`p${name}`);
  if (priority !== undefined) return priority;
  throw new UsageError(
    `--priority must be high (p1), medium (p2), low (p3) or none, not "${text}".`,
  );
}

export function readTags(values: readonly string[] = []): string[] {
  return values
    .flatMap((value) => value.split(','))
    .map((tag) => tag.trim().replace(/^@/, ''))
    .filter(Boolean);
}

/** Like +list in quick add, --list makes a list that does not exist yet. */
export async function readPlace(
  context: Context,
  { list, parent }: FieldFlags,
): Promise<{ place: { listId?: string; parentId?: string | null }; creation: StepInput[] }> {
  const parentId =
    parent === undefined ? undefined : isNone(parent) ? null : (await context.todo(parent)).id;
  if (list === undefined) return { place: { parentId }, creation: [] };
  const lists = await context.api.query('lists');
  const chosen = chooseList(lists, listName(list), (named) => named, newId);
  return { place: { listId: chosen.id, parentId }, creation: creationOf(chosen) };
}
