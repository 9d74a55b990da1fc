import Sqlite, { type Database, type Statement } from 'better-sqlite3';
import type { Allowance } from '../../domain/allowance.ts';
import { codeOf } from '../../domain/errors.ts';
import type { Fragment, Value, Write } from '../sql/database.ts';
import { LATE, ON_TIME } from './slow-reads.ts';

/** How long to wait for another process's write. A large undo or a restore can take seconds. */
const BUSY_TIMEOUT_MS = 30_000;
/** Filters of different shapes make different SQL, so the number of statements needs a bound. */
const MOST_STATEMENTS = 200;
const RACE_CODES = new Set(['SQLITE_CONSTRAINT_PRIMARYKEY', 'SQLITE_CONSTRAINT_UNIQUE']);

export class Connection {
  readonly database: Database;
  private readonly statements = new Map<string, Statement<Value[]>>();
  private isLate = (): boolean => false;

  constructor(path: string) {
    this.database = new Sqlite(path, { timeout: BUSY_TIMEOUT_MS });
    this.database.function(ON_TIME, () => {
      if (this.isLate()) throw Object.assign(new Error('The read ran late'), { code: LATE });
      return 0;
    });
  }

  /** A commit returns only once it is on disk. On macOS that takes `fullfsync`. */
  makeDurable(): void {
    this.database.exec('PRAGMA synchronous = FULL; PRAGMA fullfsync = ON');
    // Busy pages change in every commit. A log of 32 MB, not 4, is copied back less often.
    this.database.exec('PRAGMA wal_autocheckpoint = 8000');
    // Without a limit, the log would keep the size of the largest write, such as a restore.
    this.database.exec('PRAGMA journal_size_limit = 40000000');
  }

  /** `isLate` is asked while text is searched. See slow-reads.ts. */
  read({ sql, params }: Fragment, allowance?: Allowance, isLate = (): boolean => false): unknown[] {
    this.isLate = isLate;
    if (allowance === undefined) return this.statement(sql).all(...params);
    const rows: unknown[] = [];
    for (const row of this.statement(sql).iterate(...params)) {
      rows.push(row);
      allowance.spend(Buffer.byteLength((row as [string])[0]));
      if (allowance.isSpent) break;
    }
    return rows;
  }

  /** Begins a transaction, or goes on with one that an earlier part left open. A failure ends it. */
  write(writes: Write[], isLast = true): boolean {
    if (!this.database.inTransaction) this.statement('BEGIN IMMEDIATE').run();
    let staysOpen = false;
    try {
      for (const { sql, rows, mustChange = false } of writes) {
        const statement = this.statement(sql);
        for (const row of rows) if (statement.run(...row).changes === 0 && mustChange) return false;
      }
      if (isLast) this.statement('COMMIT').run();
      staysOpen = !isLast;
      return true;
    } catch (error) {
      if (RACE_CODES.has(codeOf(error))) return false;
      throw error;
    } finally {
      if (!staysOpen) this.rollBack();
    }
  }

  rollBack(): void {
    if (this.database.inTransaction) this.statement('ROLLBACK').run();
  }

  private statement(sql: string): Statement<Value[]> {
    let statement = this.statements.get(sql);
    if (statement === undefined) {
      if (this.statements.size >= MOST_STATEMENTS) this.statements.clear();
      statement = this.database.prepare<Value[]>(sql);
      if (statement.reader) statement.raw();
      this.statements.set(sql, statement);
    }
    return statement;
  }
}
