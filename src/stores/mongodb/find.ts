import type { Collection, Filter } from 'mongodb';
import type { Allowance } from '../../domain/allowance.ts';
import type { StoredTodo, TodoQuery, TodoSelection } from '../../app/store.ts';
import { requiredParts, type Condition } from '../../domain/filter/condition.ts';
import { gramsOf } from '../../domain/filter/search.ts';
import { NO_DATE, priorityKey } from '../../domain/filter/sort.ts';
import { dayTrait, TODO_FIELDS, todoOf, type TodoDocument } from './documents.ts';
import { within } from './within.ts';

type TodoFilter = Filter<TodoDocument>;

/** The planner tries the index with each, so a few are better than all. */
const MOST_GRAMS = 4;
/** `$and` and `$or` refuse an empty array, so true and false are said with positions. */
const ALWAYS: TodoFilter = { position: { $gt: 0 } };
const NEVER: TodoFilter = { position: 0 };

export function containing(text: string): { $regex: string } {
  return { $regex: text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&') };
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
      return { text: containing(condition.text) };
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
  const narrowing = grams.filter((_, index) => index % step === 0).map((gram) => ({ grams: gram }));
  return {
    listId: { $in: listIds },
    status: { $in: statuses },
    ...(parts.length > 0 && { $and: [...narrowing, ...parts.map(filterOf)] }),
  };
}

/** The rest of the place's own key, then the keys beyond it: each is one stretch of an index. */
export async function findTodos(
  todos: Collection<TodoDocument>,
  query: TodoQuery,
  allowance?: Allowance,
): Promise<StoredTodo[]> {
  const { field, descending } = query.sort;
  const [beyond, direction] = descending ? (['$lt', -1] as const) : (['$gt', 1] as const);
  const stretches: TodoFilter[] =
    query.after === null
      ? [{}]
      : [
          { [field]: query.after[0], serial: { [beyond]: query.after[1] } },
          { [field]: { [beyond]: query.after[0] } },
        ];
  const found = new Map<string, TodoDocument>();
  for (const stretch of stretches) {
    // To MongoDB, a limit of 0 is no limit.
    if (found.size >= query.limit || allowance?.isSpent) break;
    const page = todos.find(
      { ...selectionFilter(query), ...stretch },
      {
        sort: { [field]: direction, serial: direction },
        limit: query.limit,
        projection: TODO_FIELDS,
      },
    );
    // A todo that is edited meanwhile may be met twice.
    for (const document of await within(page, allowance))
      if (found.size < query.limit) found.set(document._id, document);
  }
  return [...found.values()].map(todoOf);
}
