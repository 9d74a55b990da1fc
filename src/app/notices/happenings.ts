// Notices are not stored. They are found in the logs, as entries that concern one person.
import type { Instant } from '../../domain/dates/when.ts';
import { type Comment } from '../../domain/kinds/comment.ts';
import { newCommentIn } from '../../domain/log.ts';
import type { NoticeType } from '../../domain/kinds/notices-read.ts';
import { LIMITS } from '../../domain/limits.ts';
import { roleIn } from '../../domain/list.ts';
import type { Entry } from '../../domain/log.ts';
import { scanChain, scanEntries } from '../read/log.ts';
import type { View } from '../read/view.ts';

/** It holds no text, so keeping one keeps nothing that may be erased. */
export interface Happening {
  type: NoticeType;
  listId: string;
  position: number;
  at: Instant;
  userId: string;
  todoId: string | null;
  commentId: string | null;
}

export function addsMember(entry: Entry, userId: string): boolean {
  if (entry.kind !== 'list') return false;
  const [before, after] = [entry.before, entry.after].map(
    (list) => roleIn({ members: list?.members ?? [] }, userId) !== undefined,
  );
  return after === true && !before;
}

/** What an entry may be to this person. Their own doings are no news, and neither is an undo or a move. */
export function noticeTypeOf(entry: Entry, userId: string): NoticeType | null {
  if (entry.userId === userId) return null;
  if (addsMember(entry, userId)) return 'invitation';
  if (entry.undoes !== undefined) return null;
  if (entry.kind === 'todo' && entry.after?.assigneeId === userId)
    return entry.before !== null || entry.after.createdAt === entry.at ? 'assignment' : null;
  const written = newCommentIn(entry);
  if (written) return written.mentions.includes(userId) ? 'mention' : 'comment';
  if (entry.kind !== 'comment' || entry.before === null) return null;
  const [before, after] = [entry.before, entry.after].map((fields) =>
    (fields as Partial<Comment> | null)?.mentions?.includes(userId),
  );
  return after && !before ? 'mention' : null;
}

/** The position from which a todo is the caller's: they put it in the list, commented on it, or have it assigned. */
async function ownFrom(view: View, listId: string, id: string): Promise<number> {
  const { userId } = view.caller;
  const [row] = await view.store.todosById([listId], [id]);
  let [from, read] = [Infinity, 0];
  for await (const entry of scanChain(view.store, { listId, id }, row?.position ?? 0)) {
    const isOwnDoing =
      entry.userId === userId &&
      (entry.kind === 'todo' ? entry.before === null : newCommentIn(entry) !== undefined);
    const isAssigning = entry.kind === 'todo' && entry.after?.assigneeId === userId;
    if (isOwnDoing || (isAssigning && row?.todo.assigneeId === userId)) from = entry.position;
    if (++read < LIMITS.noticeEntries) continue;
    return row?.todo.assigneeId === userId ? 0 : from;
  }
  return from;
}

/** Among a list's entries after the position `after`, up to and with `to`. Oldest first. */
export async function happeningsIn(
  view: View,
  listId: string,
  after: number,
  to: number,
): Promise<Happening[]> {
  const found: Happening[] = [];
  const ownedFrom = new Map<string, number>();
  const start = Math.max(after, to - LIMITS.noticeEntries);
  for await (const entries of scanEntries(view.store, listId, start, to)) {
    for (const entry of entries) {
      const type = noticeTypeOf(entry, view.caller.userId);
      if (type === null) continue;
      const { position, at, userId, todoId } = entry;
      if (type === 'comment' && todoId !== null) {
        const from = ownedFrom.get(todoId) ?? (await ownFrom(view, listId, todoId));
        ownedFrom.set(todoId, from);
        if (position < from) continue;
      }
      const commentId = entry.kind === 'comment' ? entry.itemId : null;
      found.push({ type, listId, position, at, userId, todoId, commentId });
    }
    await view.rest();
  }
  return found;
}
