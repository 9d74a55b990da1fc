import type { Entry } from '../../domain/log.ts';
import type { Todo } from '../../domain/todo.ts';
import type { Store, StoredTodo } from '../store.ts';
import { scanChain } from './log.ts';

/**
 * A todo as the newest entry that `isPast` left it, found by taking back the later ones.
 * One that had left the list is given as it left, and one that had yet to arrive as it arrived.
 * If it had left and came back later, `returned` is how it came back.
 */
export async function todoAsOf(
  store: Store,
  row: StoredTodo,
  isPast: (entry: Entry) => boolean,
): Promise<{ todo: Todo; wasThere: boolean; returned?: Todo }> {
  let { todo } = row;
  let returned: Todo | undefined;
  for await (const entry of scanChain(store, todo, row.position)) {
    if (entry.kind !== 'todo') continue;
    const { before, after, at } = entry;
    if (before === null) returned = after as Todo;
    if (!isPast(entry) && entry.previous > 0) todo = { ...todo, ...before };
    else if (after === null) return { todo: before as Todo, wasThere: false, returned };
    else if (before === null) return { todo: after as Todo, wasThere: isPast(entry) };
    else return { todo: { ...todo, updatedAt: at }, wasThere: true };
  }
  return { todo, wasThere: false };
}
