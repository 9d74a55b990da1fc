import {
  MongoServerError,
  type Binary,
  type Collection,
  type Db,
  type IndexDescription,
} from 'mongodb';
import { SORT_FIELDS } from '../../domain/filter/sort.ts';
import type {
  EntryDocument,
  ItemDocument,
  ListDocument,
  ReceiptDocument,
  RecordDocument,
  TodoDocument,
} from './documents.ts';
import type { FileUse, StoredFile } from '../../app/store.ts';

/** A commit. Once it has been applied, only its number is left. */
export interface JournalDocument {
  _id: number;
  /** The start of the commit as JSON, and the parts that hold the rest, in order. */
  bytes?: Binary;
  partIds?: string[];
  isApplied?: true;
  erases?: true;
}

interface PartDocument {
  _id: string;
  writtenAt: string;
  bytes: Binary;
}

/** The contents of the store in one epoch. A restore fills a new set and then switches over. */
export interface Collections {
  epoch: string;
  journal: Collection<JournalDocument>;
  parts: Collection<PartDocument>;
  lists: Collection<ListDocument>;
  entries: Collection<EntryDocument>;
  todos: Collection<TodoDocument>;
  items: Collection<ItemDocument>;
  receipts: Collection<ReceiptDocument>;
  records: Collection<RecordDocument>;
  files: Collection<FileDocument>;
  chunks: Collection<ChunkDocument>;
  fileUses: Collection<FileUseDocument>;
}

const NAMESPACE_NOT_FOUND = 26;

function index(...fields: string[]): IndexDescription {
  return { key: Object.fromEntries(fields.map((field) => [field, 1])) };
}

function unique(...fields: string[]): IndexDescription {
  return { ...index(...fields), unique: true };
}

const INDEXES: Record<Exclude<keyof Collections, 'epoch'>, IndexDescription[]> = {
  journal: [],
  parts: [],
  lists: [index('members')],
  entries: [
    unique('listId', 'position'),
    index('listId', 'todoId', 'position'),
    index('listId', 'completedAt'),
  ],
  todos: [
    index('id'),
    ...['id', 'parentId', 'resourceName', 'grams', 'reminders.key'].map((field) =>
      index('listId', field),
    ),
    ...SORT_FIELDS.map((field) => index('listId', 'status', field, 'serial')),
    index('listId', 'status', 'tags', 'createdAt', 'serial'),
  ],
  items: [
    index('listId', 'kind', 'id'),
    index('listId', 'todoId', 'serial'),
    index('listId', 'serial'),
  ],
  receipts: [unique('userId', 'number'), index('userId', 'idempotencyKey')],
  records: [unique('kind', 'lookup'), index('kind', 'owner'), index('expiresAt')],
  files: [index('userId')],
  chunks: [index('fileId')],
  fileUses: [index('fileId'), index('listId', 'todoId')],
};

function nameOf(epoch: string, kind: string): string {
  return `tickoff_${epoch}_${kind}`;
}

export function collectionsOf(db: Db, epoch: string): Collections {
  return {
    epoch,
    journal: db.collection(nameOf(epoch, 'journal')),
    parts: db.collection(nameOf(epoch, 'parts')),
    lists: db.collection(nameOf(epoch, 'lists')),
    entries: db.collection(nameOf(epoch, 'entries')),
    todos: db.collection(nameOf(epoch, 'todos')),
    items: db.collection(nameOf(epoch, 'items')),
    receipts: db.collection(nameOf(epoch, 'receipts')),
    records: db.collection(nameOf(epoch, 'records')),
    files: db.collection(nameOf(epoch, 'files')),
    chunks: db.collection(nameOf(epoch, 'chunks')),
    fileUses: db.collection(nameOf(epoch, 'fileUses')),
  };
}

/** Does nothing for an index that is already there. */
export async function createIndexes(db: Db, epoch: string): Promise<void> {
  for (const [kind, indexes] of Object.entries(INDEXES))
    if (indexes.length > 0) await db.collection(nameOf(epoch, kind)).createIndexes(indexes);
}

export async function dropCollections(db: Db, epoch: string): Promise<void> {
  for (const kind of Object.keys(INDEXES)) {
    await db.dropCollection(nameOf(epoch, kind)).catch((error: unknown) => {
      if (!(error instanceof MongoServerError) || error.code !== NAMESPACE_NOT_FOUND) throw error;
    });
  }
}

export type FileDocument = Omit<StoredFile, 'id'> & { _id: string; heldUntil: string };

export type FileUseDocument = FileUse & { _id: string };

export interface ChunkDocument {
  _id: string;
  fileId: string;
  bytes: Binary;
}
