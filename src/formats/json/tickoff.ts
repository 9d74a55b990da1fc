import * as z from 'zod/mini';
import * as field from '../../domain/catalogue/fields.ts';
import { validate } from '../../domain/catalogue/validate.ts';
import { parseInstant } from '../../domain/dates/when.ts';
import { messageOf } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { FIELD_NAMES } from '../../domain/todo-fields.ts';
import { IMPORT_LIMITS } from '../../domain/transfer.ts';
import { FORMAT } from '../../domain/upgrade.ts';
import type { FileContext, PlainTodo, Warning } from '../format.ts';
import { Dates } from '../dates/dates.ts';
import { listExtras, orderKey } from '../incoming/extras.ts';
import { quoted, unreadable } from '../unreadable.ts';
import { isObject, JsonCursor, textOf, type JsonObject } from './cursor.ts';
import { JsonNode } from './walk.ts';

const LIST = z.object({
  id: field.id,
  name: field.name,
  color: z.optional(z.nullable(field.color)),
  order: z.optional(z.union([z.literal(''), orderKey])),
  inbox: z.optional(z.boolean()),
  sections: z.optional(z.array(z.object({ id: field.id, name: field.name }))),
  discardedAt: z.optional(z.nullable(z.string().check(z.refine((at) => parseInstant(at) === at)))),
  extras: z.optional(
    listExtras.check(z.refine((extras) => JSON.stringify(extras).length <= IMPORT_LIMITS.extras)),
  ),
});
/** A filter can outgrow its limit when the lists that it names get longer names. */
const LONGEST_FILTER = LIMITS.filter + LIMITS.filterTerms * (LIMITS.name * 2 + 'list:""'.length);
const FILTER = z.object({ name: field.name, filter: field.text(LONGEST_FILTER) });

const KNOWN = new Set<string>([
  ...FIELD_NAMES,
  'list',
  'timestamp',
  'extras',
  'section',
  'assignee',
  'comments',
  'attachments',
]);

function belongingsOf(
  node: JsonNode,
  unmapped: (key: string, fault: string) => void,
): Partial<PlainTodo> {
  const items = (key: string, needed: string): JsonNode[] => {
    const all = node.items(key);
    const isSound = all.length > 0 && all.every((item) => item.at(needed).value !== undefined);
    if (!isSound && !/^(\[\])?$/.test(node.text(key))) unmapped(key, 'is not known');
    return isSound ? all : [];
  };
  return {
    section: node.text('section'),
    assignees: [node.text('assignee') || node.text('assigneeId')],
    turns: node.texts('rotation'),
    blockers: node.texts('blockedBy'),
    comments: items('comments', 'text').map((comment) => ({
      text: textOf(comment.at('text').value),
      author: comment.text('author'),
      createdAt: comment.text('createdAt'),
      editedAt: comment.text('editedAt'),
    })),
    files: items('attachments', 'fileName').map((file) => ({
      name: file.text('fileName'),
      path: file.text('file'),
      createdAt: file.text('createdAt'),
    })),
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
    ...belongingsOf(new JsonNode(record, line, []), unmapped),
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
export function* readTickoff(text: string, context: FileContext): Generator<PlainTodo | null> {
  const cursor = new JsonCursor(text);
  const dates = new Dates(text, context);
  if (cursor.peek() !== '{' || !/"(todos|data)"\s*:\s*\[/.test(text)) {
    for (const line of cursor.records()) yield todoOf(cursor.object(), line, dates);
    return;
  }
  // The lists come first, wherever they stand: a tool may have reordered the keys.
  const sectionNames = new Map<string, Map<string, string>>();
  const first = new JsonCursor(text);
  for (const key of /"lists"\s*:/.test(text) ? first.keys() : []) {
    if (first.peek() !== '[') first.value();
    else {
      for (const line of first.items()) {
        if (key !== 'lists') first.skip();
        else {
          const list = checked(LIST, first, 'list');
          sectionNames.set(list.id, new Map(list.sections?.map(({ id, name }) => [id, name])));
          context.declareList(line, list);
        }
        yield null;
      }
    }
    if (key === 'lists') break;
  }
  for (const key of cursor.keys()) {
    if (key === 'todos' || key === 'data') {
      for (const line of cursor.items()) {
        const record = cursor.object();
        const todo = todoOf(record, line, dates);
        const [listId, sectionId] = [textOf(record.listId).toLowerCase(), textOf(record.sectionId)];
        if (sectionNames.has(listId)) todo.list = listId;
        const section = sectionNames.get(listId)?.get(sectionId);
        yield section === undefined ? todo : { ...todo, section, sectionId };
      }
    } else if (key === 'lists') {
      cursor.skip();
    } else if (key === 'files') {
      for (const path of cursor.keys()) {
        const pieces: Buffer[] = [];
        for (const line of cursor.items()) {
          const piece = cursor.value();
          if (typeof piece !== 'string' || /[^\w+/=]/.test(piece))
            throw unreadable('This is not Base64', line);
          pieces.push(Buffer.from(piece, 'base64'));
          yield null;
        }
        context.declareFile(path, Buffer.concat(pieces));
      }
    } else if (key === 'filters') {
      for (const line of cursor.items())
        context.declareFilter(line, checked(FILTER, cursor, 'filter'));
    } else {
      readHeading(key, cursor, context);
    }
  }
  cursor.end();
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
