import { setImmediate as nextTurn } from 'node:timers/promises';
import { chunksOf } from '../domain/chunks.ts';
import { readersOf } from '../domain/membership.ts';
import type { Store } from './store.ts';

/** Few enough that other requests hardly wait. */
const USERS_AT_ONCE = 500;

/** For each user, a text that differs whenever one of their lists does, whichever process wrote to it. */
export async function revisionsOf(
  store: Store,
  userIds: Iterable<string>,
): Promise<Map<string, string>> {
  const revisions = new Map<string, string>();
  for (const some of chunksOf([...new Set(userIds)], USERS_AT_ONCE)) {
    if (revisions.size > 0) await nextTurn();
    const { epoch, lists } = await store.listsOf(some);
    const positions = new Map(some.map((userId) => [userId, [] as string[]]));
    for (const { list, position } of lists)
      for (const userId of readersOf(list)) positions.get(userId)?.push(`${list.id}:${position}`);
    for (const [userId, own] of positions) revisions.set(userId, `${epoch} ${own.sort().join()}`);
  }
  return revisions;
}
