import { fileUsesIn, type Piece, type StoredList, type StoredTodo } from '../../app/store.ts';
import { listAfter } from '../../domain/kinds/list.ts';
import { todoAfter } from '../../domain/kinds/todo.ts';
import { itemAfter, keyOfChange } from '../../domain/kinds/item.ts';
import { itemKey, type Item } from '../../domain/kinds/items.ts';
import { itemChangesOf } from '../../domain/log.ts';
import { byKind } from '../pieces.ts';
import { insertAll, type Payload } from './apply.ts';
import type { Collections } from './collections.ts';
import {
  entryDocument,
  entryOf,
  itemDocument,
  itemOf,
  listDocument,
  listOf,
  receiptDocument,
  receiptOf,
  recordDocument,
  recordOf,
  TODO_FIELDS,
  todoDocument,
  todoOf,
  type ItemDocument,
} from './documents.ts';
import { fileDocument, fileUseDocument, piecesOfFiles, restoredChunk } from './files.ts';
import { listAfterCommit, receiptsAfterCommit } from './stuck.ts';

const BATCH = { batchSize: 500 };

/**
 * The store as commit `last` left it. A standalone server offers no snapshots, but the log never
 * changes: later entries are left out, and state that has moved on is worked out again from it.
 */
export async function* piecesOf(
  collections: Collections,
  last: number,
  stuck: Payload | null,
): AsyncGenerator<Piece> {
  const { records, lists, receipts } = collections;
  for await (const record of records.find({}, { ...BATCH, sort: { _id: 1 } }))
    yield { record: recordOf(record) };

  // Read first, because the server closes a cursor that has waited ten minutes for a long list.
  const stored = await lists.find({}, { sort: { _id: 1 }, projection: { _id: 1 } }).toArray();
  const listIds = [
    ...stored.map(({ _id }) => _id),
    ...(stuck?.lists ?? []).map(({ list }) => list.id),
  ];
  for (const listId of new Set(listIds)) {
    const pieces = piecesOfList(collections, listId, last);
    yield* stuck ? listAfterCommit(listId, pieces, stuck) : pieces;
  }

  const upToLast = receipts
    .find({ commit: { $lte: last } }, { ...BATCH, sort: { userId: 1, number: 1 } })
    .map(receiptOf);
  for await (const receipt of stuck ? receiptsAfterCommit(upToLast, stuck) : upToLast)
    yield { receipt };

  yield* piecesOfFiles(collections, fileUsesIn(stuck?.entries ?? []));
}

async function* piecesOfList(
  collections: Collections,
  listId: string,
  last: number,
): AsyncGenerator<Piece> {
  const { entries, todos, items } = collections;
  const list = await listAt(collections, listId, last);
  if (list === null) return;
  yield { list };
  for await (const entry of entries.find(
    { listId, commit: { $lte: last } },
    { ...BATCH, sort: { position: 1 } },
  ))
    yield { entry: entryOf(entry) };
  for await (const document of todos.find(
    { listId },
    { ...BATCH, sort: { id: 1 }, projection: TODO_FIELDS },
  )) {
    const now = todoOf(document);
    const todo = document.commit <= last ? now : await todoAt(collections, now, last);
    if (todo !== null) yield { todo };
  }
  for await (const document of items.find({ listId }, { ...BATCH, sort: { serial: 1 } })) {
    const item =
      document.commit <= last ? itemOf(document) : await itemAt(collections, document, last);
    if (item !== null) yield { item };
  }
}

async function listAt(
  { lists, entries }: Collections,
  listId: string,
  last: number,
): Promise<StoredList | null> {
  const document = await lists.findOne({ _id: listId });
  if (document === null || document.commit <= last) return document && listOf(document);
  const upToLast = { listId, commit: { $lte: last } };
  const newest = await entries.findOne(upToLast, { sort: { position: -1 } });
  let list: StoredList['list'] | null = null;
  for await (const entry of entries
    .find({ ...upToLast, todoId: '' }, { sort: { position: 1 } })
    .map(entryOf))
    if (entry.kind === 'list') list = listAfter(list, entry);
  return list && newest && { list, position: newest.position };
}

async function todoAt(
  { entries }: Collections,
  { todo }: StoredTodo,
  last: number,
): Promise<StoredTodo | null> {
  const about = { listId: todo.listId, todoId: todo.id, commit: { $lte: last } };
  let stored: StoredTodo | null = null;
  for await (const entry of entries.find(about, { sort: { position: 1 } }).map(entryOf))
    stored = todoAfter(stored, entry);
  return stored;
}

async function itemAt(
  { entries }: Collections,
  { _id, listId, todoId }: ItemDocument,
  last: number,
): Promise<Item | null> {
  const about = { listId, todoId, commit: { $lte: last } };
  let item: Item | null = null;
  for await (const entry of entries.find(about, { sort: { position: 1 } }).map(entryOf))
    for (const change of itemChangesOf(entry))
      if (itemKey(keyOfChange(change)) === _id) item = itemAfter(item, change);
  return item;
}

export async function fill(
  collections: Collections,
  batches: AsyncIterable<Piece[]>,
): Promise<void> {
  for await (const batch of batches) {
    const { records, lists, entries, todos, items, receipts, files, chunks } = byKind(batch);
    const areNew = await Promise.all([
      insertAll(collections.records, records, recordDocument),
      insertAll(collections.lists, lists, (list) => listDocument(list, 0)),
      insertAll(collections.entries, entries, (entry) => entryDocument(entry, 0)),
      insertAll(collections.todos, todos, (todo) => todoDocument(todo, 0)),
      insertAll(collections.items, items, (state) => itemDocument(state, 0)),
      insertAll(collections.receipts, receipts, (receipt) => receiptDocument(receipt, 0)),
      insertAll(collections.files, files, (file) => fileDocument(file)),
      insertAll(collections.chunks, chunks, restoredChunk),
    ]);
    if (areNew.includes(false)) throw new Error('The same key occurs twice');
    // A history may name one file many times.
    await insertAll(collections.fileUses, fileUsesIn(entries), fileUseDocument);
  }
}
