import { chunksOf } from '../../domain/chunks.ts';
import type { PackedTodo } from '../../domain/rules/import.ts';

/** Others' commands wait for one chunk at most, and every store can take one in a commit. */
const CHUNK = { todos: 500, bytes: 1_000_000 };

export function chunksOfTodos(todos: readonly PackedTodo[]): Generator<PackedTodo[]> {
  return chunksOf(todos, CHUNK.todos, { most: CHUNK.bytes, of: ({ bytes }) => bytes });
}
