import pg, { type ClientBase, type Connection, type FieldDef, type Submittable } from 'pg';
import type { Value } from '../sql/database.ts';

export interface Statement {
  text: string;
  values?: Value[];
}

export interface Result {
  rows: unknown[][];
  /** How many rows it selected or changed. */
  count: number;
}

type Parser = (text: string) => unknown;

const BIGINT: number = pg.types.builtins.INT8;
const driverParser = pg.types.getTypeParser as (type: number) => Parser;

function parserOf({ dataTypeID }: FieldDef): Parser {
  return dataTypeID === BIGINT ? Number : driverParser(dataTypeID);
}

function parameterOf(value: Value): string | Buffer | null {
  if (value === null || typeof value === 'string') return value;
  if (typeof value === 'number') return String(value);
  return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
}

/**
 * The driver's own queries each end in a Sync message, which closes an implicit transaction and
 * lets a pooler hand the connection on. These share one. The driver calls the `handle` methods.
 */
class RoundTrip implements Submittable {
  private readonly results: Result[] = [];
  private rows: unknown[][] = [];
  private parsers: Parser[] = [];

  constructor(
    private readonly statements: Statement[],
    /** The driver reads this, and wraps `callback` in its timer. */
    readonly query_timeout: number,
    public callback: (error: Error | null, results?: Result[]) => void,
  ) {}

  submit(connection: Connection): void {
    connection.stream.cork();
    let parsed = '';
    for (const { text, values = [] } of this.statements) {
      // No statement has a name: behind a pooler, the next transaction may not know it.
      if (text !== parsed) connection.parse({ name: '', text, types: [] }, true);
      parsed = text;
      connection.bind({ values: values.map(parameterOf) }, true);
      connection.describe({ type: 'P' }, true);
      connection.execute({}, true);
    }
    connection.sync();
    connection.stream.uncork();
  }

  handleRowDescription({ fields }: { fields: FieldDef[] }): void {
    this.parsers = fields.map(parserOf);
  }

  handleDataRow({ fields }: { fields: (string | null)[] }): void {
    this.rows.push(fields.map((text, at) => (text === null ? null : this.parsers[at]?.(text))));
  }

  handleCommandComplete({ text }: { text: string }): void {
    this.results.push({ rows: this.rows, count: Number(/\d+$/.exec(text)?.[0] ?? 0) });
    this.rows = [];
  }

  handleError(error: Error): void {
    this.callback(error);
  }

  handleReadyForQuery(): void {
    this.callback(null, this.results);
  }
}

/** Sends the statements together, and gives a result for each. After one that fails, none runs. */
export function roundTrip(
  client: ClientBase,
  statements: Statement[],
  timeoutMs: number,
): Promise<Result[]> {
  return new Promise((resolve, reject) => {
    client.query(
      new RoundTrip(statements, timeoutMs, (error, results = []) =>
        error ? reject(error) : resolve(results),
      ),
    );
  });
}
