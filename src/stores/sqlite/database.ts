import { codeOf } from '../../domain/errors.ts';
import { gramsOf } from '../../domain/filter/search.ts';
import { DAMAGED, unavailable } from '../errors.ts';
import {
  bind,
  sql,
  type Database,
  type Fragment,
  type Snapshot,
  type TextChange,
  type Value,
  type Write,
} from '../sql/database.ts';
import { damageIn, snapshotOf, writeAll } from './bulk.ts';
import type { Connection } from './connection.ts';
import { scrubFile, ScrubSchedule } from './scrub.ts';
import type { WriteThread } from './write-thread.ts';

const ROW_OF_TODO = '(SELECT row_id FROM todos WHERE id = ? AND list_id = ?)';

const REASONS: [codePrefix: string, reason: string][] = [
  ['SQLITE_FULL', 'the disk is full'],
  ['SQLITE_IOERR', 'the disk could not be read or written, and may be full'],
  ['SQLITE_READONLY', 'the data file cannot be written'],
  ['SQLITE_CANTOPEN', 'the data file cannot be opened'],
  ['SQLITE_CORRUPT', DAMAGED],
  ['SQLITE_NOTADB', DAMAGED],
  ['SQLITE_BUSY', 'another process has been writing to the data file for too long'],
];

export function reasonFor(error: unknown): string | undefined {
  return REASONS.find(([prefix]) => codeOf(error).startsWith(prefix))?.[1];
}

function translated(error: unknown): unknown {
  const reason = reasonFor(error);
  return reason === undefined ? error : unavailable(reason, error);
}

export class SqliteDatabase implements Database {
  readonly clearTextIndex = "INSERT INTO todo_grams (todo_grams) VALUES ('delete-all')";
  private readonly scrubs = new ScrubSchedule(async () => {
    if (this.thread === null) scrubFile(this.connection.database);
    else await this.thread.write('scrub');
  });

  constructor(
    private readonly connection: Connection,
    private readonly thread: WriteThread | null,
  ) {}

  // eslint-disable-next-line @typescript-eslint/require-await -- a failure must reject, not throw
  async read<Row extends Value[]>(query: Fragment): Promise<Row[]> {
    try {
      return this.connection.read(query) as Row[];
    } catch (error) {
      throw translated(error);
    }
  }

  async write(writes: Write[]): Promise<boolean> {
    try {
      return await (this.thread ?? this.connection).write(writes);
    } catch (error) {
      throw translated(error);
    }
  }

  writeAll(writes: AsyncIterable<Write[]>): Promise<void> {
    return writeAll(this.connection.database, writes).catch((error: unknown) => {
      throw translated(error);
    });
  }

  snapshot(): Snapshot {
    return snapshotOf(this.connection.database, translated);
  }

  damage(): string[] {
    return damageIn(this.connection.database);
  }

  scrub(): Promise<void> {
    return this.scrubs.request().catch((error: unknown) => {
      throw translated(error);
    });
  }

  async close(): Promise<void> {
    await this.scrubs.finish();
    await this.thread?.close();
    this.connection.database.close();
  }

  among(column: string, values: readonly string[]): Fragment {
    const [only] = values;
    if (only !== undefined && values.length === 1) return bind(`${column} = ?`, only);
    return bind(`${column} IN (SELECT value FROM json_each(?))`, JSON.stringify(values));
  }

  contains(column: string): string {
    return `instr(${column}, ?) > 0`;
  }

  /** The index keeps no text, so it has to be told the old grams in order to forget them. */
  indexText(changes: TextChange[]): Write[] {
    const rowsOf = (side: 'before' | 'after'): Value[][] =>
      changes.flatMap(({ stored: { todo }, [side]: text }) =>
        text ? [[todo.id, todo.listId, gramsOf(text).join(' ')]] : [],
      );
    return [
      {
        sql: `INSERT INTO todo_grams (todo_grams, rowid, grams) VALUES ('delete', ${ROW_OF_TODO}, ?)`,
        rows: rowsOf('before'),
      },
      {
        sql: `INSERT INTO todo_grams (rowid, grams) VALUES (${ROW_OF_TODO}, ?)`,
        rows: rowsOf('after'),
      },
    ];
  }

  rowsWithGrams(grams: number[]): Fragment {
    return bind('SELECT rowid AS row_id FROM todo_grams WHERE todo_grams MATCH ?', grams.join(' '));
  }

  /** Over several lists, the planner sees no gain in the index of the sort, and would take any. */
  usingIndex(name: string): string {
    return `INDEXED BY ${name}`;
  }

  fromRows(rows: Fragment): Fragment {
    return sql('(', rows, ') few CROSS JOIN todos t NOT INDEXED ON t.row_id = few.row_id');
  }
}
