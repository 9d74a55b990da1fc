import { hasAny } from '../../domain/filter/lookups.ts';
import { statusOf } from '../../domain/todo.ts';
import { presentTodos } from '../store.ts';
import { scanById } from './rows.ts';
import { scanTodos } from './scan.ts';
import type { View } from './view.ts';

/** The pending todos that wait for a pending one. What the caller cannot see holds nothing back for them. */
export async function blockedTodoIds(view: View): Promise<string[]> {
  const { listIds } = view;
  const blocked: string[] = [];
  const waiting = scanTodos(view, {
    listIds,
    statuses: ['pending'],
    condition: hasAny('blockedBy'),
    sort: { field: 'createdAt', descending: false },
    after: null,
  });
  for await (const todos of waiting) {
    const pending = new Set<string>();
    for await (const rows of scanById(view, listIds, [
      ...new Set(todos.flatMap(({ blockedBy }) => blockedBy)),
    ]))
      for (const todo of presentTodos(rows)) if (statusOf(todo) === 'pending') pending.add(todo.id);
    for (const { id, blockedBy } of todos)
      if (blockedBy.some((other) => pending.has(other))) blocked.push(id);
  }
  return blocked;
}
