import { hash } from 'node:crypto';
import * as z from 'zod/mini';
import * as field from '../../domain/catalogue/fields.ts';
import { seriesSchema } from '../../domain/catalogue/series.ts';
import type { List } from '../../domain/list.ts';
import type { Todo } from '../../domain/todo.ts';
import { orderKey, todoExtras } from '../incoming/extras.ts';
import type { Kept } from './kept.ts';
import { escapeText, lineOf, plainText, property, textOf, type Component } from './syntax.ts';
import { inputsOf } from '../../domain/todo-fields.ts';

const LIST = 'X-TICKOFF-LIST';
const DETAILS = 'X-TICKOFF-DETAILS';

const instant = field.when.check(z.minLength(11));
/** What iCalendar cannot say exactly: milliseconds, control characters, a day before a time. */
const DETAILS_SCHEMA = z.object({
  list: z.optional(field.name),
  title: z.optional(field.title),
  description: z.optional(field.description),
  tags: z.optional(field.tags),
  ...inputsOf<'dueDate' | 'startDate' | 'timeZone' | 'repeat' | 'reminders'>([
    'dueDate',
    'startDate',
    'timeZone',
    'repeat',
    'reminders',
  ]),
  completedAt: z.optional(instant),
  discardedAt: z.optional(instant),
  createdAt: instant,
  updatedAt: instant,
  order: orderKey,
  series: z.optional(seriesSchema()),
  repeatTime: todoExtras.shape.repeatTime,
  /** The zone that its floating times were read in, or that its start was worked out in. */
  localZone: z.optional(field.timeZone),
});
type Details = z.output<typeof DETAILS_SCHEMA>;

/** Tells whether another program has changed the task, which makes the details stale. */
function sealOf({ properties }: Component): string {
  const lines = properties.map(lineOf).sort();
  return hash('sha1', lines.join('\n'), 'base64url').slice(0, 8);
}

function detailsOf(todo: Todo, kept: Kept | null, { name }: List, localZone: string): Details {
  const { title, description, tags, dueDate, startDate, timeZone, repeat } = todo;
  const isInexact = [title, description, ...tags].some((text) => plainText(text) !== text);
  const isScheduled = [dueDate, startDate, timeZone, repeat].some((value) => value !== null);
  const usesLocalZone = dueDate !== null && startDate !== null && timeZone === null;
  return {
    ...(plainText(name) !== name && { list: name }),
    ...(isInexact && { title, description, tags }),
    ...(isScheduled && { dueDate, startDate, timeZone, repeat }),
    completedAt: todo.completedAt ?? undefined,
    discardedAt: todo.discardedAt ?? undefined,
    createdAt: todo.createdAt,
    updatedAt: todo.updatedAt,
    order: todo.order,
    series: todo.series ?? undefined,
    reminders: todo.reminders ?? (kept?.task.fields.reminders ? null : undefined),
    repeatTime: todo.extras.repeatTime,
    localZone: kept?.task.needsLocalZone
      ? kept.task.zones.local
      : usesLocalZone
        ? localZone
        : undefined,
  };
}

function withoutDetails(master: Component): Component {
  const properties = master.properties.filter(({ name }) => name !== LIST && name !== DETAILS);
  return { ...master, properties };
}

/** For a file, which has to give back the very same todo. */
export function withDetails(
  master: Component,
  todo: Todo,
  kept: Kept | null,
  list: List,
  localZone: string,
): Component {
  const bare = withoutDetails(master);
  const json = JSON.stringify(detailsOf(todo, kept, list, localZone)).replace(
    /[\u007f\ufffe\uffff]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  bare.properties.push(
    property(LIST, escapeText(list.name)),
    property(DETAILS, escapeText(`${sealOf(bare)} ${json}`)),
  );
  return bare;
}

export function takeDetails(master: Component): {
  bare: Component;
  list: string | undefined;
  details: Omit<Details, 'list'> | undefined;
} {
  const bare = withoutDetails(master);
  const written = textOf(master, DETAILS);
  const json = written?.startsWith(`${sealOf(bare)} `) ? written.replace(/^\S+/, '') : null;
  const list = textOf(master, LIST);
  const found = json === null ? undefined : parsed(json);
  if (found === undefined) return { bare, list, details: undefined };
  const { list: exact = '', ...details } = found;
  // The seal leaves the list out, so that one can be named by hand.
  return { bare, list: plainText(exact) === list ? exact : list, details };
}

function parsed(json: string): Details | undefined {
  try {
    return z.safeParse(DETAILS_SCHEMA, JSON.parse(json)).data;
  } catch {
    return undefined;
  }
}
