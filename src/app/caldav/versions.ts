import type { Entry } from '../../domain/log.ts';
import type { Todo } from '../../domain/todo.ts';
import type { Store, StoredTodo } from '../store.ts';

/** A todo as one command left it. */
export interface Version {
  todo: Todo;
  /** The command's last entry about it. */
  entry: Entry & { kind: 'todo' };
}

/** A client that is further behind than this is taken at its word. */
const MOST_ENTRIES = 100;

/** Newest first, read from the log only as far as they are asked for. */
export async function* versionsOf(store: Store, row: StoredTodo): AsyncGenerator<Version> {
  let state = row.todo;
  let command = '';
  for (let { position } = row, count = 0; position > 0 && count < MOST_ENTRIES; count++) {
    const [entry] = await store.entries(row.todo.listId, position - 1, 1);
    if (entry === undefined) return;
    position = entry.previous;
    if (entry.kind !== 'todo') continue;
    const { before, after, userId, commandNumber } = entry;
    if (after !== null && command !== `${userId} ${commandNumber}`) {
      yield { todo: { ...state, updatedAt: after.updatedAt ?? entry.at }, entry };
    }
    command = `${userId} ${commandNumber}`;
    state = { ...state, ...before };
  }
}
