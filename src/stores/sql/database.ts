import type { Allowance } from '../../domain/allowance.ts';
import type { StoredTodo, TodoSelection } from '../../app/store.ts';

export type Value = string | number | Uint8Array | null;

/** SQL with `?` for each parameter. Users' text is only ever a parameter. */
export interface Fragment {
  sql: string;
  params: Value[];
}

/** A statement that is run once for each row of parameters. */
export interface Write {
  sql: string;
  rows: Value[][];
  /** Treat it as a lost race if a run changes nothing. */
  mustChange?: boolean;
}

export interface TextChange {
  stored: StoredTodo;
  /** Folded. Null for a new row. */
  before: string | null;
  after: string;
}

/** Reads from one unchanging view of the database, in bounded memory. Scans may be nested. */
export interface Snapshot {
  scan<Row extends Value[]>(query: Fragment): AsyncIterable<Row> | Iterable<Row>;
  close(): Promise<void> | void;
}

/** A page of todos, but for the condition on their list and status. */
export interface Page {
  /** The table whose index is walked. */
  table: string;
  /** What to select of each todo, besides its place. */
  columns: string;
  from: Fragment;
  where: Fragment;
  /** What it is sorted by, before `serial`. */
  column: string;
  descending: boolean;
  limit: number;
}

/** What differs between the SQL databases. */
export interface Database {
  /** Gives each row as an array of its columns. The first, a document, counts against the allowance. */
  read<Row extends Value[]>(query: Fragment, allowance?: Allowance): Promise<Row[]>;
  /** One durable transaction. False, with nothing stored, if a unique key or a guard refuses it. */
  write(writes: Write[]): Promise<boolean>;
  /** The same, with room for other requests between the parts. */
  writeParts(parts: Iterable<Write[]>): Promise<boolean>;
  /** One durable transaction of any size. Throws, with nothing stored, if any part of it fails. */
  writeAll(writes: AsyncIterable<Write[]>): Promise<void>;
  snapshot(): Promise<Snapshot> | Snapshot;
  damage(): Promise<string[]> | string[];
  /** See `Store.scrub`. A database server reuses its free space in its own time. */
  scrub?(): Promise<void>;
  close(): Promise<void>;

  /** Empties the search index, which the shared schema does not include. */
  readonly clearTextIndex: string;
  /** `column IN (values)`, with the same SQL for any number of values. */
  among(column: string, values: readonly string[]): Fragment;
  /** Whether the column contains the one parameter, literally. */
  contains(column: string): string;
  /** Keeps the search index in step. Runs after the todos' rows are written. */
  indexText(changes: TextChange[]): Write[];
  /** Selects the `row_id` of todos whose text has all these grams. */
  rowsWithGrams(grams: number[]): Fragment;
  /** Makes the planner start from the rows that a subquery selects, not from a sort index. */
  fromRows(rows: Fragment): Fragment;
  /** What follows a table's name to make the planner walk this index, where that can be said. */
  usingIndex(name: string): string;
  /** For a planner that would read several lists whole and sort them: merges a page from each. */
  mergePages?(selection: TodoSelection, page: Page): Fragment;
  /** For the same planner: runs a query on the table `t` for each list and status in turn. */
  forEachStretch?(selection: TodoSelection, select: (scope: Fragment) => Fragment): Fragment;
}

/** Joins fragments and plain SQL with spaces. */
export function sql(...parts: (Fragment | string)[]): Fragment {
  return joined(parts, ' ');
}

export function joined(parts: (Fragment | string)[], separator: string): Fragment {
  const texts: string[] = [];
  const params: Value[] = [];
  for (const part of parts) {
    texts.push(typeof part === 'string' ? part : part.sql);
    if (typeof part !== 'string') params.push(...part.params);
  }
  return { sql: texts.join(separator), params };
}

export function bind(text: string, ...params: Value[]): Fragment {
  return { sql: text, params };
}

export function insert(table: string, columns: readonly string[]): string {
  return `INSERT INTO ${table} (${columns.join(', ')}) VALUES (${columns.map(() => '?').join(', ')})`;
}
