import type { QueryParams, QueryReply } from '../../domain/catalogue/queries.ts';
import type { EntryView } from '../../domain/catalogue/replies.ts';
import { LIMITS } from '../../domain/limits.ts';
import { completionOf, isItemChange, type Entry } from '../../domain/log.ts';
import { cut } from '../../domain/text/length.ts';
import { emailsOf } from '../accounts/users.ts';
import { withoutEarlierStays } from './before-joining.ts';
import { decodeCursor, decodePositions, encodeCursor, encodePositions, markOf } from './cursor.ts';
import { SLICE, SLICE_BYTES } from './log.ts';
import { stretchOf, trailsOf, type Trail } from './timeline.ts';
import type { View } from './view.ts';

const DEFAULT_PAGE = 100;

/** The one way in which entries reach a caller. It leaves out those that are not theirs to see. */
export async function viewsOfEntries(view: View, all: readonly Entry[]): Promise<EntryView[]> {
  const entries = await withoutEarlierStays(view, all);
  const emails = await emailsOf(
    view.store.records,
    entries.map(({ userId }) => userId),
  );
  return entries.map((entry) => ({
    kind: entry.kind,
    listId: entry.listId,
    position: entry.position,
    at: entry.at,
    userId: entry.userId,
    email: emails.get(entry.userId) ?? null,
    ...(entry.agent && { agent: entry.agent }),
    command: entry.command,
    commandNumber: entry.commandNumber,
    undoes: entry.undoes ?? null,
    ...whatChanged(entry),
    completion: completionOf(entry) ?? null,
  }));
}

function whatChanged(entry: Entry): Pick<EntryView, 'todoId' | 'before' | 'after' | 'item'> {
  const { todoId } = entry;
  if (!isItemChange(entry))
    return {
      todoId,
      before: withoutExtras(entry.before),
      after: withoutExtras(entry.after),
      item: null,
    };
  const item = { id: entry.itemId, todoId, before: entry.before, after: entry.after };
  return { todoId: null, before: {}, after: {}, item };
}

function withoutExtras(fields: { extras?: unknown } | null): EntryView['before'] {
  if (fields === null) return null;
  const { extras, ...shown } = fields;
  return shown;
}

/** Newest first, with the entries about the todo's items. The cursor holds a position for each list. */
export async function pageOfHistory(
  view: View,
  { id, limit = DEFAULT_PAGE, cursor, descriptionLength }: QueryParams<'history'>,
): Promise<QueryReply<'history'>> {
  let trails = await trailsOf(view, id);
  if (cursor !== undefined) {
    const byMark = new Map(trails.map(({ listId }) => [markOf(listId), listId]));
    const positions = decodePositions(decodeCursor(view.epoch, cursor, 'cursor'), 'cursor');
    trails = [...positions].flatMap(([mark, position]) => {
      const listId = byMark.get(mark);
      return listId === undefined ? [] : { listId, position };
    });
  }
  const { entries, rest } = await stretchOf(view, id, trails, {
    entries: limit,
    bytes: LIMITS.pageBytes,
  });
  const shown = await viewsOfEntries(view, entries);
  if (descriptionLength !== undefined) {
    for (const side of shown.flatMap(({ before, after }) => [before, after]))
      if (typeof side?.description === 'string')
        side.description = cut(side.description, descriptionLength);
  }
  const positions = encodePositions(rest.map(({ listId, position }) => [markOf(listId), position]));
  return { entries: shown, next: rest.length === 0 ? null : encodeCursor(view.epoch, positions) };
}

/** Oldest first. Entries only point back, so it first walks back and notes where each slice begins. */
export async function* scanHistory(view: View, id: string): AsyncGenerator<EntryView[]> {
  const most = { entries: SLICE, bytes: SLICE_BYTES };
  const starts: Trail[][] = [];
  let start = await trailsOf(view, id);
  let { entries, rest } = await stretchOf(view, id, start, most);
  while (rest.length > 0) {
    starts.push(start);
    start = rest;
    await view.rest();
    ({ entries, rest } = await stretchOf(view, id, start, most));
  }
  for (;;) {
    const shown = await viewsOfEntries(
      view,
      entries.filter(({ kind }) => kind === 'todo').reverse(),
    );
    if (shown.length > 0) yield shown;
    const newer = starts.pop();
    if (newer === undefined) return;
    await view.rest();
    ({ entries } = await stretchOf(view, id, newer, most));
  }
}
