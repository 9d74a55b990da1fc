import { mergeTagCounts } from '../../domain/tags.ts';
import type {
  Commit,
  CompletionSlice,
  ItemQuery,
  Piece,
  Receipt,
  Records,
  Store,
  StoredList,
  StoredTodo,
  TodoQuery,
  TodoSelection,
} from '../../app/store.ts';
import type { Allowance } from '../../domain/allowance.ts';
import type { Item } from '../../domain/kinds/items.ts';
import type { List } from '../../domain/list.ts';
import type { Entry } from '../../domain/log.ts';
import { partsOf } from './commit-parts.ts';
import { piecesOf, replacementOf } from './contents.ts';
import { bind, sql, type Database, type Fragment } from './database.ts';
import { parseList } from '../json.ts';
import { chainFrom, completionsAfter, entriesAfter, readEntries } from './entries.ts';
import { findTodos, scopeOf } from './find.ts';
import { findItems, todoIdsByItemText } from './items.ts';
import { SqlFiles } from './files.ts';
import { SqlRecords } from './records.ts';
import { todoOf, type TodoRow } from './rows.ts';
import { whereOf } from './where.ts';
import { todoIdsByReminder } from './reminders.ts';

/** The store on any SQL database. Documents are JSON; the other columns exist to find them. */
export class SqlStore implements Store {
  readonly records: Records;
  readonly files: SqlFiles;

  constructor(private readonly database: Database) {
    this.records = new SqlRecords(database);
    this.files = new SqlFiles(database);
  }

  async listsOf(userIds: readonly string[]): Promise<{ epoch: string; lists: StoredList[] }> {
    const rows = await this.database.read<[string, string | null, number]>(
      sql(
        'SELECT epoch, list, position FROM store LEFT JOIN (SELECT list, position FROM lists WHERE id IN (SELECT list_id FROM members WHERE',
        this.database.among('user_id', userIds),
        ')) own ON TRUE',
      ),
    );
    const lists = rows.flatMap(([, list, position]) =>
      list === null ? [] : [{ list: parseList(list), position }],
    );
    return { epoch: rows[0]?.[0] ?? '', lists };
  }

  async listById(id: string): Promise<List | null> {
    const [row] = await this.database.read<[string]>(
      bind('SELECT list FROM lists WHERE id = ?', id),
    );
    return row === undefined ? null : parseList(row[0]);
  }

  async todosInAnyList(ids: readonly string[], allowance?: Allowance): Promise<StoredTodo[]> {
    const query = sql(
      'SELECT todo, position, status FROM todos WHERE',
      this.database.among('id', ids),
    );
    return (await this.database.read<TodoRow>(query, allowance)).map(todoOf);
  }

  todosById(
    listIds: readonly string[],
    ids: readonly string[],
    allowance?: Allowance,
  ): Promise<StoredTodo[]> {
    return this.todos(listIds, this.database.among('id', ids), allowance);
  }

  todosByResourceName(listId: string, names: readonly string[]): Promise<StoredTodo[]> {
    return this.todos([listId], this.database.among('resource_name', names));
  }

  todosByParent(
    listIds: readonly string[],
    parentIds: readonly string[],
    allowance?: Allowance,
  ): Promise<StoredTodo[]> {
    return this.todos(listIds, this.database.among('parent_id', parentIds), allowance);
  }

  todosByIdPrefix(
    listIds: readonly string[],
    prefix: string,
    limit: number,
  ): Promise<StoredTodo[]> {
    return this.todos(
      listIds,
      bind(
        "id >= ? AND id < ? AND status <> 'gone' ORDER BY id LIMIT ?",
        prefix,
        `${prefix}~`,
        limit,
      ),
    );
  }

  todoIdsByReminder(listIds: readonly string[], after: string, until: string): Promise<string[]> {
    return todoIdsByReminder(this.database, listIds, after, until);
  }

  findTodos(query: TodoQuery, allowance?: Allowance): Promise<StoredTodo[]> {
    return findTodos(this.database, query, allowance);
  }

  async countTodos(selection: TodoSelection): Promise<number> {
    const { database } = this;
    const [row] = await database.read<[number]>(
      sql(
        'SELECT count(*) FROM todos t WHERE',
        scopeOf(database, 't', selection),
        'AND',
        whereOf(database, selection.condition),
      ),
    );
    return row?.[0] ?? 0;
  }

  async countTodosByList(selection: TodoSelection): Promise<Map<string, number>> {
    const { database } = this;
    return new Map(
      await database.read<[string, number]>(
        sql(
          'SELECT t.list_id, count(*) FROM todos t WHERE',
          scopeOf(database, 't', selection),
          'AND',
          whereOf(database, selection.condition),
          'GROUP BY t.list_id',
        ),
      ),
    );
  }

  async countTags(listIds: readonly string[]): Promise<{ name: string; pending: number }[]> {
    const rows = await this.database.read<[string, number]>(
      sql(
        "SELECT name, count(*) FROM todo_tags WHERE status = 'pending' AND",
        this.database.among('list_id', listIds),
        'GROUP BY name',
      ),
    );
    return mergeTagCounts(rows.map(([name, pending]) => ({ name, pending })));
  }

  todoIdsByItemText(listIds: readonly string[], text: string, limit: number): Promise<string[]> {
    return todoIdsByItemText(this.database, listIds, text, limit);
  }

  findItems(query: ItemQuery): Promise<Item[]> {
    return findItems(this.database, query);
  }

  entries(listId: string, after: number, limit: number, allowance?: Allowance): Promise<Entry[]> {
    return readEntries(this.database, entriesAfter(listId, after, limit), allowance);
  }

  async entriesAbout(
    listId: string,
    todoId: string,
    { from, limit }: { from: number; limit: number },
    allowance?: Allowance,
  ): Promise<Entry[]> {
    const chain = await readEntries(this.database, chainFrom(listId, from, limit), allowance);
    return chain.filter((entry) => entry.todoId === todoId);
  }

  entriesWithCompletion(
    listId: string,
    slice: CompletionSlice,
    allowance?: Allowance,
  ): Promise<Entry[]> {
    return readEntries(this.database, completionsAfter(listId, slice), allowance);
  }

  async lastReceipt(userId: string): Promise<Receipt | null> {
    return (await this.receipts(userId, sql('ORDER BY number DESC LIMIT 1')))[0] ?? null;
  }

  async receipt(userId: string, number: number): Promise<Receipt | null> {
    return (await this.receipts(userId, bind('AND number = ?', number)))[0] ?? null;
  }

  receiptsByKey(userId: string, idempotencyKeys: readonly string[]): Promise<Receipt[]> {
    return this.receipts(
      userId,
      sql('AND', this.database.among('idempotency_key', idempotencyKeys)),
    );
  }

  append(commit: Commit): Promise<boolean> {
    return this.database.writeParts(partsOf(this.database, commit));
  }

  snapshot(): AsyncIterable<Piece> {
    return piecesOf(this.database);
  }

  replace(batches: AsyncIterable<Piece[]>): Promise<void> {
    return this.database.writeAll(replacementOf(this.database, batches));
  }

  async scrub(): Promise<void> {
    await this.database.scrub?.();
  }

  async damage(): Promise<string[]> {
    return this.database.damage();
  }

  async ping(): Promise<void> {
    await this.database.read(sql('SELECT epoch FROM store'));
  }

  close(): Promise<void> {
    return this.database.close();
  }

  private async todos(
    listIds: readonly string[],
    rest: Fragment,
    allowance?: Allowance,
  ): Promise<StoredTodo[]> {
    // As an expression, the list cannot tempt the planner away from the narrower index.
    const inLists = this.database.among("(list_id || '')", listIds);
    const rows = await this.database.read<TodoRow>(
      sql('SELECT todo, position, status FROM todos WHERE', inLists, 'AND', rest),
      allowance,
    );
    return rows.map(todoOf);
  }

  private async receipts(userId: string, rest: Fragment): Promise<Receipt[]> {
    const rows = await this.database.read<[string]>(
      sql(bind('SELECT document FROM receipts WHERE user_id = ?', userId), rest),
    );
    return rows.map(([json]) => JSON.parse(json) as Receipt);
  }
}
