import type { Commit } from '../../app/store.ts';
import { chunksOf } from '../../domain/chunks.ts';
import { sizeOf } from '../../domain/size.ts';
import type { Database, Write } from './database.ts';
import { writesOf } from './rows.ts';

const PART_ROWS = 250;
const PART_SIZE = { most: 250_000, of: sizeOf };
const NOTHING = { entries: [], receipts: [], lists: [], todos: [], items: [] };

/** Breaks the unique key, and so loses the race, exactly if the epoch is no longer this one. */
const REQUIRE_EPOCH = 'INSERT INTO store (epoch) SELECT epoch FROM store WHERE epoch <> ?';

/**
 * The statements of a commit, in parts that are made only as they are wanted. All at once, those
 * of a large commit would take several times its memory, and hold up every other request.
 */
export function* partsOf(database: Database, commit: Commit): Generator<Write[]> {
  const entries = [...chunksOf(commit.entries, PART_ROWS, PART_SIZE)];
  const todos = [...chunksOf(commit.todos, PART_ROWS, PART_SIZE)];
  const isSmall = entries.length <= 1 && todos.length <= 1;
  if (!isSmall) {
    for (const some of entries) yield writesOf(database, { ...NOTHING, entries: some });
    for (const some of todos) yield writesOf(database, { ...NOTHING, todos: some });
  }
  const rest = isSmall ? commit : { ...commit, entries: [], todos: [] };
  // Last, so that it is asked after any wait for a restore to end.
  yield [...writesOf(database, rest), { sql: REQUIRE_EPOCH, rows: [[commit.epoch]] }];
}
