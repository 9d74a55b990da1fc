import type { Bound, Condition, DateField } from '../../domain/filter/condition.ts';
import { NO_DATE, priorityKey, type SortField } from '../../domain/filter/sort.ts';
import { bind, joined, sql, type Database, type Fragment } from './database.ts';
import { TAG_SEPARATOR } from './rows.ts';

export const COLUMNS: Record<SortField | DateField, string> = {
  createdAt: 'created_at',
  updatedAt: 'updated_at',
  completedAt: 'completed_at',
  dueDate: 'due_date',
  startDate: 'start_date',
  priority: 'priority',
  title: 'title_key',
  order: 'sort_order',
};

/** The condition as SQL on the todos table, named `t`. It is never NULL, so that NOT is safe. */
export function whereOf(database: Database, condition: Condition): Fragment {
  switch (condition.kind) {
    case 'and':
    case 'or': {
      if (condition.parts.length === 0) return sql(condition.kind === 'and' ? 'TRUE' : 'FALSE');
      const parts = condition.parts.map((part) => whereOf(database, part));
      return sql('(', joined(parts, ` ${condition.kind} `), ')');
    }
    case 'not':
      return sql('NOT (', whereOf(database, condition.part), ')');
    case 'text':
      return bind(database.contains('t.text'), condition.text);
    case 'tag':
      return bind(database.contains('t.tags'), TAG_SEPARATOR + condition.tag + TAG_SEPARATOR);
    case 'trait':
      return bind(database.contains('t.traits'), TAG_SEPARATOR + condition.trait + TAG_SEPARATOR);
    case 'id':
      return database.among('t.id', [...condition.ids]);
    case 'list':
      return bind('t.list_id = ?', condition.listId);
    case 'parent':
      return bind('(t.is_subtask = 1 AND t.parent_id = ?)', condition.parentId);
    case 'priority':
      return bind('t.priority = ?', priorityKey(condition.priority));
    case 'status':
      return bind('t.status = ?', condition.status);
    case 'has':
      return sql(has(condition.field));
    case 'range': {
      const { field, from, until } = condition;
      const parts = [sql(has(field))];
      if (from !== null) parts.push(bounded(`t.${COLUMNS[field]}`, '>=', from));
      if (until !== null) parts.push(bounded(`t.${COLUMNS[field]}`, '<', until));
      return sql('(', joined(parts, ' AND '), ')');
    }
  }
}

function has(field: Extract<Condition, { kind: 'has' }>['field']): string {
  if (field === 'repeat') return 't.repeats = 1';
  if (field === 'parentId') return 't.is_subtask = 1';
  if (field === 'tags') return "t.tags <> ''";
  return `t.${COLUMNS[field]} < '${NO_DATE}'`;
}

/** First the looser of the two forms, which an index can serve; then the one that applies. */
function bounded(column: string, operator: '>=' | '<', { day, instant }: Bound): Fragment {
  const looser = day < instant === (operator === '>=') ? day : instant;
  return bind(
    `${column} ${operator} ? AND CASE WHEN length(${column}) = 10 THEN ${column} ${operator} ? ELSE ${column} ${operator} ? END`,
    looser,
    day,
    instant,
  );
}
