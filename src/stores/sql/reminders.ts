import type { Commit, StoredTodo } from '../../app/store.ts';
import { reminderKeys } from '../../domain/reminders/times.ts';
import { bind, insert, sql, type Database, type Value, type Write } from './database.ts';

function rowsOf(stored: StoredTodo | null): Value[][] {
  if (stored === null || stored.gone) return [];
  const { listId, id } = stored.todo;
  return reminderKeys(stored.todo).map((key) => [listId, key, id]);
}

export function reminderWrites(todos: Commit['todos']): Write[] {
  return [
    {
      sql: 'DELETE FROM todo_reminders WHERE list_id = ? AND reminder_key = ? AND todo_id = ?',
      rows: todos.flatMap(({ was }) => rowsOf(was)),
    },
    {
      sql: insert('todo_reminders', ['list_id', 'reminder_key', 'todo_id']),
      rows: todos.flatMap(rowsOf),
    },
  ];
}

export async function todoIdsByReminder(
  database: Database,
  listIds: readonly string[],
  after: string,
  until: string,
): Promise<string[]> {
  const rows = await database.read<[string]>(
    sql(
      'SELECT DISTINCT todo_id FROM todo_reminders WHERE',
      database.among('list_id', listIds),
      bind('AND reminder_key > ? AND reminder_key <= ?', after, until),
    ),
  );
  return rows.map(([id]) => id);
}
