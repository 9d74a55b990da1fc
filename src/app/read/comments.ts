import type { QueryParams, QueryReply } from '../../domain/catalogue/queries.ts';
import type { CommentView } from '../../domain/catalogue/replies.ts';
import { noSuchTodo } from '../../domain/errors.ts';
import type { Comment } from '../../domain/kinds/comment.ts';
import { itemsOfKind } from '../../domain/kinds/items.ts';
import { noSuchComment } from '../../domain/rules/comments.ts';
import { peopleOf } from '../accounts/users.ts';
import { decodeCursor, encodeCursor } from './cursor.ts';
import { findTodo } from './todos.ts';
import type { View } from './view.ts';

const DEFAULT_PAGE = 100;

export async function viewsOfComments(
  { store }: View,
  comments: readonly Comment[],
): Promise<CommentView[]> {
  const people = await peopleOf(
    store.records,
    comments.flatMap(({ userId }) => userId ?? []),
  );
  return comments.map(
    ({ id, todoId, listId, text, userId, author, createdAt, editedAt, mentions }) => {
      const { email = null, name = author } = people.get(userId ?? '') ?? {};
      return { id, todoId, listId, text, userId, email, name, createdAt, editedAt, mentions };
    },
  );
}

/** The limit on one todo's comments also bounds the bytes of a page. */
export async function pageOfComments(
  view: View,
  { todoId, listId, limit = DEFAULT_PAGE, cursor }: QueryParams<'comments'>,
): Promise<QueryReply<'comments'>> {
  const [after = ''] = cursor === undefined ? [] : decodeCursor(view.epoch, cursor, 'cursor');
  const todo = await findTodo(view, todoId, listId);
  if (todo === undefined) throw noSuchTodo(todoId);
  const found = await view.store.findItems({
    listIds: [todo.listId],
    kinds: ['comment'],
    todoIds: [todo.id],
    page: { after, limit: limit + 1 },
  });
  const page = itemsOfKind(found, 'comment').slice(0, limit);
  const last = found.length > limit ? page.at(-1) : undefined;
  return {
    comments: await viewsOfComments(view, page),
    next: last ? encodeCursor(view.epoch, [last.serial]) : null,
  };
}

export async function commentWithId(view: View, id: string): Promise<CommentView> {
  const found = await view.store.findItems({
    listIds: view.listIds,
    kinds: ['comment'],
    ids: [id],
  });
  const [comment] = await viewsOfComments(view, itemsOfKind(found, 'comment').slice(-1));
  if (comment === undefined) throw noSuchComment(id);
  return comment;
}
