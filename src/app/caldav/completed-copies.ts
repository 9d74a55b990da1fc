import { hash } from 'node:crypto';
import type { When } from '../../domain/dates/when.ts';
import { scanTodos } from '../read/scan.ts';
import { type Search } from '../store.ts';
import type { View } from '../read/view.ts';

/** Short, since one is held for each completed todo. */
function digestOf(title: string): string {
  return hash('sha1', title, 'base64url');
}

/**
 * Some clients tick off a repeat by moving it on and adding a completed copy. This tells whether a
 * tick in the list has such a copy among `completed`, so that the two count once.
 */
export function copyFinder(
  view: View,
  listId: string,
  completed: Search,
): (todoId: string, dueDate: When | null) => Promise<boolean> {
  let copies: Map<string, string> | undefined;
  const titles = new Map<string, string>();
  return async (todoId, dueDate) => {
    if (copies === undefined) {
      copies = new Map();
      for await (const page of scanTodos(view, { ...completed, listIds: [listId] })) {
        for (const todo of page)
          copies.set(`${digestOf(todo.title)} ${todo.dueDate ?? ''}`, todo.id);
      }
    }
    if (copies.size === 0) return false;
    if (!titles.has(todoId)) {
      const [row] = await view.store.todosById([listId], [todoId]);
      titles.set(todoId, digestOf(row?.todo.title ?? ''));
    }
    return (copies.get(`${titles.get(todoId) ?? ''} ${dueDate ?? ''}`) ?? todoId) !== todoId;
  };
}
