import type { Entry } from '../../domain/log.ts';
import type { Todo } from '../../domain/todo.ts';
import { scanTodos, type Search } from '../read/scan.ts';
import type { View } from '../read/view.ts';
import { presentTodos } from '../store.ts';

const PAGE = 128;

function keyOf({ listId, title, dueDate }: Pick<Todo, 'listId' | 'title' | 'dueDate'>): string {
  return JSON.stringify([listId, title, dueDate]);
}

/**
 * Some clients tick off a repeat by moving it on and adding a completed copy. This leaves out the
 * ticks that such a copy among `completed` stands for, so that each counts once.
 */
export async function withoutCopiedTicks(
  view: View,
  entries: Entry[],
  completed: Search,
): Promise<Entry[]> {
  const uploads = entries.filter(({ command }) => command === 'upload-todo');
  const ids = [...new Set(uploads.flatMap(({ todoId }) => todoId ?? []))];
  if (ids.length === 0) return entries;
  const listIds = [...new Set(uploads.map(({ listId }) => listId))];
  const titles = new Map<string, string>();
  for (let start = 0; start < ids.length; start += PAGE) {
    const rows = await view.store.todosById(listIds, ids.slice(start, start + PAGE));
    for (const { id, title } of presentTodos(rows)) titles.set(id, title);
  }
  const copies = new Set<string>();
  for await (const page of scanTodos(view, { ...completed, listIds })) {
    for (const todo of page) if (!titles.has(todo.id)) copies.add(keyOf(todo));
  }
  return entries.filter((entry) => {
    if (entry.kind !== 'todo' || entry.command !== 'upload-todo' || !entry.completion) return true;
    return !copies.has(
      keyOf({
        listId: entry.listId,
        title: titles.get(entry.todoId) ?? '',
        dueDate: entry.completion.dueDate,
      }),
    );
  });
}
