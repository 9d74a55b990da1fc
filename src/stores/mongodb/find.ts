import type { Collection, Document, Filter, Sort } from 'mongodb';
import { Allowance } from '../../domain/allowance.ts';
import type { StoredTodo, TodoQuery, TodoSelection } from '../../app/store.ts';
import { chunksOf } from '../../domain/chunks.ts';
import { requiredParts, type Condition } from '../../domain/filter/condition.ts';
import { gramsOf } from '../../domain/filter/search.ts';
import { compareSortKeys, NO_DATE, priorityKey, sortKeyOf } from '../../domain/filter/sort.ts';
import { dayTrait, EVERY_GRAM, TODO_FIELDS, todoOf, type TodoDocument } from './documents.ts';
import { within } from './within.ts';

type TodoFilter = Filter<TodoDocument>;

/** The planner tries the index with each, so a few are better than all. */
const MOST_GRAMS = 4;
/** In characters. MongoDB takes no pattern of more than 32,764 bytes, and none with a NUL. */
const LONGEST_PATTERN = 2000;
/** MongoDB merges up to this many stretches of an index. With more, it sorts all the matches. */
const MOST_STRETCHES = 200;
/** `$and` and `$or` refuse an empty array, so true and false are said with positions. */
const ALWAYS: TodoFilter = { position: { $gt: 0 } };
const NEVER: TodoFilter = { position: 0 };

/** Matches documents whose `text` holds this one. */
export function containing(text: string): { text: { $regex: string } } | { $expr: Document } {
  if (text.length <= LONGEST_PATTERN && !text.includes('\0'))
    return { text: { $regex: text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&') } };
  return { $expr: { $ne: [{ $indexOfBytes: ['$text', { $literal: text }] }, -1] } };
}

function filterOf(condition: Condition): TodoFilter {
  switch (condition.kind) {
    case 'and':
      return condition.parts.length === 0 ? ALWAYS : { $and: condition.parts.map(filterOf) };
    case 'or':
      return condition.parts.length === 0 ? NEVER : { $or: condition.parts.map(filterOf) };
    case 'not':
      return { $nor: [filterOf(condition.part)] };
    case 'text':
      return containing(condition.text);
    case 'tag':
      return { tags: condition.tag };
    case 'trait':
      return { traits: condition.trait };
    case 'id':
      return { id: { $in: [...condition.ids] } };
    case 'list':
      return { listId: condition.listId };
    case 'parent':
      return { parentId: condition.parentId, traits: 'parentId' };
    case 'priority':
      return { priority: priorityKey(condition.priority) };
    case 'status':
      return { status: condition.status };
    case 'has': {
      const { field } = condition;
      const isTrait = field === 'repeat' || field === 'parentId' || field === 'tags';
      return isTrait ? { traits: field } : { [field]: { $lt: NO_DATE } };
    }
    case 'range':
      return rangeOf(condition);
  }
}

/** First the looser of the two forms, which an index can serve; then the one that applies. */
function rangeOf({ field, from, until }: Extract<Condition, { kind: 'range' }>): TodoFilter {
  const between = (low = '', high = NO_DATE): TodoFilter => ({ [field]: { $gte: low, $lt: high } });
  const isDay = { traits: dayTrait(field) };
  return {
    ...between([from?.day, from?.instant].sort()[0], [until?.day, until?.instant].sort()[1]),
    $or: [
      { ...isDay, ...between(from?.day, until?.day) },
      { $nor: [isDay], ...between(from?.instant, until?.instant) },
    ],
  };
}

export function selectionFilter({ listIds, statuses, condition }: TodoSelection): TodoFilter {
  const parts = requiredParts(condition);
  const grams = parts.flatMap((part) => (part.kind === 'text' ? gramsOf(part.text) : []));
  const step = Math.ceil(grams.length / MOST_GRAMS);
  const narrowing = grams
    .filter((_, index) => index % step === 0)
    .map((gram) => ({ grams: { $in: [gram, EVERY_GRAM] } }));
  return {
    listId: { $in: listIds },
    status: { $in: statuses },
    ...(parts.length > 0 && { $and: [...narrowing, ...parts.map(filterOf)] }),
  };
}

export async function findTodos(
  todos: Collection<TodoDocument>,
  query: TodoQuery,
  allowance?: Allowance,
): Promise<StoredTodo[]> {
  const groups = [...chunksOf(query.listIds, Math.floor(MOST_STRETCHES / query.statuses.length))];
  if (groups.length <= 1) return (await pageOf(todos, query, allowance)).map(todoOf);

  const found = [];
  for (const listIds of groups) {
    // A group that is cut short spends the whole allowance by itself, so the page ends no later.
    const own = allowance && new Allowance(allowance.bytes);
    for (const document of await pageOf(todos, { ...query, listIds }, own)) {
      const stored = todoOf(document);
      const key = sortKeyOf(stored.todo, query.sort.field);
      found.push({ stored, key, bytes: Buffer.byteLength(document.json) });
    }
    found.sort((a, b) => compareSortKeys(a.key, b.key, query.sort)).splice(query.limit);
  }
  const page: StoredTodo[] = [];
  for (const { stored, bytes } of found) {
    page.push(stored);
    allowance?.spend(bytes);
    if (allowance?.isSpent) break;
  }
  return page;
}

/** The rest of the place's own key, then the keys beyond it: each is one stretch of an index. */
async function pageOf(
  todos: Collection<TodoDocument>,
  query: TodoQuery,
  allowance?: Allowance,
): Promise<TodoDocument[]> {
  const { field, descending } = query.sort;
  const [beyond, direction] = descending ? (['$lt', -1] as const) : (['$gt', 1] as const);
  const byBoth = { [field]: direction, serial: direction };
  const stretches: [TodoFilter, Sort][] =
    query.after === null
      ? [[{}, byBoth]]
      : [
          // If the sort named the field that is fixed here, MongoDB would sort in memory.
          [
            { [field]: query.after[0], serial: { [beyond]: query.after[1] } },
            { serial: direction },
          ],
          [{ [field]: { [beyond]: query.after[0] } }, byBoth],
        ];
  const found = new Map<string, TodoDocument>();
  for (const [stretch, sort] of stretches) {
    // To MongoDB, a limit of 0 is no limit.
    if (found.size >= query.limit || allowance?.isSpent) break;
    const page = todos.find(
      { ...selectionFilter(query), ...stretch },
      { sort, limit: query.limit, projection: TODO_FIELDS },
    );
    // A todo that is edited meanwhile may be met twice.
    for (const document of await within(page, allowance))
      if (found.size < query.limit) found.set(document._id, document);
  }
  return [...found.values()];
}
