// A commit that is in the journal counts, so a backup holds it even if it cannot be applied.
import type { Piece, Receipt } from '../../app/store.ts';
import { itemKey } from '../../domain/kinds/items.ts';
import { compareText } from '../../domain/text/compare.ts';
import { todoKey } from '../../domain/todo.ts';
import type { Payload } from './apply.ts';

/** The pieces of one list as a commit leaves them, from those before it, which may be none. */
export async function* listAfterCommit(
  listId: string,
  before: AsyncIterable<Piece>,
  { lists, entries, todos, items, erasure }: Payload,
): AsyncGenerator<Piece> {
  const own = <Thing extends { listId: string }>(things: Thing[] = []): Thing[] =>
    things.filter((thing) => thing.listId === listId);
  const changed = new Set([
    ...todos.map(({ todo }) => todoKey(todo.listId, todo.id)),
    ...items.map(itemKey),
  ]);
  const erasedEntries = new Map(own(erasure?.entries).map((entry) => [entry.position, entry]));
  const erasedTodos = new Map(
    erasure?.todos.map((blank) => [
      `${todoKey(blank.todo.listId, blank.todo.id)} ${blank.position}`,
      blank,
    ]),
  );
  const erasedOwners = new Set(own(erasure?.owners).map(({ todoId }) => todoId));
  const erased = (piece: Piece): Piece[] => {
    if ('entry' in piece)
      return [{ entry: erasedEntries.get(piece.entry.position) ?? piece.entry }];
    if ('item' in piece) return erasedOwners.has(piece.item.todoId) ? [] : [piece];
    if (!('todo' in piece)) return [piece];
    const { todo, position } = piece.todo;
    return [{ todo: erasedTodos.get(`${todoKey(listId, todo.id)} ${position}`) ?? piece.todo }];
  };

  const head = lists.find(({ list }) => list.id === listId);
  if (head) yield { list: { list: head.list, position: head.position } };
  // Each kind's new pieces come before the first piece of the next kind.
  const added: Piece[][] = [
    own(entries).map((entry) => ({ entry })),
    todos.flatMap(({ isNew, ...stored }) =>
      stored.todo.listId === listId ? { todo: stored } : [],
    ),
    own(items).flatMap(({ item }) => (item ? { item } : [])),
  ];
  for await (const piece of before) {
    if ('list' in piece && head) continue;
    const earlierKinds = 'todo' in piece ? 1 : 'item' in piece ? 2 : 0;
    for (const pieces of added.slice(0, earlierKinds)) yield* pieces.splice(0).flatMap(erased);
    if ('todo' in piece && changed.has(todoKey(listId, piece.todo.todo.id))) continue;
    if ('item' in piece && changed.has(itemKey(piece.item))) continue;
    yield* erased(piece);
  }
  yield* added.flat().flatMap(erased);
}

/** Each user's receipts stay together, and in order. */
export async function* receiptsAfterCommit(
  before: AsyncIterable<Receipt>,
  commit: Payload,
): AsyncGenerator<Receipt> {
  let added = commit.receipts.toSorted(
    (a, b) => compareText(a.userId, b.userId) || a.number - b.number,
  );
  for await (const receipt of before) {
    const isEarlier = ({ userId }: Receipt): boolean => compareText(userId, receipt.userId) < 0;
    yield* added.filter(isEarlier);
    added = added.filter((each) => !isEarlier(each));
    yield receipt;
  }
  yield* added;
}
