import type { Commit } from '../../app/store.ts';
import { chunksOf } from '../../domain/chunks.ts';
import { todoKey } from '../../domain/todo.ts';
import type { Collections } from './collections.ts';
import { receiptId } from './documents.ts';

const IDS_AT_ONCE = 10_000;

/** Whether the commit has to be decided again. */
export async function isOvertaken(collections: Collections, commit: Commit): Promise<boolean> {
  const answers = await Promise.all([isTaken(collections, commit), isStale(collections, commit)]);
  return answers.includes(true);
}

/**
 * Whether it was decided on an older todo than the stored one. Around an election, a former primary
 * may answer one read, and the commit would then write that todo's old fields back.
 */
async function isStale({ todos }: Collections, commit: Commit): Promise<boolean> {
  const positions = new Map(
    commit.todos.flatMap(({ was }) =>
      was ? [[todoKey(was.todo.listId, was.todo.id), was.position] as const] : [],
    ),
  );
  for (const ids of chunksOf([...positions.keys()], IDS_AT_ONCE)) {
    const stored = await todos
      .find({ _id: { $in: ids } }, { projection: { position: 1 } })
      .toArray();
    if (stored.some(({ _id, position }) => position > (positions.get(_id) ?? position)))
      return true;
  }
  return false;
}

/** Whether another writer has taken one of its positions, receipt numbers or idempotency keys. */
async function isTaken({ lists, receipts }: Collections, commit: Commit): Promise<boolean> {
  const firstPositions = new Map(
    commit.entries.toReversed().map(({ listId, position }) => [listId, position]),
  );
  const keysByUser = new Map<string, string[]>();
  for (const { userId, idempotencyKey: key } of commit.receipts)
    if (key !== null) keysByUser.set(userId, [...(keysByUser.get(userId) ?? []), key]);
  const numbers = commit.receipts.map(({ userId, number }) => receiptId(userId, number));
  const idOnly = { projection: { _id: 1 } };
  const [heads, ...taken] = await Promise.all([
    lists
      .find({ _id: { $in: [...firstPositions.keys()] } }, { projection: { position: 1 } })
      .toArray(),
    receipts.findOne({ _id: { $in: numbers } }, idOnly),
    ...[...keysByUser].map(([userId, keys]) =>
      receipts.findOne({ userId, idempotencyKey: { $in: keys } }, idOnly),
    ),
  ]);
  return (
    taken.some((receipt) => receipt !== null) ||
    heads.some(({ _id, position }) => position + 1 !== firstPositions.get(_id))
  );
}
