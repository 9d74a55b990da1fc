// An index has one ordered stretch for each list and status. PostgreSQL merges stretches only in a
// UNION ALL, whose planning takes longer with each than reading it does.
import type { TodoSelection } from '../../app/store.ts';
import { bind, sql, type Fragment, type Page } from '../sql/database.ts';
import { orderOf, selectPage } from '../sql/page.ts';
import { textArray } from './statements.ts';

/** Up to this many, it is quickest to read a whole page from each. */
const FEW_STRETCHES = 6;
/** A stretch whose share of the sample is smaller gives only its first key, which is known. */
const SMALLEST_SAMPLE = 8;
/** Longer than any sort key, and of the highest character. */
const BEYOND_EVERY_KEY = '\u{10ffff}'.repeat(300);

function stretchesOf({ listIds, statuses }: TodoSelection): Fragment {
  return bind(
    'unnest(?::text[]) lists (list) CROSS JOIN unnest(?::text[]) statuses (state)',
    textArray([...new Set(listIds)]),
    textArray([...new Set(statuses)]),
  );
}

function inStretch(table: string): Fragment {
  return sql(`${table}.list_id = list AND ${table}.status = state`);
}

export function forEachStretch(
  selection: TodoSelection,
  select: (scope: Fragment) => Fragment,
): Fragment {
  return sql(
    'SELECT found.* FROM',
    stretchesOf(selection),
    ', LATERAL (',
    select(inStretch('t')),
    ') found',
  );
}

/**
 * Of many stretches, a page from each would be mostly waste. So a sample of keys gives an edge, at
 * or before which the page must end, and each stretch is read only up to it. The sample has a page
 * from the stretch that begins first, half a page from the second, a third from the third, and so
 * on, which makes the edge close whether few or many stretches take turns.
 */
export function mergePages(selection: TodoSelection, page: Page): Fragment {
  const { table, column, descending, limit } = page;
  const [scope, order] = [inStretch(table), orderOf(page)];
  const firstOf = (stretches: Fragment | string, where: Fragment): Fragment =>
    sql(
      'SELECT page.* FROM',
      stretches,
      ', LATERAL (',
      selectPage(page, where, `${limit}`),
      `) page ${order} LIMIT ${limit}`,
    );
  if (selection.listIds.length * selection.statuses.length <= FEW_STRETCHES || limit <= 1)
    return firstOf(stretchesOf(selection), scope);

  const keys = (most: string): Fragment => selectPage({ ...page, columns: '' }, scope, most);
  const sampled = Math.ceil(limit / SMALLEST_SAMPLE);
  const upToEdge = descending ? '>=' : '<=';
  const edge = (name: string): Fragment =>
    bind(`coalesce((SELECT ${name} FROM edge), ?)`, descending ? '' : BEYOND_EVERY_KEY);
  const isWithin = (place: string): Fragment =>
    sql(`(${place}) ${upToEdge} (`, edge('sort_key'), ',', edge('tie'), ')');
  return sql(
    `WITH heads AS (SELECT list, state, sort_key, tie, row_number() OVER (${order}) AS rank FROM`,
    stretchesOf(selection),
    ', LATERAL (',
    keys('1'),
    `) head ${order} LIMIT ${limit}), edge AS MATERIALIZED (SELECT sort_key, tie FROM heads WHERE rank > ${sampled} UNION ALL SELECT sample.* FROM heads, LATERAL (`,
    keys(`(${limit} + rank - 1) / rank`),
    `) sample WHERE rank <= ${sampled} ${order} OFFSET ${limit - 1} LIMIT 1)`,
    firstOf(
      sql('(SELECT list, state FROM heads WHERE', isWithin('sort_key, tie'), ') near'),
      sql(scope, 'AND', isWithin(`${table}.${column}, ${table}.serial`)),
    ),
  );
}
