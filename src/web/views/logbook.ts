import type { CompletionView } from '../../domain/catalogue/replies.ts';
import { dayOf, type Clock } from '../../domain/dates/zone.ts';
import { compareText } from '../../domain/text/compare.ts';
import type { Snapshot } from '../sync/snapshot.ts';
import type { Row } from './rows.ts';

/** A repeat stays pending, so only the server's `completions` know when it was ticked off. */
export function logbookRows(
  snapshot: Snapshot,
  clock: Clock,
  completions: readonly CompletionView[],
): Row[] {
  const done = snapshot.byStatus.completed.map((todo) => {
    return { key: todo.id, todo, depth: 0, doneAt: todo.completedAt ?? todo.updatedAt };
  });
  const occurrences = completions
    .filter(({ at, todo }) => at !== todo.completedAt)
    .map(({ at, todo }, index) => {
      return { key: `${todo.id}-${index}`, todo: { ...todo, extras: {} }, depth: 0, doneAt: at };
    });
  const newestFirst = [...done, ...occurrences].sort((a, b) => compareText(b.doneAt, a.doneAt));
  return [...Map.groupBy(newestFirst, ({ doneAt }) => dayOf(doneAt, clock.timeZone))].flatMap(
    ([day, rows]) => [{ key: day }, ...rows],
  );
}
