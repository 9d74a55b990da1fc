import type { Allowance } from '../domain/allowance.ts';
import type { Instant } from '../domain/dates/when.ts';
import type { Condition } from '../domain/filter/condition.ts';
import type { SortKey, Sort } from '../domain/filter/sort.ts';
import type { Item, ItemKey, ItemKindName } from '../domain/kinds/items.ts';
import type { LoggedTodo } from '../domain/kinds/todo.ts';
import type { List } from '../domain/list.ts';
import type { Agent, Entry } from '../domain/log.ts';
import type { Status, Todo } from '../domain/todo.ts';
import type { FileChunk, Files, StoredFile } from './files/port.ts';

export * from './files/port.ts';

export interface StoredList {
  list: List;
  /** Of its last log entry. */
  position: number;
}

export type StoredTodo = LoggedTodo;

export function presentTodos(rows: readonly StoredTodo[]): Todo[] {
  return rows.filter(({ gone }) => !gone).map(({ todo }) => todo);
}

/** The log positions that a command wrote in one list, both ends included. */
export interface Span {
  listId: string;
  from: number;
  to: number;
}

/** The numbers of the commands that one reversed out of turn. They stay on the undo stack, below it. */
export interface TakenBack {
  wholly: number[];
  partly: number[];
}

/** That a user's command has run. Receipts never change; they link up to form the undo stack. */
export interface Receipt {
  userId: string;
  /** 1, 2, 3 … for each user, without gaps. */
  number: number;
  at: Instant;
  command: string;
  idempotencyKey: string | null;
  /** Of the request that carried the key, to tell a retry from a reused key. */
  fingerprint: string | null;
  /** The todo that it noted, which a retry must be told again. */
  todoId: string | null;
  /** Consecutive commands of one group, such as the parts of an import, are undone together. */
  group: string | null;
  spans: Span[];
  /** The command that an undo would reverse now, or 0. */
  undoTop: number;
  /** The top of the stack once this command has been undone. */
  undoBelow: number;
  agent?: Agent;
  takesBack?: TakenBack;
}

/** Any number of commands, stored together or not at all. */
export interface Commit {
  /** What was decided before a restore must not be stored after it. */
  epoch: string;
  /** In each list, consecutive from the position that they were decided against. */
  entries: Entry[];
  receipts: Receipt[];
  /** The state after the entries. `was` is the state before, if there was one. */
  lists: (StoredList & { was: List | null })[];
  todos: (StoredTodo & { was: StoredTodo | null })[];
  items: ItemState[];
  erasure?: Erasure;
}

/** The one thing that changes what is stored already. Positions stay as they are. */
export interface Erasure {
  /** Each replaces the entry at its position. */
  entries: Entry[];
  /** Each replaces a todo that has left its list, unless that has a later position by now. */
  todos: StoredTodo[];
  /** Every item that hangs on one of these is deleted. */
  owners: Pick<Item, 'listId' | 'todoId'>[];
}

/** A child item after the entry at `position`. `item` is null if that removed it. */
export interface ItemState extends ItemKey {
  todoId: string | null;
  position: number;
  item: Item | null;
}

/** The items in these lists that meet every condition which is given. */
export interface ItemQuery {
  listIds: readonly string[];
  kinds?: readonly ItemKindName[];
  ids?: readonly string[];
  /** What they hang on. Null stands for the list itself. */
  todoIds?: readonly (string | null)[];
  /** The first ones whose serial is beyond `after`, in that order. Without it, all in any order. */
  page?: { after: string; limit: number };
}

export interface TodoSelection {
  listIds: readonly string[];
  /** `gone` stands for todos that have left the list. */
  statuses: readonly (Status | 'gone')[];
  condition: Condition;
}

export interface TodoQuery extends TodoSelection {
  sort: Sort;
  /** Only todos beyond this place, in the direction of the sort. */
  after: SortKey | null;
  limit: number;
}

export interface CompletionSlice {
  after: [at: Instant, position: number];
  limit: number;
}

/** Accounts, tokens and settings: small documents that are replaced whole. */
export interface StoredRecord<Data = unknown> {
  kind: string;
  id: string;
  /** A second key, unique within the kind: an e-mail address, a token's hash. */
  lookup: string;
  /** The user whom it belongs to, or empty. */
  owner: string;
  expiresAt: Instant | null;
  /** 1, 2, 3 … */
  version: number;
  data: Data;
}

export interface Records {
  get(kind: string, id: string): Promise<StoredRecord | null>;
  lookUp(kind: string, lookup: string): Promise<StoredRecord | null>;
  list(kind: string, owner?: string): Promise<StoredRecord[]>;
  /** Inserts version 1, or replaces the version before. False if a key or the version is taken. */
  put(record: StoredRecord): Promise<boolean>;
  delete(kind: string, id: string): Promise<void>;
  deleteExpired(now: Instant): Promise<void>;
}

/** One piece of a store's contents. It is the same on every store, and is a line of a backup. */
export type Piece =
  | { record: StoredRecord }
  | { list: StoredList }
  | { entry: Entry }
  | { todo: StoredTodo }
  | { item: Item }
  | { receipt: Receipt }
  | { file: StoredFile }
  | { chunk: FileChunk };

/** Documents that a simpler server left in the same database. They are only ever read. */
export interface PlainTodos {
  /** Oldest first. Nothing once they are marked as adopted. */
  read(): AsyncIterable<Record<string, unknown>>;
  markAdopted(): Promise<void>;
}

/**
 * What the app needs from a database. Several processes may use one store at once.
 * A read that is given an allowance ends with the row that spends it.
 * A store that cannot answer throws a TickoffError with the code `store_unavailable`.
 */
export interface Store {
  readonly records: Records;
  readonly files: Files;
  readonly plainTodos?: PlainTodos;

  /** The lists that any of the users is a member of, and the epoch, which a restore changes. */
  listsOf(userIds: readonly string[]): Promise<{ epoch: string; lists: StoredList[] }>;
  /** Differs after any commit. Only where asking for it costs less than `listsOf`. */
  lastCommit?(): Promise<string>;
  /** Whoever its members are. */
  listById(id: string): Promise<List | null>;

  /** Gone todos included. */
  todosById(
    listIds: readonly string[],
    ids: readonly string[],
    allowance?: Allowance,
  ): Promise<StoredTodo[]>;
  /** Gone todos included, and whoever's list they are in. Only for erasing. */
  todosInAnyList(ids: readonly string[], allowance?: Allowance): Promise<StoredTodo[]>;
  /** Gone todos included. Only those that have `extras.resourceName`. */
  todosByResourceName(listId: string, names: readonly string[]): Promise<StoredTodo[]>;
  /** Those that name one of the parents as `parentId` or as `extras.awaitedParentId`. */
  todosByParent(
    listIds: readonly string[],
    parentIds: readonly string[],
    allowance?: Allowance,
  ): Promise<StoredTodo[]>;
  todosByIdPrefix(listIds: readonly string[], prefix: string, limit: number): Promise<StoredTodo[]>;
  /** Of the todos with a key (see `reminderKeys`) beyond `after` and up to `until`. Each comes once. */
  todoIdsByReminder(listIds: readonly string[], after: string, until: string): Promise<string[]>;
  findTodos(query: TodoQuery, allowance?: Allowance): Promise<StoredTodo[]>;
  countTodos(selection: TodoSelection): Promise<number>;
  /** A list without matches may be left out. */
  countTodosByList(selection: TodoSelection): Promise<Map<string, number>>;
  /** Of pending todos, by folded tag. `name` is the spelling that sorts first. */
  countTags(listIds: readonly string[]): Promise<{ name: string; pending: number }[]>;

  findItems(query: ItemQuery): Promise<Item[]>;
  /** Of the todos with an item whose search text holds this folded text. Each comes once. */
  todoIdsByItemText(listIds: readonly string[], text: string, limit: number): Promise<string[]>;

  entries(listId: string, after: number, limit: number, allowance?: Allowance): Promise<Entry[]>;
  /** Newest first, from its entry at the position `from`. Those about the todo's items are among them. */
  entriesAbout(
    listId: string,
    todoId: string,
    slice: { from: number; limit: number },
    allowance?: Allowance,
  ): Promise<Entry[]>;
  /** Entries that have a completion, in order of its `at` and then of position, beyond `after`. */
  entriesWithCompletion(
    listId: string,
    slice: CompletionSlice,
    allowance?: Allowance,
  ): Promise<Entry[]>;

  lastReceipt(userId: string): Promise<Receipt | null>;
  receipt(userId: string, number: number): Promise<Receipt | null>;
  receiptsByKey(userId: string, idempotencyKeys: readonly string[]): Promise<Receipt[]>;

  /**
   * True once the commit is on disk. False, with nothing stored, if another writer has taken
   * one of its log positions, receipt numbers or idempotency keys, or the epoch has changed.
   */
  append(commit: Commit): Promise<boolean>;

  /**
   * Everything, as it was at one moment, while others go on writing: the records, then each list
   * followed by its entries, todos and items, then the receipts, then each file in use followed by
   * its chunks. Entries, receipts and chunks are in order.
   */
  snapshot(): AsyncIterable<Piece>;
  /** Replaces everything and changes the epoch. If `batches` throws, nothing has changed. */
  replace(batches: AsyncIterable<Piece[]>): Promise<void>;
  /** After an erasure: clears the old text out of the database's own files, where that can be done. */
  scrub(): Promise<void>;
  /** What the database finds wrong with its own files, where it can be asked. */
  damage(): Promise<string[]>;

  ping(): Promise<void>;
  close(): Promise<void>;
}

export type Search = Omit<TodoQuery, 'limit'>;
