import { Allowance } from '../../domain/allowance.ts';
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
import { isLate, ON_TIME, QUICK_READ_MS } from './slow-reads.ts';
import type { Threads } from './threads.ts';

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
    if (this.threads === null) scrubFile(this.connection.database);
    else await this.threads.scrub();
  });

  constructor(
    private readonly connection: Connection,
    private readonly threads: Threads | null,
  ) {}

  async read<Row extends Value[]>(query: Fragment, allowance?: Allowance): Promise<Row[]> {
    const { connection, threads } = this;
    const deadline = threads === null ? Infinity : performance.now() + QUICK_READ_MS;
    // A try that runs late must not have spent anything.
    const copy = allowance && new Allowance(allowance.bytes);
    try {
      const rows = connection.read(query, copy, () => performance.now() > deadline);
      if (allowance && copy) allowance.bytes = copy.bytes;
      return rows as Row[];
    } catch (error) {
      if (threads === null || !isLate(error)) throw translated(error);
    }
    return (await threads.read(query, allowance).catch((error: unknown) => {
      throw translated(error);
    })) as Row[];
  }

  write(writes: Write[]): Promise<boolean> {
    return this.writeParts([writes]);
  }

  async writeParts(parts: Iterable<Write[]>): Promise<boolean> {
    const { connection, threads } = this;
    try {
      if (threads !== null) return await threads.write(parts);
      // Without a pause, or a read on this same connection would see half a commit.
      for (const writes of parts) if (!connection.write(writes, false)) return false;
      return connection.write([]);
    } catch (error) {
      if (threads === null) connection.rollBack();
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
    await this.threads?.close();
    this.connection.database.close();
  }

  among(column: string, values: readonly string[]): Fragment {
    const [only] = values;
    if (only !== undefined && values.length === 1) return bind(`${column} = ?`, only);
    return bind(`${column} IN (SELECT value FROM json_each(?))`, JSON.stringify(values));
  }

  contains(column: string): string {
    return `instr(${column}, ?) > ${ON_TIME}()`;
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
