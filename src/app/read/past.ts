import type { Entry } from '../../domain/log.ts';
import type { Todo } from '../../domain/todo.ts';
import type { Store, StoredTodo } from '../store.ts';
import { scanChain } from './log.ts';

/**
 * A todo as the newest entry that `isPast` left it, found by taking back the later ones.
 * One that had left the list is given as it left, and one that had yet to arrive as it arrived.
 */
export async function todoAsOf(
  store: Store,
  row: StoredTodo,
  isPast: (entry: Entry) => boolean,
): Promise<{ todo: Todo; wasThere: boolean }> {
  let { todo } = row;
  for await (const entry of scanChain(store, todo, row.position)) {
    if (entry.kind !== 'todo') continue;
    const { before, after, at } = entry;
    if (!isPast(entry) && entry.previous > 0) todo = { ...todo, ...before };
    else if (after === null) return { todo: before as Todo, wasThere: false };
    else if (before === null) return { todo: after as Todo, wasThere: isPast(entry) };
    else return { todo: { ...todo, updatedAt: at }, wasThere: true };
  }
  return { todo, wasThere: false };
}
