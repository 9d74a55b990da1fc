import { joined, sql, type Fragment, type Page } from './database.ts';

export function orderOf({ descending }: Page): string {
  return descending ? 'ORDER BY sort_key DESC, tie DESC' : 'ORDER BY sort_key, tie';
}

/** Selects `columns`, if any, and then each todo's place as `sort_key` and `tie`. */
export function selectPage(page: Page, scope: Fragment, limit: Fragment | string): Fragment {
  const { table, columns, column } = page;
  return sql(
    `SELECT ${columns && `${columns},`} ${table}.${column} AS sort_key, ${table}.serial AS tie FROM`,
    page.from,
    'WHERE',
    joined([scope, page.where], ' AND '),
    orderOf(page),
    'LIMIT',
    limit,
  );
}
