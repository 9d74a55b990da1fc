import type { Piece, Receipt, StoredRecord } from '../../app/store.ts';
import type { Item } from '../../domain/kinds/items.ts';
import { newEpoch } from '../indexed.ts';
import { byKind } from '../pieces.ts';
import { bind, type Database, type Snapshot, type Write } from './database.ts';
import { parseEntry, parseList } from '../json.ts';
import { insertFiles, piecesOfFiles } from './files.ts';
import { insertRecords } from './records.ts';
import { todoOf, writesOf, type TodoRow } from './rows.ts';

/** In the order in which a commit writes to them. */
export const TABLES = [
  'entries',
  'receipts',
  'lists',
  'members',
  'todos',
  'todo_tags',
  'todo_reminders',
  'items',
  'file_uses',
  'records',
  'files',
  'file_chunks',
];

export async function* piecesOf(database: Database): AsyncGenerator<Piece> {
  const snapshot = await database.snapshot();
  try {
    const records = bind('SELECT record FROM records ORDER BY kind, id');
    for await (const [json] of snapshot.scan<[string]>(records))
      yield { record: JSON.parse(json) as StoredRecord };

    const lists = bind('SELECT id, list, position FROM lists ORDER BY id');
    for await (const [id, json, position] of snapshot.scan<[string, string, number]>(lists)) {
      yield { list: { list: parseList(json), position } };
      yield* piecesOfList(snapshot, id);
    }

    const receipts = bind('SELECT document FROM receipts ORDER BY user_id, number');
    for await (const [json] of snapshot.scan<[string]>(receipts))
      yield { receipt: JSON.parse(json) as Receipt };

    yield* piecesOfFiles(snapshot);
  } finally {
    await snapshot.close();
  }
}

async function* piecesOfList(snapshot: Snapshot, listId: string): AsyncGenerator<Piece> {
  const entries = bind('SELECT entry FROM entries WHERE list_id = ? ORDER BY position', listId);
  for await (const [json] of snapshot.scan<[string]>(entries)) yield { entry: parseEntry(json) };
  // As an expression, the id cannot tempt the planner to walk every list's todos in that order.
  const todos = bind(
    "SELECT todo, position, status FROM todos WHERE list_id = ? ORDER BY id || ''",
    listId,
  );
  for await (const row of snapshot.scan<TodoRow>(todos)) yield { todo: todoOf(row) };
  const items = bind('SELECT item FROM items WHERE list_id = ? ORDER BY serial', listId);
  for await (const [json] of snapshot.scan<[string]>(items))
    yield { item: JSON.parse(json) as Item };
}

export async function* replacementOf(
  database: Database,
  batches: AsyncIterable<Piece[]>,
): AsyncGenerator<Write[]> {
  yield [
    ...TABLES.map((table) => ({ sql: `DELETE FROM ${table}`, rows: [[]] })),
    { sql: database.clearTextIndex, rows: [[]] },
    { sql: 'UPDATE store SET epoch = ?', rows: [[newEpoch()]] },
  ];
  for await (const batch of batches) {
    const { records, files, chunks, ...commit } = byKind(batch);
    yield [insertRecords(records), ...writesOf(database, commit), ...insertFiles(files, chunks)];
  }
}
