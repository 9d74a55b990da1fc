import { chunksOf } from '../../domain/chunks.ts';
import { itemsOfKind } from '../../domain/kinds/items.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { ExportedTodo } from '../../domain/rules/import-belongings.ts';
import type { Todo } from '../../domain/todo.ts';
import type { View } from '../read/view.ts';

const ITEMS_AT_ONCE = 200;

/** Todos of one list, with their comments and files. A page that has many is halved. */
export async function* withBelongings(
  view: View,
  page: Todo[],
  addressOf: (userId: string) => string,
): AsyncGenerator<ExportedTodo[]> {
  const [first] = page;
  if (first === undefined) return;
  const limit =
    page.length > 1 ? ITEMS_AT_ONCE : LIMITS.commentsPerTodo + LIMITS.attachmentsPerTodo;
  const found = await view.store.findItems({
    listIds: [first.listId],
    kinds: ['comment', 'attachment'],
    todoIds: page.map(({ id }) => id),
    page: { after: '', limit },
  });
  if (page.length > 1 && found.length === limit) {
    for (const half of chunksOf(page, Math.ceil(page.length / 2)))
      yield* withBelongings(view, half, addressOf);
    return;
  }
  // The user of a store without accounts has no address, and one who has left is not named.
  const authorOf = (userId: string): string | null => {
    if (addressOf(userId) !== userId) return addressOf(userId);
    return userId === view.caller.userId ? null : 'A former member';
  };
  yield page.map((todo) => {
    const own = found.filter(({ todoId }) => todoId === todo.id);
    if (own.length === 0) return todo;
    const comments = itemsOfKind(own, 'comment').map(
      ({ text, userId, author, createdAt, editedAt }) => ({
        text,
        author: userId === null ? author : authorOf(userId),
        createdAt,
        editedAt,
      }),
    );
    return {
      ...todo,
      ...(comments.length > 0 && { comments }),
      attachments: itemsOfKind(own, 'attachment'),
    };
  });
}
