// The one table of a todo's fields. docs/architecture.md has the recipe for adding one.
import * as z from 'zod/mini';
import * as field from './catalogue/fields.ts';
import { seriesSchema } from './catalogue/series.ts';
import { exactWhen } from './dates/describe.ts';
import type { Clock } from './dates/zone.ts';
import { isSame } from './difference.ts';
import { LIMITS } from './limits.ts';
import { describeRepeat } from './repeats/describe.ts';
import { PRIORITIES, type Todo, type TodoView } from './todo.ts';
import { describeReminders, reminders } from './reminders/reminder.ts';

/** What is needed to put a change into words for one reader. */
export interface Wording {
  clock: Clock;
  listName: string;
  /** How dates are written, if not as ISO dates. */
  describeWhen?: typeof exactWhen | undefined;
  /** Of a member or a section, by id, where the reader knows it. */
  nameOf?: ((id: string) => string | undefined) | undefined;
}

interface Field<Value> {
  /** What replies hold. A function, since it is built only for the API's documents. */
  reply: () => z.ZodMiniType<Value>;
  /** What a caller may set it to when noting or editing. Null if Tickoff alone sets it. */
  input: z.ZodMiniType<Value> | null;
  /**
   * Its value in a new todo, and in one that was stored before the field existed. Stores leave
   * this value out, so it is part of the stored format and must never change.
   */
  empty?: Value;
  /** A change of it, as history says it. Null if it goes unsaid. */
  describe: ((after: Value, before: Value, wording: Wording) => string) | null;
}

const text = (): z.ZodMiniString => z.string();
const optionalText = (): z.ZodMiniNullable<z.ZodMiniString> => z.nullable(z.string());
const SET_BY_TICKOFF = { reply: text, input: null, describe: null };

function dateChange(name: string): NonNullable<Field<string | null>['describe']> {
  return (after, before, { clock, describeWhen = exactWhen }) =>
    `${name} ${[before, after].map((when) => (when ? describeWhen(when, clock) : 'none')).join(' → ')}`;
}

function tagChange(verb: string, tags: string[], others: string[]): string[] {
  const marks = tags.filter((tag) => !others.includes(tag)).map((tag) => `@${tag}`);
  return marks.length === 0 ? [] : [`${verb} ${marks.join(' ')}`];
}

/** Add new fields at the end: idempotency keys remember requests with their fields in this order. */
const FIELDS = {
  id: SET_BY_TICKOFF,
  listId: { reply: text, input: field.id, describe: null },
  parentId: {
    reply: optionalText,
    input: z.nullable(field.id),
    empty: null,
    describe: (after) => (after ? 'made a subtask' : 'no longer a subtask'),
  },
  title: {
    reply: text,
    input: field.title,
    describe: (after, before) => `renamed from "${before}" to "${after}"`,
  },
  description: {
    reply: text,
    input: field.description,
    empty: '',
    describe: (after) => `description ${after ? 'changed' : 'removed'}`,
  },
  priority: {
    reply: () => z.enum(PRIORITIES),
    input: field.priority,
    empty: 'none',
    describe: (after, before) => `priority ${before} → ${after}`,
  },
  dueDate: {
    reply: optionalText,
    input: z.nullable(field.when),
    empty: null,
    describe: dateChange('due'),
  },
  startDate: {
    reply: optionalText,
    input: z.nullable(field.when),
    empty: null,
    describe: dateChange('start'),
  },
  timeZone: {
    reply: optionalText,
    input: z.nullable(field.timeZone),
    empty: null,
    describe: (after) => `time zone ${after ?? 'removed'}`,
  },
  repeat: {
    reply: () => z.nullable(z.object({ rule: z.string(), from: z.enum(['due', 'completion']) })),
    input: z.nullable(field.repeat),
    empty: null,
    describe: (after, _before, { clock }) =>
      after ? `repeats ${describeRepeat(after, null, clock.style)}` : 'no longer repeats',
  },
  tags: {
    reply: () => z.array(z.string()),
    input: field.tags,
    empty: [],
    describe: (after, before) =>
      [...tagChange('tagged', after, before), ...tagChange('untagged', before, after)].join('; '),
  },
  completed: {
    reply: () => z.boolean(),
    input: z.boolean(),
    empty: false,
    describe: (after) => (after ? 'ticked off' : 'reopened'),
  },
  completedAt: { reply: optionalText, input: null, empty: null, describe: null },
  discardedAt: {
    reply: optionalText,
    input: null,
    empty: null,
    describe: (after) => (after ? 'discarded' : 'restored'),
  },
  createdAt: SET_BY_TICKOFF,
  updatedAt: SET_BY_TICKOFF,
  order: { reply: text, input: null, describe: () => 'reordered' },
  serial: SET_BY_TICKOFF,
  series: {
    reply: () => z.nullable(seriesSchema()),
    input: null,
    empty: null,
    describe(after, before) {
      if (after?.anchor && !before?.anchor) return 'this occurrence only';
      const exceptions = [after, before].map((series) => [
        series?.excluded,
        series?.added,
        series?.moved,
      ]);
      return isSame(exceptions[0], exceptions[1]) ? '' : 'later occurrences changed';
    },
  },
  reminders: {
    reply: () =>
      z.nullable(
        z.array(z.union([z.object({ minutesBefore: z.int() }), z.object({ at: z.string() })])),
      ),
    input: z.nullable(reminders),
    empty: null,
    describe: (after, _before, { clock, describeWhen }) =>
      `reminds ${describeReminders(after, clock, describeWhen)}`,
  },
  assigneeId: {
    reply: optionalText,
    input: z.nullable(field.id),
    empty: null,
    describe: (after, _before, { nameOf }) =>
      after ? `assigned to ${nameOf?.(after) ?? 'someone'}` : 'no longer assigned',
  },
  rotation: {
    reply: () => z.array(z.string()),
    input: z.array(field.id).check(z.maxLength(LIMITS.membersPerList)),
    empty: [],
    describe: (after, _before, { nameOf }) =>
      after.length === 0
        ? 'no longer rotates'
        : `rotates among ${after.map((id) => nameOf?.(id) ?? 'someone').join(', ')}`,
  },
  sectionId: {
    reply: optionalText,
    input: z.nullable(field.id),
    empty: null,
    describe: (after, _before, { nameOf }) =>
      after ? `moved to ${nameOf?.(after) ?? 'a section'}` : 'taken out of its section',
  },
  blockedBy: {
    reply: () => z.array(z.string()),
    input: z.array(field.id).check(z.maxLength(LIMITS.blockers)),
    empty: [],
    describe: (after, before) =>
      after.some((id) => !before.includes(id))
        ? 'waits for another todo'
        : 'no longer waits for a todo',
  },
} satisfies { [Name in FieldName]: Field<TodoView[Name]> };

export type FieldName = keyof TodoView;
type NamesWhere<Shape> = {
  [Name in FieldName]: (typeof FIELDS)[Name] extends Shape ? Name : never;
}[FieldName];
export type SettableName = NamesWhere<{ input: object }>;

export const TODO_FIELDS: { [Name in FieldName]: Field<TodoView[Name]> } = FIELDS;
export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];
export const SETTABLE_NAMES = FIELD_NAMES.filter(
  (name): name is SettableName => FIELDS[name].input !== null,
);

/** These fields as optional parts of a request's body. */
export function inputsOf<Name extends SettableName>(
  names: readonly Name[],
): { [Key in Name]: z.ZodMiniOptional<(typeof FIELDS)[Key]['input']> } {
  return Object.fromEntries(names.map((name) => [name, z.optional(FIELDS[name].input)])) as never;
}

/** Those of a request's fields that belong to the todo, and were sent. */
export function fieldsIn(
  body: Partial<Pick<Todo, SettableName>>,
): Partial<Pick<Todo, SettableName>> {
  const fields: Record<string, unknown> = {};
  for (const name of SETTABLE_NAMES) if (body[name] !== undefined) fields[name] = body[name];
  return fields;
}

/** Has every key, so that a todo's fields come in the same order wherever it was made. */
const EMPTY_TODO = {
  ...Object.fromEntries(FIELD_NAMES.map((name) => [name, TODO_FIELDS[name].empty])),
  extras: {},
} as Todo;

/** A todo that may lack the fields which say nothing. */
export type SparseTodo = Partial<Todo> &
  Pick<Todo, Exclude<FieldName, NamesWhere<{ empty: unknown }> | 'updatedAt' | 'order'>>;

export function wholeTodo(sparse: SparseTodo): Todo {
  const todo = Object.assign({ ...EMPTY_TODO }, sparse);
  todo.updatedAt = sparse.updatedAt ?? sparse.createdAt;
  todo.order = sparse.order ?? sparse.serial;
  return todo;
}

/** The inverse of `wholeTodo`. It leaves out over half of a usual todo. */
export function sparseTodo(todo: Todo): SparseTodo {
  const sparse: Record<string, unknown> = {};
  for (const name of FIELD_NAMES) {
    const value = todo[name];
    const empty = EMPTY_TODO[name];
    const isEmpty = Array.isArray(empty) ? (value as unknown[]).length === 0 : value === empty;
    if (!isEmpty) sparse[name] = value;
  }
  if (todo.updatedAt === todo.createdAt) sparse.updatedAt = undefined;
  if (todo.order === todo.serial) sparse.order = undefined;
  if (Object.keys(todo.extras).length > 0) sparse.extras = todo.extras;
  return sparse as SparseTodo;
}
