import {
  BSON,
  type AnyBulkWriteOperation,
  type Collection,
  type Filter,
  type OptionalUnlessRequiredId,
} from 'mongodb';
import {
  fileUsesIn,
  type Commit,
  type Erasure,
  type ItemState,
  type Receipt,
  type StoredList,
  type StoredTodo,
} from '../../app/store.ts';
import { chunksOf } from '../../domain/chunks.ts';
import { TickoffError } from '../../domain/errors.ts';
import type { Entry } from '../../domain/log.ts';
import { wholeTodo } from '../../domain/todo-fields.ts';
import { upgradeChange } from '../../domain/upgrade.ts';
import type { Collections } from './collections.ts';
import {
  entryDocument,
  itemDocument,
  listDocument,
  receiptDocument,
  todoDocument,
  type StateDocument,
} from './documents.ts';
import { fileUseDocument } from './files.ts';
import { isInserted } from './failures.ts';

/** A commit as the journal keeps it. */
export interface Payload {
  entries: Entry[];
  receipts: Receipt[];
  lists: (StoredList & { isNew: boolean })[];
  todos: (StoredTodo & { isNew: boolean })[];
  items: ItemState[];
  erasure?: Erasure;
}

/** Few enough that one command is soon answered. */
const AT_ONCE = 500;
/** MongoDB takes 16 MB. The rest is room for the command around a document. */
const LARGEST_DOCUMENT = 15 * 2 ** 20;
/** Folding and grams cannot make a todo with less JSON than this too large. */
const SURELY_SMALL = 100_000;

export function payloadOf({
  entries,
  receipts,
  lists,
  todos,
  items,
  erasure,
}: Omit<Commit, 'epoch'>): Payload {
  return {
    entries,
    receipts,
    items,
    erasure,
    lists: lists.map(({ was, ...list }) => ({ ...list, isNew: was === null })),
    todos: todos.map(({ was, ...todo }) => ({ ...todo, isNew: was === null })),
  };
}

/** The last commit may be one that an older Tickoff did not finish. Its lists are left to the migration. */
export function parsePayload(json: string): Payload {
  const payload = { items: [], ...(JSON.parse(json) as Omit<Payload, 'items'>) };
  return {
    ...payload,
    entries: payload.entries.map(upgradeChange),
    todos: payload.todos.map((stored) => ({ ...stored, todo: wholeTodo(stored.todo) })),
  };
}

/** A commit that could not be applied would block every later one, so it is refused beforehand. */
export function requireStorable({ entries, receipts, lists, todos }: Payload): void {
  const large = todos.filter(({ todo }) => JSON.stringify(todo).length > SURELY_SMALL);
  const sizes = [
    ...large.map((todo) => BSON.calculateObjectSize(todoDocument(todo, 0))),
    ...[...entries, ...receipts, ...lists].map((value) => Buffer.byteLength(JSON.stringify(value))),
  ];
  if (sizes.some((size) => size > LARGEST_DOCUMENT))
    throw new TickoffError(
      'too_large',
      'A todo or a list is larger than the 15 MB that MongoDB can hold',
    );
}

/**
 * Writes a commit's documents. Any number of processes may do so, at any time, even after later
 * commits: only erasing deletes anything, and state gives way only to a higher position.
 */
export async function apply(
  collections: Collections,
  payload: Payload,
  commit: number,
): Promise<void> {
  const { entries, receipts, lists, todos } = payload;
  const putTodos = (gone: boolean): Promise<void> =>
    advance(
      collections.todos,
      todos.filter((todo) => todo.gone === gone),
      (todo) => todoDocument(todo, commit),
    );
  // A moved todo arrives before it leaves, so that no reader finds it missing.
  await Promise.all([
    insertAll(collections.entries, entries, (entry) => entryDocument(entry, commit)),
    insertAll(collections.fileUses, fileUsesIn(entries), fileUseDocument),
    putTodos(false),
    // Whether an item has a document already is not known, so each is first tried as a new one.
    advance(
      collections.items,
      payload.items.map((state) => ({ ...state, isNew: true })),
      (state) => itemDocument(state, commit),
    ),
  ]);
  await putTodos(true);
  if (payload.erasure) await erase(collections, payload.erasure);
  // Positions come last: caches and cursors take them to mean that all the rest is there.
  await Promise.all([
    insertAll(collections.receipts, receipts, (receipt) => receiptDocument(receipt, commit)),
    advance(collections.lists, lists, (list) => listDocument(list, commit)),
  ]);
}

/** Each document keeps the number of the commit that first wrote it. */
async function erase(collections: Collections, { entries, todos, owners }: Erasure): Promise<void> {
  for (const chunk of chunksOf(entries, AT_ONCE)) {
    const updates = chunk.map((entry) => {
      const { _id, json, completedAt } = entryDocument(entry, 0);
      return { updateOne: { filter: { _id }, update: { $set: { json, completedAt } } } };
    });
    await collections.entries.bulkWrite(updates, { ordered: false });
    for (const listId of new Set(chunk.map((entry) => entry.listId))) {
      const ids = chunk.flatMap((entry) => (entry.listId === listId ? (entry.todoId ?? []) : []));
      await collections.fileUses.deleteMany({ listId, todoId: { $in: ids } });
    }
  }
  for (const stored of todos) {
    const { _id, commit, ...blank } = todoDocument(stored, 0);
    await collections.todos.updateOne({ _id, position: stored.position }, { $set: blank });
  }
  for (const { listId, todoId } of owners)
    await collections.items.deleteMany({ listId, todoId: todoId ?? '' });
}

/** False if some were there already. */
export async function insertAll<Value, Stored extends { _id: string }>(
  collection: Collection<Stored>,
  values: Value[],
  documentOf: (value: Value) => Stored,
): Promise<boolean> {
  let areNew = true;
  for (const chunk of chunksOf(values, AT_ONCE)) {
    const documents = chunk.map(documentOf) as OptionalUnlessRequiredId<Stored>[];
    if (!(await isInserted(collection.insertMany(documents, { ordered: false })))) areNew = false;
  }
  return areNew;
}

async function advance<Value extends { isNew: boolean }, Stored extends StateDocument>(
  collection: Collection<Stored>,
  values: Value[],
  documentOf: (value: Value) => Stored,
): Promise<void> {
  const wereNew = await insertAll(
    collection,
    values.filter(({ isNew }) => isNew),
    documentOf,
  );
  const existing = values.filter(({ isNew }) => !isNew || !wereNew);
  for (const chunk of chunksOf(existing, AT_ONCE)) {
    const replacements = chunk
      .map(documentOf)
      .map((replacement): AnyBulkWriteOperation<Stored> => ({
        replaceOne: {
          filter: {
            _id: replacement._id,
            position: { $lt: replacement.position },
          } as Filter<Stored>,
          replacement,
        },
      }));
    await collection.bulkWrite(replacements, { ordered: false });
  }
}
