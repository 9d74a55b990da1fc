// A todo's history, through every list that it has been in and the caller may read.
import { noSuchTodo } from '../../domain/errors.ts';
import type { Entry } from '../../domain/log.ts';
import { sizeOf } from '../../domain/size.ts';
import type { Todo } from '../../domain/todo.ts';
import { scanChain } from './log.ts';
import { scanById } from './rows.ts';
import type { View } from './view.ts';

/** How far back one list's entries about the todo have been read. */
export interface Trail {
  listId: string;
  /** Of the next entry. */
  position: number;
  /** That entry's `rankOf`, once it is known. */
  rank?: string;
}

/**
 * Where the history begins: at the newest entry in each list. A move keeps the serial, which tells
 * the todo from another that was given the same id.
 */
export async function trailsOf(view: View, id: string): Promise<Trail[]> {
  const found: (Trail & { serial: string })[] = [];
  let meant: Todo | undefined;
  const listIds = view.all.map(({ list }) => list.id);
  for await (const rows of scanById(view, listIds, [id])) {
    for (const { todo, position, gone } of rows) {
      found.push({ listId: todo.listId, position, serial: todo.serial });
      if (!gone && view.listIds.includes(todo.listId))
        meant = view.preferred(meant ? [meant, todo] : [todo]);
    }
  }
  if (meant === undefined) throw noSuchTodo(id);
  const own = found.filter(({ serial }) => serial === meant.serial);
  return own.map(({ listId, position }) => ({ listId, position }));
}

/** Later entries rank higher. At one instant, a todo left a list before it did anything in another. */
function rankOf({ at, kind, after }: Entry): string {
  return `${at}${kind === 'todo' && after === null ? 'a' : 'z'}`;
}

/**
 * The next entries, newest first, and the trails to go on from. Each list's log keeps its own order
 * even if a clock was set back.
 */
export async function stretchOf(
  view: View,
  id: string,
  from: readonly Trail[],
  most: { entries: number; bytes: number },
): Promise<{ entries: Entry[]; rest: Trail[] }> {
  const rest = from.map((trail) => ({ ...trail }));
  const entries: Entry[] = [];
  let bytes = 0;
  // A trail that has not been looked at may hold the newest entry.
  const newest = (): Trail => rest.reduce((a, b) => ((b.rank ?? '~') > (a.rank ?? '~') ? b : a));
  while (rest.length > 0) {
    const trail = newest();
    let isAtEnd = true;
    for await (const entry of scanChain(view.store, { listId: trail.listId, id }, trail.position)) {
      trail.rank = rankOf(entry);
      isAtEnd = newest() === trail;
      if (!isAtEnd) break;
      bytes += sizeOf(entry);
      if (entries.length === most.entries || (entries.length > 0 && bytes > most.bytes))
        return { entries, rest };
      entries.push(entry);
      trail.position = entry.previous;
      // Before it arrived it was elsewhere, so the other trails win a tie.
      if (entry.kind === 'todo' && entry.before === null)
        rest.push(...rest.splice(rest.indexOf(trail), 1));
    }
    if (isAtEnd) rest.splice(rest.indexOf(trail), 1);
    if (rest.length > 0) await view.rest();
  }
  return { entries, rest };
}
