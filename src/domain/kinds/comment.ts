import type { Instant } from '../dates/when.ts';
import { fold } from '../text/fold.ts';
import { cut } from '../text/length.ts';
import type { ItemBase, ItemKind } from './item-kind.ts';

export interface Comment extends ItemBase<'comment'> {
  todoId: string;
  /** Markdown. */
  text: string;
  /** Null if it was imported, and its author has no account here. `author` then names them. */
  userId: string | null;
  author: string | null;
  createdAt: Instant;
  editedAt: Instant | null;
  /** The members whom the text names, by user id. */
  mentions: string[];
}

const QUOTED_LENGTH = 60;

function quoted(text = ''): string {
  const line = text.replace(/\s+/g, ' ');
  const start = cut(line, QUOTED_LENGTH);
  return `"${start}${start === line ? '' : '…'}"`;
}

export const COMMENT: ItemKind<Comment> = {
  role: 'editor',
  nameOf: () => 'the comment',
  searchText: ({ text }) => fold(text),
  describe(before, after) {
    if (after === null) return 'removed a comment';
    return before === null ? `commented ${quoted(after.text)}` : 'edited a comment';
  },
};
