import type { CompletionView } from '../../domain/catalogue/replies.ts';
import { dayOf, type Clock } from '../../domain/dates/zone.ts';
import { compareText } from '../../domain/text/compare.ts';
import type { Snapshot } from '../sync/snapshot.ts';
import { outlineRows, type Row } from './rows.ts';
import * as say from './wording.ts';

/** A repeat stays pending, so only the server's `completions` know when it was ticked off. */
export function logbookRows(
  snapshot: Snapshot,
  clock: Clock,
  completions: readonly CompletionView[],
): Row[] {
  const { completed } = snapshot.byStatus;
  const done = completed.flatMap((todo) =>
    todo.completedAt === null ? [] : { key: todo.id, todo, depth: 0, doneAt: todo.completedAt },
  );
  // An imported file may not say when.
  const undated = outlineRows(completed.filter(({ completedAt }) => completedAt === null));
  const occurrences = completions
    .filter(({ at, todo }) => at !== todo.completedAt)
    .map(({ at, todo }, index) => {
      return { key: `${todo.id}-${index}`, todo: { ...todo, extras: {} }, depth: 0, doneAt: at };
    });
  const newestFirst = [...done, ...occurrences].sort((a, b) => compareText(b.doneAt, a.doneAt));
  const byDay = Map.groupBy(newestFirst, ({ doneAt }) => dayOf(doneAt, clock.timeZone));
  return [
    ...[...byDay].flatMap(([day, rows]) => [{ key: day }, ...rows]),
    ...(undated.length > 0 ? [{ key: 'undated', title: say.onUnknownDay }, ...undated] : []),
  ];
}
