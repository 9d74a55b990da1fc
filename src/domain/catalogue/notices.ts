import * as z from 'zod/mini';
import { NOTICE_TYPES } from '../kinds/notices-read.ts';
import { reply } from './replies.ts';

/** One or more things of a kind that others did, such as the new comments on one todo. */
export const notice = reply(() => ({
  type: z.enum(NOTICE_TYPES),
  /** Of the latest. */
  at: z.string(),
  count: z.int(),
  isRead: z.boolean(),
  listId: z.string(),
  /** Null for an invitation, and for several todos. */
  todoId: z.nullable(z.string()),
  /** Who did the latest. */
  by: z.object({ email: z.nullable(z.string()), name: z.nullable(z.string()) }),
  /** "Ada mentioned you" */
  headline: z.string(),
  /** The title of the todo, or the name of the list. */
  subject: z.string(),
  /** The beginning of the comment. */
  text: z.nullable(z.string()),
}));
export type NoticeView = z.output<typeof notice>;
