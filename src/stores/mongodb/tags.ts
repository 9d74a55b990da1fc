import type { Collection } from 'mongodb';
import { mergeTagCounts } from '../../domain/tags.ts';
import type { TodoDocument } from './documents.ts';

/** Counted here, so that the store needs no aggregation. It reads the tags of each tagged todo. */
export async function countTags(
  todos: Collection<TodoDocument>,
  listIds: readonly string[],
): Promise<{ name: string; pending: number }[]> {
  const counts = new Map<string, number>();
  const tagged = todos.find(
    { listId: { $in: listIds }, status: 'pending', traits: 'tags' },
    { projection: { tagNames: 1 } },
  );
  for await (const { tagNames } of tagged) {
    for (const name of tagNames) counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return mergeTagCounts([...counts].map(([name, pending]) => ({ name, pending })));
}
