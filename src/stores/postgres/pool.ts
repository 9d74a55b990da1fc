// Nothing here outlives a transaction, so a pooler may hand the connection to another program after each.
import pg, { type PoolClient } from 'pg';
import { translated } from './failures.ts';
import { roundTrip, type Result, type Statement } from './round-trip.ts';

const POOL_SIZE = 10;
const CONNECT_MS = 4000;
/** For statements that should be quick. A database that is silent for longer counts as away. */
export const PROMPT_MS = 5000;
/** For statements that work through the whole store. */
export const PATIENT_MS = 3_600_000;
/** The database gives up this much sooner than we do, so that it is not left working for no one. */
const CANCEL_EARLIER_MS = 500;

/** Every query is written for one index. Statistics would mislead: lists differ so much in size. */
const PLANNING = {
  enable_seqscan: 'off',
  enable_sort: 'off',
  enable_hashjoin: 'off',
  enable_mergejoin: 'off',
  enable_material: 'off',
  jit: 'off',
};
const PROMPT = {
  synchronous_commit: 'on',
  lock_timeout: '4s',
  // A server that vanishes in the middle of a commit must not keep its lists locked.
  idle_in_transaction_session_timeout: '15s',
};
const PATIENT = { ...PROMPT, lock_timeout: '0', idle_in_transaction_session_timeout: '0' };
/** Only PostgreSQL 17 and later have this setting. */
const NO_TRANSACTION_TIMEOUT =
  "SELECT set_config(name, '0', true) FROM pg_settings WHERE name = 'transaction_timeout'";

/** Each does what SET LOCAL does. The values are ours, and safe between single quotes. */
function setLocally(settings: Record<string, string>): Statement {
  const calls = Object.entries(settings).map(
    ([name, value]) => `set_config('${name}', '${value}', true) ||`,
  );
  return { text: `SELECT ${calls.join(' ')} ''` };
}

function statementTimeout(timeoutMs: number): Record<string, string> {
  return { statement_timeout: String(Math.ceil(timeoutMs) - CANCEL_EARLIER_MS) };
}

export interface PoolOptions {
  url: string;
  /** Safe between quotes of either kind. */
  schema: string;
  poolSize?: number | undefined;
}

/** What a transaction is for. A `read` is a single round trip, which needs no BEGIN. */
type Purpose = 'read' | 'write' | 'long write' | 'snapshot';

export class Pool {
  private readonly pool: pg.Pool;
  private readonly openings: Record<Purpose, Statement[]>;

  constructor({ url, schema, poolSize = POOL_SIZE }: PoolOptions) {
    this.pool = new pg.Pool({
      connectionString: url,
      fallback_application_name: 'tickoff',
      max: poolSize,
      connectionTimeoutMillis: CONNECT_MS,
      keepAlive: true,
      allowExitOnIdle: true,
    })
      // The query that is under way fails too, and that is where the error is reported.
      .on('connect', (client) => client.on('error', () => undefined))
      // The pool drops an idle connection that breaks, and makes another when it needs one.
      .on('error', () => undefined);

    const always = { search_path: `"${schema}"`, ...PLANNING, ...statementTimeout(PROMPT_MS) };
    const begin = { text: 'BEGIN ISOLATION LEVEL READ COMMITTED' };
    const patient = [setLocally({ ...always, ...PATIENT }), { text: NO_TRANSACTION_TIMEOUT }];
    this.openings = {
      read: [setLocally(always)],
      write: [begin, setLocally({ ...always, ...PROMPT })],
      'long write': [begin, ...patient],
      snapshot: [{ text: 'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY' }, ...patient],
    };
  }

  async read(statement: Statement): Promise<Result> {
    const transaction = await this.begin('read');
    try {
      return await transaction.run(statement);
    } finally {
      transaction.release();
    }
  }

  /** Whatever `work` has not committed is rolled back. */
  async inTransaction<Outcome>(
    purpose: Purpose,
    work: (transaction: Transaction) => Promise<Outcome>,
  ): Promise<Outcome> {
    const transaction = await this.begin(purpose);
    try {
      return await work(transaction);
    } finally {
      await transaction.end();
    }
  }

  async begin(purpose: Purpose): Promise<Transaction> {
    try {
      return new Transaction(await this.pool.connect(), this.openings[purpose]);
    } catch (error) {
      throw translated(error);
    }
  }

  async close(): Promise<void> {
    if (!this.pool.ending) await this.pool.end();
  }
}

/** Holds one of the pool's connections until it ends. */
export class Transaction {
  private isBroken = false;
  private isCommitted = false;
  private timeoutMs = PROMPT_MS;

  constructor(
    private readonly client: PoolClient,
    /** Goes out with the first statements. */
    private opening: Statement[],
  ) {}

  /** In one round trip. */
  async runAll(statements: Statement[], timeoutMs = PROMPT_MS): Promise<Result[]> {
    const first = [...this.opening];
    if (timeoutMs !== this.timeoutMs) first.push(setLocally(statementTimeout(timeoutMs)));
    [this.opening, this.timeoutMs] = [[], timeoutMs];
    try {
      const results = await roundTrip(this.client, [...first, ...statements], timeoutMs);
      return results.slice(first.length);
    } catch (error) {
      const thrown = translated(error);
      this.isBroken ||= thrown !== error;
      throw thrown;
    }
  }

  async run(statement: Statement | string, timeoutMs = PROMPT_MS): Promise<Result> {
    const only = typeof statement === 'string' ? { text: statement } : statement;
    return (await this.runAll([only], timeoutMs))[0] as Result;
  }

  /** Runs the last statements and commits, in one round trip. */
  async commit(last: Statement[], timeoutMs: number): Promise<void> {
    await this.runAll([...last, { text: 'COMMIT' }], timeoutMs);
    this.isCommitted = true;
  }

  /** Rolls back unless it is committed. Closing a broken connection does that too. */
  async end(): Promise<void> {
    if (!this.isCommitted && !this.isBroken && this.opening.length === 0) {
      await roundTrip(this.client, [{ text: 'ROLLBACK' }], PROMPT_MS).catch(
        () => (this.isBroken = true),
      );
    }
    this.release();
  }

  release(): void {
    this.client.release(this.isBroken);
  }
}
