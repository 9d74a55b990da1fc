import * as z from 'zod/mini';
import * as field from '../../domain/catalogue/fields.ts';
import { validate } from '../../domain/catalogue/validate.ts';
import { parseInstant } from '../../domain/dates/when.ts';
import { messageOf } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { FIELD_NAMES } from '../../domain/todo-fields.ts';
import { IMPORT_LIMITS } from '../../domain/transfer.ts';
import { FORMAT } from '../../domain/upgrade.ts';
import type { FileContext, PlainTodo, Warning, WriteContext, Writer } from '../format.ts';
import { Dates } from '../dates/dates.ts';
import { listExtras, orderKey } from '../incoming/extras.ts';
import { quoted, unreadable } from '../unreadable.ts';
import { isObject, JsonCursor, textOf, type JsonObject } from './cursor.ts';

const LIST = z.object({
  id: field.id,
  name: field.name,
  color: z.optional(z.nullable(field.color)),
  order: z.optional(z.union([z.literal(''), orderKey])),
  inbox: z.optional(z.boolean()),
  discardedAt: z.optional(z.nullable(z.string().check(z.refine((at) => parseInstant(at) === at)))),
  extras: z.optional(
    listExtras.check(z.refine((extras) => JSON.stringify(extras).length <= IMPORT_LIMITS.extras)),
  ),
});
/** A filter can outgrow its limit when the lists that it names get longer names. */
const LONGEST_FILTER = LIMITS.filter + LIMITS.filterTerms * (LIMITS.name * 2 + 'list:""'.length);
const FILTER = z.object({ name: field.name, filter: field.text(LONGEST_FILTER) });

const KNOWN = new Set<string>([...FIELD_NAMES, 'list', 'timestamp', 'extras']);

/** One todo to a line, so that the file can be compared and searched. */
export function writeTickoff({ lists, filters }: WriteContext): Writer {
  const rows = (items: readonly object[]): string =>
    `[${items.map((item) => `\n${JSON.stringify(item)}`).join()}\n]`;
  let separator = '';
  return {
    start: () =>
      `{"format":"tickoff","version":${FORMAT},` +
      `\n"lists":${rows(lists.map(({ members, formerNames, ...list }) => list))},` +
      `\n"filters":${rows(filters)},\n"todos":[`,
    todo({ id, listId, serial, extras, ...todo }) {
      const row = `${separator}\n${JSON.stringify({ id, listId, ...todo, extras })}`;
      separator = ',';
      return row;
    },
    end: () => '\n]}\n',
  };
}

function todoOf(record: JsonObject, line: number, dates: Dates): PlainTodo {
  if (!('title' in record)) throw unreadable('This is not a todo: it has no "title"', line);
  const warnings: Warning[] = [];
  const unmapped = (key: string, fault: string): void => {
    const message = `The field ${quoted(key)} ${fault}`;
    warnings.push({ message, kept: `${key}: ${textOf(record[key])}` });
  };
  for (const key in record)
    if (!KNOWN.has(key) && textOf(record[key])) unmapped(key, 'is not known');
  const { repeat = null, tags = [], completed = false } = record;
  if (repeat !== null && !(isObject(repeat) && repeat.rule)) unmapped('repeat', 'has no rule');
  if (tags !== null && !Array.isArray(tags)) unmapped('tags', 'is not an array');
  const isCompleted = /^(true|1)$/i.test(textOf(completed));
  if (!isCompleted && !/^(false|0|)$/i.test(textOf(completed)))
    unmapped('completed', 'is neither true nor false');
  const at = { line, warnings };
  const text = (key: string): string => textOf(record[key]).trim();
  // Ten digits are seconds. Any other number is milliseconds.
  const created =
    text('createdAt') ||
    text('timestamp').replace(/^(?!\d{10}$)\d{1,12}$/, (ms) => ms.padStart(13, '0'));
  // The import checks these as it does for every format, whatever their type.
  const { priority, order, reminders, series, extras } = record as Partial<PlainTodo>;
  const isId = field.isUuid(text('id'));
  return {
    line,
    id: isId ? text('id') : undefined,
    key: isId ? undefined : text('id'),
    priority,
    order,
    reminders,
    series,
    extras,
    parent: text('parentId') || undefined,
    list: text('list') || undefined,
    title: text('title'),
    description: textOf(record.description),
    dueDate: dates.when('due date', text('dueDate'), at),
    startDate: dates.when('start date', text('startDate'), at),
    timeZone: 'timeZone' in record ? text('timeZone') || null : undefined,
    repeat: isObject(repeat) ? (repeat as unknown as PlainTodo['repeat']) : null,
    tags: Array.isArray(tags) ? tags.map(textOf) : [],
    completed: isCompleted,
    completedAt: dates.instant('time of completion', text('completedAt'), at),
    discardedAt: dates.instant('time of discarding', text('discardedAt'), at),
    createdAt: dates.instant('time of creation', created, at),
    updatedAt: dates.instant('time of change', text('updatedAt'), at),
    warnings,
  };
}

function checked<Value>(schema: z.ZodMiniType<Value>, cursor: JsonCursor, what: string): Value {
  const [line, record] = [cursor.line, cursor.object()];
  try {
    return validate(schema, record);
  } catch (error) {
    throw unreadable(`In this ${what}, ${messageOf(error)}`, line);
  }
}

/** An export, or todos as the API gives them: a page, an array or `/pending-todos`. */
export function* readTickoff(text: string, context: FileContext): Generator<PlainTodo> {
  const cursor = new JsonCursor(text);
  const dates = new Dates(text, context);
  if (cursor.peek() !== '{' || !/"(todos|data)"\s*:\s*\[/.test(text)) {
    for (const line of cursor.records()) yield todoOf(cursor.object(), line, dates);
    return;
  }
  const listIds = new Set<string>();
  const homeless: [PlainTodo, string][] = [];
  for (const key of cursor.keys()) {
    if (key === 'todos' || key === 'data') {
      for (const line of cursor.items()) {
        const record = cursor.object();
        const todo = todoOf(record, line, dates);
        const listId = textOf(record.listId).toLowerCase();
        if (listIds.has(listId)) todo.list = listId;
        else homeless.push([todo, listId]);
        yield todo;
      }
    } else if (key === 'lists') {
      for (const line of cursor.items()) {
        const list = checked(LIST, cursor, 'list');
        listIds.add(list.id);
        context.declareList(line, list);
      }
    } else if (key === 'filters') {
      for (const line of cursor.items())
        context.declareFilter(line, checked(FILTER, cursor, 'filter'));
    } else {
      readHeading(key, cursor, context);
    }
  }
  cursor.end();
  // Only now is it certain which lists the file declares: a tool may have reordered its keys.
  for (const [todo, listId] of homeless) if (listIds.has(listId)) todo.list = listId;
}

function readHeading(key: string, cursor: JsonCursor, context: FileContext): void {
  const [line, value] = [cursor.line, textOf(cursor.value())];
  if (
    key === 'version' &&
    !(Number.isInteger(Number(value)) && Number(value) >= 1 && Number(value) <= FORMAT)
  ) {
    const cause = `The file has version ${quoted(value)}, and this Tickoff reads up to version ${FORMAT}. Update Tickoff`;
    throw unreadable(cause, line);
  }
  if (!['format', 'version', 'next', 'success'].includes(key))
    context.warn(line, `The field ${quoted(key)} is not known, and was left out`);
}
