import type { Filter, FindOptions, MongoClient } from 'mongodb';
import type {
  Commit,
  CompletionSlice,
  ItemQuery,
  Piece,
  PlainTodos,
  Receipt,
  Records,
  Store,
  StoredList,
  StoredTodo,
  TodoQuery,
  TodoSelection,
} from '../../app/store.ts';
import type { Allowance } from '../../domain/allowance.ts';
import { chunksOf } from '../../domain/chunks.ts';
import { messageOf } from '../../domain/errors.ts';
import type { Item } from '../../domain/kinds/items.ts';
import type { List } from '../../domain/list.ts';
import type { Entry } from '../../domain/log.ts';
import { unavailable } from '../errors.ts';
import { fill, piecesOf } from './contents.ts';
import {
  entryOf,
  listOf,
  receiptId,
  receiptOf,
  TODO_FIELDS,
  todoOf,
  type EntryDocument,
  type ReceiptDocument,
  type TodoDocument,
} from './documents.ts';
import { guarded, translated } from './failures.ts';
import { findTodos, selectionFilter } from './find.ts';
import { findItems, todoIdsByItemText } from './items.ts';
import { isStuck, lastIn, type Journal } from './journal.ts';
import { plainTodosIn } from './plain-todos.ts';
import { MongoFiles } from './files.ts';
import { MongoRecords } from './records.ts';
import type { Root } from './root.ts';
import { countTags } from './tags.ts';
import { within } from './within.ts';

/** Keeps a query well under the 16 MB that a command may have. */
const MOST_VALUES = 10_000;
/** Leaves most connections to other requests. */
const COUNTS_AT_ONCE = 5;

/** The store on MongoDB, with nothing that a standalone server lacks. See journal.ts. */
export class MongoStore implements Store {
  readonly records: Records;
  readonly files: MongoFiles;
  readonly plainTodos: PlainTodos;

  constructor(
    private readonly client: MongoClient,
    private readonly root: Root,
    private readonly journal: Journal,
  ) {
    this.records = new MongoRecords(root);
    this.files = new MongoFiles(root, journal);
    this.plainTodos = plainTodosIn(root);
  }

  /** Every request begins here, so none works on a commit that a crash left half applied. */
  listsOf(userIds: readonly string[]): Promise<{ epoch: string; lists: StoredList[] }> {
    return guarded(async () => {
      const collections = await this.root.current();
      await this.journal.catchUp(collections);
      const lists = await collections.lists.find({ members: { $in: userIds } }).toArray();
      return { epoch: collections.epoch, lists: lists.map(listOf) };
    });
  }

  lastCommit(): Promise<string> {
    return guarded(async () => {
      const { collections } = this.root;
      const last = await lastIn(collections);
      return [collections.epoch, last?._id, last?.isApplied].join();
    });
  }

  listById(id: string): Promise<List | null> {
    return guarded(async () => {
      const found = await this.root.collections.lists.findOne({ _id: id });
      return found && listOf(found).list;
    });
  }

  todosInAnyList(ids: readonly string[], allowance?: Allowance): Promise<StoredTodo[]> {
    return this.todos({ id: { $in: ids } }, {}, allowance);
  }

  todosById(
    listIds: readonly string[],
    ids: readonly string[],
    allowance?: Allowance,
  ): Promise<StoredTodo[]> {
    return this.todosWith(listIds, 'id', ids, allowance);
  }

  todosByResourceName(listId: string, names: readonly string[]): Promise<StoredTodo[]> {
    return this.todosWith([listId], 'resourceName', names);
  }

  todosByParent(
    listIds: readonly string[],
    parentIds: readonly string[],
    allowance?: Allowance,
  ): Promise<StoredTodo[]> {
    return this.todosWith(listIds, 'parentId', parentIds, allowance);
  }

  todosByIdPrefix(
    listIds: readonly string[],
    prefix: string,
    limit: number,
  ): Promise<StoredTodo[]> {
    return this.todos(
      {
        listId: { $in: listIds },
        id: { $gte: prefix, $lt: `${prefix}~` },
        status: { $ne: 'gone' },
      },
      { sort: { id: 1 }, limit },
    );
  }

  async todoIdsByReminder(
    listIds: readonly string[],
    after: string,
    until: string,
  ): Promise<string[]> {
    const found = this.root.collections.todos.find(
      { listId: { $in: listIds }, reminders: { $elemMatch: { key: { $gt: after, $lte: until } } } },
      { projection: { id: 1 } },
    );
    return [...new Set(await guarded(() => found.map(({ id }) => id).toArray()))];
  }

  findTodos(query: TodoQuery, allowance?: Allowance): Promise<StoredTodo[]> {
    return guarded(() => findTodos(this.root.collections.todos, query, allowance));
  }

  countTodos(selection: TodoSelection): Promise<number> {
    const { db, collections } = this.root;
    const command = {
      count: collections.todos.collectionName,
      query: selectionFilter(selection),
      // The driver adds it to its own commands alone.
      ...(db.readConcern && { readConcern: db.readConcern.toJSON() }),
    };
    return guarded(async () => Number((await db.command(command)).n));
  }

  async countTodosByList(selection: TodoSelection): Promise<Map<string, number>> {
    const counts = new Map<string, number>();
    const count = async (listId: string): Promise<unknown> =>
      counts.set(listId, await this.countTodos({ ...selection, listIds: [listId] }));
    for (const some of chunksOf(selection.listIds, COUNTS_AT_ONCE))
      await Promise.all(some.map(count));
    return counts;
  }

  countTags(listIds: readonly string[]): Promise<{ name: string; pending: number }[]> {
    return guarded(() => countTags(this.root.collections.todos, listIds));
  }

  todoIdsByItemText(listIds: readonly string[], text: string, limit: number): Promise<string[]> {
    return guarded(() => todoIdsByItemText(this.root.collections.items, listIds, text, limit));
  }

  findItems(query: ItemQuery): Promise<Item[]> {
    return guarded(() => findItems(this.root.collections.items, query));
  }

  async entries(
    listId: string,
    after: number,
    limit: number,
    allowance?: Allowance,
  ): Promise<Entry[]> {
    // To MongoDB, a limit of 0 is no limit.
    return limit === 0
      ? []
      : this.log({ listId, position: { $gt: after } }, { sort: { position: 1 }, limit }, allowance);
  }

  entriesAbout(
    listId: string,
    todoId: string,
    { from, limit }: { from: number; limit: number },
    allowance?: Allowance,
  ): Promise<Entry[]> {
    return this.log(
      { listId, todoId, position: { $lt: from + 1 } },
      { sort: { position: -1 }, limit },
      allowance,
    );
  }

  entriesWithCompletion(
    listId: string,
    { after: [at, position], limit }: CompletionSlice,
    allowance?: Allowance,
  ): Promise<Entry[]> {
    const beyond = [{ completedAt: { $gt: at } }, { position: { $gt: position } }];
    return this.log(
      { listId, completedAt: { $gte: at, $ne: '' }, $or: beyond },
      { sort: { completedAt: 1, position: 1 }, limit },
      allowance,
    );
  }

  async lastReceipt(userId: string): Promise<Receipt | null> {
    return (await this.receipts({ userId }, { sort: { number: -1 }, limit: 1 }))[0] ?? null;
  }

  async receipt(userId: string, number: number): Promise<Receipt | null> {
    return (await this.receipts({ _id: receiptId(userId, number) }))[0] ?? null;
  }

  receiptsByKey(userId: string, idempotencyKeys: readonly string[]): Promise<Receipt[]> {
    return this.receipts({ userId, idempotencyKey: { $in: idempotencyKeys } });
  }

  append(commit: Commit): Promise<boolean> {
    return guarded(async () => {
      const collections = await this.root.current();
      return collections.epoch === commit.epoch && this.journal.append(collections, commit);
    });
  }

  async *snapshot(): AsyncGenerator<Piece> {
    try {
      const collections = await this.root.current();
      const { last, stuck } = await this.journal.settle(collections);
      yield* piecesOf(collections, last, stuck);
      // The view of one moment rests on a log that does not change, and erasing changes it.
      if (
        await collections.journal.findOne({ _id: { $gt: stuck ? last + 1 : last }, erases: true })
      )
        throw unavailable('something was erased while it was being read; try again', undefined);
      // A collection that was dropped meanwhile would have looked empty.
      if ((await this.root.current()).epoch !== collections.epoch)
        throw unavailable('it was restored while it was being read', undefined);
    } catch (error) {
      throw translated(error);
    }
  }

  replace(batches: AsyncIterable<Piece[]>): Promise<void> {
    return guarded(() => this.root.replace((collections) => fill(collections, batches)));
  }

  /** MongoDB reuses its free space in its own time. */
  scrub(): Promise<void> {
    return Promise.resolve();
  }

  /** MongoDB's own check, `validate`, locks a collection, so it is for its administrator to run. */
  async damage(): Promise<string[]> {
    try {
      await this.journal.rollForward(await this.root.current());
      return [];
    } catch (error) {
      if (!isStuck(error)) throw translated(error);
      return [`its last commit cannot be finished, so it takes no changes. ${messageOf(error)}`];
    }
  }

  async ping(): Promise<void> {
    await guarded(() => this.root.current());
  }

  close(): Promise<void> {
    return this.client.close();
  }

  private async todosWith(
    listIds: readonly string[],
    field: 'id' | 'resourceName' | 'parentId',
    values: readonly string[],
    allowance?: Allowance,
  ): Promise<StoredTodo[]> {
    // The empty string stands for none.
    const wanted = [...new Set(values)].filter((value) => value !== '');
    const pages: StoredTodo[][] = [];
    while (wanted.length > 0 && !allowance?.isSpent)
      pages.push(
        await this.todos(
          {
            listId: { $in: listIds },
            [field]: { $in: wanted.splice(0, MOST_VALUES) },
          },
          {},
          allowance,
        ),
      );
    return pages.flat();
  }

  private todos(
    filter: Filter<TodoDocument>,
    options?: FindOptions,
    allowance?: Allowance,
  ): Promise<StoredTodo[]> {
    const found = this.root.collections.todos.find(filter, { ...options, projection: TODO_FIELDS });
    return guarded(async () => (await within(found, allowance)).map(todoOf));
  }

  private log(
    filter: Filter<EntryDocument>,
    options?: FindOptions,
    allowance?: Allowance,
  ): Promise<Entry[]> {
    const found = this.root.collections.entries.find(filter, options);
    return guarded(async () => (await within(found, allowance)).map(entryOf));
  }

  private receipts(filter: Filter<ReceiptDocument>, options?: FindOptions): Promise<Receipt[]> {
    return guarded(() =>
      this.root.collections.receipts.find(filter, options).map(receiptOf).toArray(),
    );
  }
}
