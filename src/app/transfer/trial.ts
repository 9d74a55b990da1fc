import { randomUUID } from 'node:crypto';
import type { Item } from '../../domain/kinds/items.ts';
import type { List } from '../../domain/list.ts';
import { Draft } from '../../domain/rules/draft.ts';
import {
  importTodo,
  type IncomingList,
  type IncomingTodo,
  type PackedTodo,
} from '../../domain/rules/import.ts';
import type { Todo } from '../../domain/todo.ts';
import { authorize } from '../caller.ts';
import type { View } from '../read/view.ts';
import { Reader } from '../write/reader.ts';
import { chunksOfTodos } from './chunks.ts';

/** All that a subtask asks of its parents. */
type Standing = Pick<Todo, 'id' | 'listId' | 'parentId' | 'discardedAt'>;

interface Outcome {
  arrival: IncomingTodo;
  todo: Todo;
  warnings: string[];
}

/** A draft that is thrown away. */
export function scratchDraft(view: View, state: ConstructorParameters<typeof Draft>[0]): Draft {
  return new Draft(state, {
    clock: view.clock,
    userId: view.caller.userId,
    newId: randomUUID,
    newSerial: () => '',
    userIdOf: () => undefined,
    authorize: (list, needed) => authorize(view.caller, list, needed),
  });
}

/**
 * What would become of each todo. One draft of a whole file would not fit in memory, so each chunk
 * has its own, with stand-ins for the parents that came in earlier ones. The lists and sections include the new ones.
 */
export async function* tryTodos(
  view: View,
  todos: readonly PackedTodo[],
  { lists, items, people }: { lists: readonly List[]; items: Item[]; people: Reader['people'] },
  listIds: ReadonlyMap<IncomingList, string>,
): AsyncGenerator<Outcome[]> {
  const parents = new Map<string | null, Standing | null>();
  for (const { parentId } of todos) parents.set(parentId, null);
  for (const chunk of chunksOfTodos(todos)) {
    const earlier = new Set<Standing>();
    const others = new Set<string>();
    for (let { parentId } of chunk) {
      for (let parent = parents.get(parentId); parent; parent = parents.get(parentId)) {
        earlier.add(parent);
        ({ parentId } = parent);
      }
      if (parentId !== null) others.add(parentId);
    }
    const reader = new Reader(
      view.store,
      view.all.map(({ list }) => list),
      null,
    );
    await reader.loadWithAncestors([...others]);
    const arrivals = chunk.map((todo) => todo.unpack());
    const standIns = [...earlier].map(
      (standing) => ({ ...arrivals[0]?.fields, ...standing }) as Todo,
    );
    const draft = scratchDraft(view, {
      lists,
      todos: [...reader.todos, ...standIns],
      items,
      people,
    });

    yield arrivals.map((arrival): Outcome => {
      const { fields } = arrival;
      const listId = listIds.get(arrival.list) ?? '';
      const isAlone = fields.parentId === null && !parents.has(fields.id);
      // Nothing about such a todo can be refused.
      if (isAlone && !arrival.assignee && !arrival.section && arrival.rotation.length === 0)
        return { arrival, todo: { ...fields, listId }, warnings: [] };
      const { todo, warnings } = importTodo(draft, { ...arrival, comments: [] }, listId);
      const { id, parentId, discardedAt } = todo;
      if (parents.has(id)) parents.set(id, { id, listId: todo.listId, parentId, discardedAt });
      return { arrival, todo, warnings };
    });
    await view.rest();
  }
}
