import type { Collection } from 'mongodb';
import { compareText } from '../../domain/text/compare.ts';
import type { TodoDocument } from './documents.ts';

/** Counted here, so that the store needs no aggregation. It reads the tags of each tagged todo. */
export async function countTags(
  todos: Collection<TodoDocument>,
  listIds: readonly string[],
): Promise<{ name: string; pending: number }[]> {
  const counts = new Map<string, { name: string; pending: number }>();
  const tagged = todos.find(
    { listId: { $in: listIds }, status: 'pending', traits: 'tags' },
    { projection: { tags: 1, tagNames: 1 } },
  );
  for await (const { tags, tagNames } of tagged) {
    for (const [index, tag] of tags.entries()) {
      const spelled = tagNames[index] ?? tag;
      const { name, pending } = counts.get(tag) ?? { name: spelled, pending: 0 };
      counts.set(tag, {
        name: compareText(spelled, name) < 0 ? spelled : name,
        pending: pending + 1,
      });
    }
  }
  return [...counts].sort(([a], [b]) => compareText(a, b)).map(([, count]) => count);
}
