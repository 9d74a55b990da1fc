import { chunksOf } from '../../domain/chunks.ts';
import { Allowance } from '../../domain/allowance.ts';
import type { StoredTodo } from '../store.ts';
import { SLICE, SLICE_BYTES } from './log.ts';
import type { View } from './view.ts';

/** The stored todos with these ids, gone ones too, a slice at a time and in no order. */
export async function* scanById(
  view: View,
  listIds: readonly string[],
  ids: readonly string[],
): AsyncGenerator<StoredTodo[]> {
  if (ids.length === 0) return;
  const allowance = new Allowance(SLICE_BYTES);
  const rows = await view.store.todosById(listIds, ids, allowance);
  if (!allowance.isSpent || (ids.length === 1 && listIds.length === 1)) {
    yield rows;
    return;
  }
  // Which rows are missing is not known, so it is asked again in parts that are likely to fit.
  const size = Math.max(1, Math.min(SLICE, Math.floor(rows.length / 2)));
  const isByList = ids.length === 1;
  const all = isByList ? listIds : ids;
  for (const part of chunksOf(all, Math.min(size, Math.ceil(all.length / 2)))) {
    await view.rest();
    yield* isByList ? scanById(view, part, ids) : scanById(view, listIds, part);
  }
}
