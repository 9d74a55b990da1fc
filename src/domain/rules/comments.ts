import type { CommandBody } from '../catalogue/commands.ts';
import { TickoffError } from '../errors.ts';
import type { Comment } from '../kinds/comment.ts';
import { LIMITS } from '../limits.ts';
import { peopleNamed, type Person } from '../people.ts';
import type { Todo } from '../todo.ts';
import { type Draft, idTaken } from './draft.ts';

/**
 * `@sam`, `@sam-jones` or `@sam@example.org`, but not the middle of an address or a link. It is
 * kept as text, since making the pattern would cost every CLI call a millisecond.
 */
export const MENTION = String.raw`(?<![\p{L}\p{N}@/._-])@[\p{L}\p{N}](?:[\p{L}\p{M}\p{N}_.@+-]{0,252}[\p{L}\p{M}\p{N}])?`;
const CODE = /```[^]*?```|`[^`\n]*`/g;

/** A name that several members have calls none of them. */
export function mentioned<T extends Person>(members: readonly T[], mention: string): T | undefined {
  const [person, namesake] = peopleNamed(members, mention.slice(1));
  return namesake === undefined ? person : undefined;
}

/** Each `@name` in a comment, whether or not it calls anyone. */
export function mentionMarks(text: string): string[] {
  return [...new Set(text.replace(CODE, ' ').match(new RegExp(MENTION, 'gu')))].slice(
    0,
    LIMITS.mentions,
  );
}

function mentionsIn(draft: Draft, listId: string, text: string): string[] {
  const marks = mentionMarks(text);
  const members = draft.membersOf(listId);
  return [...new Set(marks.flatMap((mark) => mentioned(members, mark)?.userId ?? []))];
}

/** A move takes all of a todo's comments along in one command, which has to stay possible. */
function requireRoom(draft: Draft, todo: Todo, text: string, replaced?: Comment): void {
  const others = draft
    .itemsOn(todo)
    .filter((item): item is Comment => item.kind === 'comment' && item !== replaced);
  const characters = others.reduce((sum, other) => sum + other.text.length, text.length);
  if (others.length < LIMITS.commentsPerTodo && characters <= LIMITS.commentCharacters) return;
  throw new TickoffError(
    'limit_reached',
    `A todo can have at most ${LIMITS.commentsPerTodo} comments, of ${LIMITS.commentCharacters} characters in all`,
  );
}

export function commentOnTodo(
  draft: Draft,
  { id, text, commentId }: CommandBody<'comment-on-todo'>,
): void {
  const { context } = draft;
  const todo = draft.todo(id);
  draft.authorize(todo.listId, 'editor');
  if (commentId !== undefined && draft.itemWithId('comment', commentId)) throw idTaken(commentId);
  requireRoom(draft, todo, text);
  draft.addItem({
    kind: 'comment',
    listId: todo.listId,
    todoId: todo.id,
    id: commentId ?? context.newId(),
    serial: context.newSerial(),
    text,
    userId: context.userId,
    author: null,
    createdAt: context.clock.now,
    editedAt: null,
    mentions: mentionsIn(draft, todo.listId, text),
  });
}

export function noSuchComment(id: string): TickoffError {
  return new TickoffError('comment_not_found', `There is no comment ${id}`);
}

/** One without an author here is the list's owner's to change. */
function ownComment(draft: Draft, id: string): [Comment, Todo] {
  const comment = draft.itemWithId('comment', id);
  const todo = comment && draft.todoIn(comment.listId, comment.todoId);
  if (comment === undefined || todo === undefined) throw noSuchComment(id);
  draft.authorize(comment.listId, comment.userId === null ? 'owner' : 'editor');
  if (comment.userId !== null && comment.userId !== draft.context.userId)
    throw new TickoffError('forbidden', 'Only its author can change a comment');
  return [comment, todo];
}

export function editComment(draft: Draft, { id, text }: CommandBody<'edit-comment'>): void {
  const [comment, todo] = ownComment(draft, id);
  if (text === comment.text) return;
  requireRoom(draft, todo, text, comment);
  draft.patchItem(comment, {
    text,
    editedAt: draft.context.clock.now,
    mentions: mentionsIn(draft, comment.listId, text),
  });
}

export function discardComment(draft: Draft, { id }: CommandBody<'discard-comment'>): void {
  draft.removeItem(ownComment(draft, id)[0]);
}
