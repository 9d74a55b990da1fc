import { chunksOf } from '../../domain/chunks.ts';
import type { Fragment, Value, Write } from '../sql/database.ts';
import type { Transaction } from './pool.ts';
import type { Statement } from './round-trip.ts';

/** Bounds on one round trip, which keep it quick and each statement under the limit of 65,535 parameters. */
const MOST_ROWS = 500;
const MOST_CHARACTERS = 500_000;
/** Indexing long texts takes time, so a round trip may take a second more for this many. */
const CHARACTERS_PER_SECOND = 50_000;

/** PostgreSQL numbers its parameters, and refuses NUL in them. No stored text has one. */
export function queryOf({ sql, params }: Fragment): Required<Statement> {
  let count = 0;
  return {
    text: sql.replaceAll('?', () => `$${++count}`),
    values: params.map((value) =>
      typeof value === 'string' ? value.replaceAll('\0', '\ufffd') : value,
    ),
  };
}

export function textArray(values: readonly string[]): string {
  return `{${values.map((value) => `"${value.replace(/["\\]/g, '\\$&')}"`).join()}}`;
}

function sizeOf(values: Value[]): number {
  return values.reduce<number>(
    (sum, value) => sum + (typeof value === 'number' ? 0 : (value?.length ?? 0)),
    0,
  );
}

/** An insert takes many rows at a time. Any other statement is run for each. */
function* statementsOf({ sql, rows }: Write): Generator<Required<Statement>> {
  const tuple = /(?<=^INSERT .* VALUES )\([?, ]+\)/.exec(sql)?.[0];
  const mostRows = tuple === undefined ? 1 : MOST_ROWS;
  for (const chunk of chunksOf(rows, mostRows, { most: MOST_CHARACTERS, of: sizeOf })) {
    const text = tuple === undefined ? sql : sql.replace(tuple, chunk.map(() => tuple).join());
    yield queryOf({ sql: text, params: chunk.flat() });
  }
}

/** Gathers a transaction's writes into few round trips: a usual commit takes one. */
export class Outbox {
  private statements: Statement[] = [];
  private characters = 0;

  constructor(
    private readonly transaction: Transaction,
    private readonly timeoutMs: number,
  ) {}

  /** False if a statement that must change something did not. */
  async add(writes: Write[]): Promise<boolean> {
    for (const write of writes) {
      for (const statement of statementsOf(write)) {
        if (this.statements.length >= MOST_ROWS || this.characters >= MOST_CHARACTERS)
          await this.send();
        this.statements.push(statement);
        this.characters += sizeOf(statement.values);
        if (write.mustChange && (await this.send()) === 0) return false;
      }
    }
    return true;
  }

  /** Gives the number of rows that the last statement changed. */
  async send(): Promise<number> {
    return (await this.transaction.runAll(...this.take())).at(-1)?.count ?? 0;
  }

  commit(): Promise<void> {
    return this.transaction.commit(...this.take());
  }

  private take(): [Statement[], timeoutMs: number] {
    const { statements, characters } = this;
    [this.statements, this.characters] = [[], 0];
    // In whole seconds, so that most commits keep the timeout that their transaction began with.
    return [statements, this.timeoutMs + 1000 * Math.floor(characters / CHARACTERS_PER_SECOND)];
  }
}
