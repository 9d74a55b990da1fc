import type { Allowance } from '../../domain/allowance.ts';
import type { StoredTodo, TodoQuery, TodoSelection } from '../../app/store.ts';
import { requiredParts, type Condition } from '../../domain/filter/condition.ts';
import { gramsOf } from '../../domain/filter/search.ts';
import { bind, joined, sql, type Database, type Fragment } from './database.ts';
import { selectPage } from './page.ts';
import { todoOf, type TodoRow } from './rows.ts';
import { COLUMNS, whereOf } from './where.ts';

/** With more candidates than this, matches are so dense that reading in sort order is quicker. */
const FEW = 500;
/** More grams than this hardly narrow a search further. */
const MOST_GRAMS = 12;
const MOST_WORDS_ALONE = 6;
/** SQLite takes no more than 500 parts in one UNION. */
const MOST_BRANCHES = 100;

export function scopeOf(
  database: Database,
  table: string,
  { listIds, statuses }: TodoSelection,
): Fragment {
  return sql(
    database.among(`${table}.list_id`, listIds),
    'AND',
    database.among(`${table}.status`, statuses),
  );
}

/**
 * A page costs about the same however many todos there are: either an index names a few
 * candidates, which are then sorted, or the index of the sort is read until the page is full.
 */
export async function findTodos(
  database: Database,
  query: TodoQuery,
  allowance?: Allowance,
): Promise<StoredTodo[]> {
  const parts = requiredParts(query.condition);
  const tag = parts.find((part) => part.kind === 'tag');
  const isTagOrder = tag !== undefined && query.sort.field === 'createdAt';
  const candidates = await fewCandidates(
    database,
    query,
    isTagOrder ? parts.filter((part) => part !== tag) : parts,
  );

  const column = COLUMNS[query.sort.field];
  const { table, columns, from, condition } =
    candidates === null && isTagOrder
      ? tagSource(tag.tag, whereOf(database, query.condition))
      : {
          table: 't',
          columns: 't.todo, t.position, t.status',
          from:
            candidates === null
              ? sql('todos t', database.usingIndex(`todos_by_${column}`))
              : database.fromRows(sql('SELECT DISTINCT row_id FROM (', candidates, ') named')),
          condition: whereOf(database, query.condition),
        };

  const { descending } = query.sort;
  const beyond = `AND (${table}.${column}, ${table}.serial) ${descending ? '<' : '>'} (?, ?)`;
  const where = query.after === null ? condition : sql(condition, bind(beyond, ...query.after));
  const page = { table, columns, from, where, column, descending, limit: query.limit };
  const rows = await database.read<TodoRow>(
    candidates === null && database.mergePages
      ? database.mergePages(query, page)
      : selectPage(page, scopeOf(database, table, query), bind('?', query.limit)),
    allowance,
  );
  return rows.map(todoOf);
}

/** Subqueries and no join: only in a lone table does SQLite skip the rest of a list once the page is full. */
function tagSource(
  tag: string,
  condition: Fragment,
): { table: string; columns: string; from: Fragment; condition: Fragment } {
  const ofTodo = 'FROM todos t WHERE t.id = g.todo_id AND t.list_id = g.list_id';
  return {
    table: 'g',
    columns: `(SELECT t.todo ${ofTodo}), (SELECT t.position ${ofTodo}), g.status`,
    from: sql('todo_tags g'),
    condition: sql(bind('g.tag = ? AND (SELECT', tag), condition, ofTodo, ')'),
  };
}

async function fewCandidates(
  database: Database,
  selection: TodoSelection,
  parts: Condition[],
): Promise<Fragment | null> {
  for (const rows of candidateQueries(database, selection, parts)) {
    const [counted] = await database.read<[number]>(
      sql('SELECT count(*) FROM (', rows, `LIMIT ${FEW}) few`),
    );
    if (counted !== undefined && counted[0] < FEW) return rows;
  }
  return null;
}

/** Each selects the `row_id` of at least all the matches, from one index. */
function* candidateQueries(
  database: Database,
  selection: TodoSelection,
  parts: Condition[],
): Generator<Fragment> {
  const words = parts.flatMap((part) => (part.kind === 'text' ? [gramsOf(part.text)] : []));
  // One rare word is found sooner alone than by stepping through all the places of the others.
  const alone = words.length > 1 ? words.slice(0, MOST_WORDS_ALONE) : [];
  for (const grams of [...alone, [...new Set(words.flat())]])
    if (grams.length > 0) yield rowsWithGrams(database, grams);

  for (const part of parts) {
    if (part.kind === 'parent') {
      yield bind('SELECT row_id FROM todos WHERE parent_id = ?', part.parentId);
    } else if (part.kind === 'tag') {
      yield sql(
        'SELECT t.row_id FROM todo_tags g CROSS JOIN todos t WHERE t.id = g.todo_id AND t.list_id = g.list_id AND',
        scopeOf(database, 'g', selection),
        bind('AND g.tag = ?', part.tag),
      );
    } else if (part.kind !== 'text') {
      const branches = part.kind === 'or' ? part.parts : [part];
      if (branches.length > MOST_BRANCHES) continue;
      const selects = branches.flatMap((branch) => rowsByIndex(database, selection, branch) ?? []);
      if (selects.length > 0 && selects.length === branches.length)
        yield joined(selects, ' UNION ALL ');
    }
  }
}

function rowsWithGrams(database: Database, grams: number[]): Fragment {
  const step = Math.ceil(grams.length / MOST_GRAMS);
  return database.rowsWithGrams(grams.filter((_, index) => index % step === 0));
}

/** Null unless some index narrows the condition. */
function rowsByIndex(
  database: Database,
  selection: TodoSelection,
  condition: Condition,
): Fragment | null {
  for (const part of requiredParts(condition)) {
    const grams = part.kind === 'text' ? gramsOf(part.text) : [];
    if (grams.length > 0) return rowsWithGrams(database, grams);
    if (part.kind === 'id')
      return sql('SELECT t.row_id FROM todos t WHERE', whereOf(database, part));
    if (part.kind === 'trait') {
      return sql(
        'SELECT t.row_id FROM todos t',
        database.usingIndex('todos_with_traits'),
        "WHERE t.traits <> '' AND",
        scopeOf(database, 't', selection),
        'AND',
        whereOf(database, part),
      );
    }
    const column = indexedColumnOf(part);
    if (column === null) continue;
    const select = (scope: Fragment): Fragment =>
      sql(
        'SELECT t.row_id FROM todos t',
        database.usingIndex(`todos_by_${column}`),
        'WHERE',
        scope,
        'AND',
        whereOf(database, part),
        // To a planner that expects one row, all the indexes cost the same. Only one has this order.
        database.forEachStretch ? `ORDER BY t.${column}, t.serial` : '',
      );
    return (
      database.forEachStretch?.(selection, select) ?? select(scopeOf(database, 't', selection))
    );
  }
  return null;
}

function indexedColumnOf(part: Condition): string | null {
  if (part.kind === 'priority') return COLUMNS.priority;
  if (part.kind !== 'range' && part.kind !== 'has') return null;
  return part.field === 'dueDate' || part.field === 'completedAt' ? COLUMNS[part.field] : null;
}
