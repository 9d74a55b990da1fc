import { randomUUID } from 'node:crypto';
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
  warning?: string | undefined;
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
 * has its own, with stand-ins for the parents that came in earlier ones. `lists` has the new ones too.
 */
export async function* tryTodos(
  view: View,
  todos: readonly PackedTodo[],
  lists: readonly List[],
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
    const draft = scratchDraft(view, { lists, todos: [...reader.todos, ...standIns], items: [] });

    yield arrivals.map((arrival): Outcome => {
      const { fields } = arrival;
      const listId = listIds.get(arrival.list) ?? '';
      // Only a family can be refused.
      if (fields.parentId === null && !parents.has(fields.id))
        return { arrival, todo: { ...fields, listId } };
      const { todo, warning } = importTodo(draft, arrival, listId);
      const { id, parentId, discardedAt } = todo;
      if (parents.has(id)) parents.set(id, { id, listId: todo.listId, parentId, discardedAt });
      return { arrival, todo, warning };
    });
    await view.rest();
  }
}
