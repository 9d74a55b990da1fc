import type { TodoView } from './todo.ts';

/** Subtasks under their parents, otherwise in the order given. One without its parent stands alone. */
export function outlineOf<Item extends Pick<TodoView, 'id' | 'listId' | 'parentId'>>(
  todos: readonly Item[],
): { todo: Item; depth: number }[] {
  // Few todos are parents, and only those are worth the cost of a key.
  const parentIds = new Set(todos.map(({ parentId }) => parentId));
  const parents = todos.filter(({ id }) => parentIds.has(id));
  const present = new Set(parents.map(({ listId, id }) => listId + id));
  const children = new Map<string | null, Item[]>();
  for (const todo of todos) {
    const parent =
      todo.parentId !== null && present.has(todo.listId + todo.parentId)
        ? todo.listId + todo.parentId
        : null;
    const siblings = children.get(parent);
    if (siblings === undefined) children.set(parent, [todo]);
    else siblings.push(todo);
  }
  const outline: { todo: Item; depth: number }[] = [];
  const addUnder = (parent: string | null, depth: number): void => {
    for (const todo of children.get(parent) ?? []) {
      outline.push({ todo, depth });
      if (parentIds.has(todo.id)) addUnder(todo.listId + todo.id, depth + 1);
    }
  };
  addUnder(null, 0);
  return outline;
}

/** A selection that is put under or beside another todo keeps its shape, so only its top ones move. */
export function topmostOf<Item extends { id: string }>(
  todos: readonly Item[],
  subtasksOf: (todo: Item) => Item[],
): Item[] {
  const below = (todo: Item): Item[] =>
    subtasksOf(todo).flatMap((subtask) => [subtask, ...below(subtask)]);
  const takenAlong = new Set(todos.flatMap(below).map(({ id }) => id));
  return todos.filter(({ id }) => !takenAlong.has(id));
}
