import type { Allowance } from '../../domain/allowance.ts';
import { gramsOf } from '../../domain/filter/search.ts';
import { TABLES } from '../sql/contents.ts';
import {
  bind,
  insert,
  sql,
  type Database,
  type Fragment,
  type Snapshot,
  type TextChange,
  type Value,
  type Write,
} from '../sql/database.ts';
import { stateOf } from './failures.ts';
import { forEachStretch, mergePages } from './pages.ts';
import { PATIENT_MS, PROMPT_MS, type Pool } from './pool.ts';
import { Outbox, queryOf, textArray } from './statements.ts';

/** A unique key was taken, or two commits each waited for a list that the other had. */
const LOST_RACE = new Set(['23505', '40P01']);
const FETCH_ROWS = 200;
const PUT_GRAMS = `${insert('todo_grams', ['id', 'list_id', 'grams'])} ON CONFLICT (id, list_id) DO UPDATE SET grams = excluded.grams`;

/** Leaves out the rows past the allowance. A text's length is known without reading the text. */
function within(query: Fragment, allowance: Allowance | undefined): Fragment {
  if (allowance === undefined) return query;
  return sql(
    'SELECT * FROM (SELECT *, sum(octet_length(document)) OVER (ROWS UNBOUNDED PRECEDING) - octet_length(document) AS spent FROM (',
    query,
    bind(') found (document)) summed WHERE spent < ?', Math.max(1, allowance.bytes)),
  );
}

export class PostgresDatabase implements Database {
  readonly clearTextIndex = 'DELETE FROM todo_grams';
  readonly mergePages = mergePages;
  readonly forEachStretch = forEachStretch;

  constructor(private readonly pool: Pool) {}

  async read<Row extends Value[]>(query: Fragment, allowance?: Allowance): Promise<Row[]> {
    const rows = (await this.pool.read(queryOf(within(query, allowance)))).rows as Row[];
    for (const [document] of rows) allowance?.spend(Buffer.byteLength(String(document)));
    return rows;
  }

  write(writes: Write[]): Promise<boolean> {
    return this.writeParts([writes]);
  }

  async writeParts(parts: Iterable<Write[]>): Promise<boolean> {
    try {
      return await this.pool.inTransaction('write', async (transaction) => {
        const outbox = new Outbox(transaction, PROMPT_MS);
        for (const writes of parts) if (!(await outbox.add(writes))) return false;
        await outbox.commit();
        return true;
      });
    } catch (error) {
      if (LOST_RACE.has(stateOf(error))) return false;
      throw error;
    }
  }

  writeAll(batches: AsyncIterable<Write[]>): Promise<void> {
    return this.pool.inTransaction('long write', async (transaction) => {
      // Writers wait; readers go on seeing the old contents.
      await transaction.run(`LOCK TABLE ${TABLES.join()} IN EXCLUSIVE MODE`, PATIENT_MS);
      const outbox = new Outbox(transaction, PATIENT_MS);
      for await (const writes of batches) await outbox.add(writes);
      await outbox.add([{ sql: `ANALYZE ${TABLES.join()}, todo_grams`, rows: [[]] }]);
      await outbox.commit();
    });
  }

  async snapshot(): Promise<Snapshot> {
    const transaction = await this.pool.begin('snapshot');
    let cursors = 0;
    return {
      async *scan<Row extends Value[]>(query: Fragment) {
        const name = `scan_${++cursors}`;
        await transaction.run(queryOf(sql(`DECLARE ${name} NO SCROLL CURSOR FOR`, query)));
        const fetch = `FETCH ${FETCH_ROWS} FROM ${name}`;
        let rows: Row[];
        do {
          rows = (await transaction.run(fetch, PATIENT_MS)).rows as Row[];
          yield* rows;
        } while (rows.length === FETCH_ROWS);
        await transaction.run(`CLOSE ${name}`);
      },
      close: () => transaction.end(),
    };
  }

  /** PostgreSQL's own check, amcheck, is for its administrator to run. */
  damage(): string[] {
    return [];
  }

  async close(): Promise<void> {
    await this.pool.close();
  }

  among(column: string, values: readonly string[]): Fragment {
    return bind(`${column} = ANY (?::text[])`, textArray(values));
  }

  contains(column: string): string {
    return `strpos(${column}, ?) > 0`;
  }

  indexText(changes: TextChange[]): Write[] {
    const rows = changes.map(({ stored: { todo }, after }) => [
      todo.id,
      todo.listId,
      `{${gramsOf(after).join()}}`,
    ]);
    return [{ sql: PUT_GRAMS, rows }];
  }

  rowsWithGrams(grams: number[]): Fragment {
    return bind(
      'SELECT (SELECT row_id FROM todos t WHERE t.id = g.id AND t.list_id = g.list_id) AS row_id FROM todo_grams g WHERE grams @> ?::integer[]',
      `{${grams.join()}}`,
    );
  }

  /** OFFSET 0 keeps the planner from merging the subquery into the rest. */
  fromRows(rows: Fragment): Fragment {
    return sql(
      '(',
      rows,
      ') few, LATERAL (SELECT * FROM todos WHERE row_id = few.row_id OFFSET 0) t',
    );
  }

  usingIndex(): string {
    return '';
  }
}
