// What is stored. Our own objects are kept as JSON text, because users' keys may hold `$` or dots.
import type { ItemState, Receipt, StoredList, StoredRecord, StoredTodo } from '../../app/store.ts';
import { isDay } from '../../domain/dates/when.ts';
import type { DateField } from '../../domain/filter/condition.ts';
import { gramsOf } from '../../domain/filter/search.ts';
import { NO_DATE, sortValueOf, type SortField } from '../../domain/filter/sort.ts';
import { itemKey, type Item, searchTextOfItem } from '../../domain/kinds/items.ts';
import { completionOf, type Entry } from '../../domain/log.ts';
import { readersOf } from '../../domain/membership.ts';
import { todoKey } from '../../domain/todo.ts';
import { indexedOf } from '../indexed.ts';
import { entryJson, parseEntry, parseList, parseTodo, todoJson } from '../json.ts';
import { reminderKeys } from '../../domain/reminders/times.ts';

export interface JsonDocument {
  _id: string;
  json: string;
}

interface Committed extends JsonDocument {
  /** The number of the journal document that wrote it, or 0 after a restore. */
  commit: number;
}

/** Replaced only by a document with a higher position. */
export interface StateDocument extends Committed {
  position: number;
}

export interface ListDocument extends StateDocument {
  members: string[];
}

export interface TodoDocument extends StateDocument, Record<SortField | DateField, string> {
  id: string;
  listId: string;
  status: string;
  serial: string;
  /** The parent that it has or waits for, or empty. */
  parentId: string;
  resourceName: string;
  /** Besides `traitsOf`: which of `repeat`, `parentId` and `tags` it has, and which of its dates are days. */
  traits: string[];
  text: string;
  grams: number[];
  /** Folded, and as they were spelled. */
  tags: string[];
  tagNames: string[];
  /** Absent in a document of format 1. */
  reminders?: { key: string }[];
}

/** A removed item leaves its keys behind, so that a late write of an older commit cannot bring it back. */
export interface ItemDocument extends StateDocument {
  listId: string;
  kind: string;
  id: string;
  /** Empty if it hangs on its list. */
  todoId: string;
  /** Empty once it is removed. */
  serial: string;
  text: string;
}

export interface EntryDocument extends Committed {
  listId: string;
  position: number;
  /** Empty where they do not apply. */
  todoId: string;
  completedAt: string;
}

export interface ReceiptDocument extends Committed {
  userId: string;
  number: number;
  idempotencyKey: string | null;
}

export interface RecordDocument extends JsonDocument, Omit<StoredRecord, 'data'> {}

/** MongoDB makes at most 100,000 index keys for one document. */
const MOST_GRAMS = 50_000;
/** Stands for the grams of a text that has too many. Every search looks at such a todo. */
export const EVERY_GRAM = -1;

export function dayTrait(field: DateField): string {
  return `${field} is a day`;
}

export function todoDocument(stored: StoredTodo, commit: number): TodoDocument {
  const { todo, position } = stored;
  const { status, parentId, resourceName, text, tags, traits, titleKey } = indexedOf(stored);
  const grams = gramsOf(text);
  const dates = ['dueDate', 'startDate', 'completedAt'] as const;
  return {
    _id: todoKey(todo.listId, todo.id),
    id: todo.id,
    listId: todo.listId,
    position,
    commit,
    status,
    serial: todo.serial,
    parentId: parentId ?? '',
    resourceName: resourceName ?? '',
    createdAt: todo.createdAt,
    updatedAt: todo.updatedAt,
    completedAt: todo.completedAt ?? NO_DATE,
    dueDate: todo.dueDate ?? NO_DATE,
    startDate: todo.startDate ?? NO_DATE,
    priority: sortValueOf(todo, 'priority'),
    title: titleKey,
    order: todo.order,
    traits: [
      ...(['repeat', 'parentId'] as const).filter((field) => todo[field] !== null),
      ...(tags.length > 0 ? ['tags'] : []),
      ...traits,
      ...dates.filter((field) => todo[field] !== null && isDay(todo[field])).map(dayTrait),
    ],
    text,
    grams: grams.length > MOST_GRAMS ? [EVERY_GRAM] : grams,
    tags,
    tagNames: todo.tags,
    reminders: stored.gone ? [] : reminderKeys(todo).map((key) => ({ key })),
    json: todoJson(todo),
  };
}

/** What `todoOf` reads. The search text and its grams are larger than the todo itself. */
export const TODO_FIELDS = { json: 1, position: 1, status: 1, commit: 1 };

export function todoOf({ json, position, status }: TodoDocument): StoredTodo {
  return { todo: parseTodo(json), position, gone: status === 'gone' };
}

export function itemDocument({ item, todoId, ...state }: ItemState, commit: number): ItemDocument {
  const { listId, kind, id, position } = state;
  const keys = { listId, kind, id, todoId: todoId ?? '', serial: item?.serial ?? '' };
  const text = item ? searchTextOfItem(item) : '';
  return { _id: itemKey(state), ...keys, text, position, commit, json: JSON.stringify(item) };
}

export function itemOf({ json }: ItemDocument): Item | null {
  return JSON.parse(json) as Item | null;
}

export function listDocument({ list, position }: StoredList, commit: number): ListDocument {
  const members = readersOf(list);
  return { _id: list.id, position, commit, members, json: JSON.stringify(list) };
}

export function listOf({ json, position }: ListDocument): StoredList {
  return { list: parseList(json), position };
}

export function entryDocument(entry: Entry, commit: number): EntryDocument {
  const { listId, position } = entry;
  return {
    _id: `${listId}/${position}`,
    listId,
    position,
    commit,
    todoId: entry.todoId ?? '',
    completedAt: completionOf(entry)?.at ?? '',
    json: entryJson(entry),
  };
}

export function entryOf({ json }: EntryDocument): Entry {
  return parseEntry(json);
}

export function receiptId(userId: string, number: number): string {
  return `${userId}/${number}`;
}

export function receiptDocument(receipt: Receipt, commit: number): ReceiptDocument {
  const { userId, number, idempotencyKey } = receipt;
  const json = JSON.stringify(receipt);
  return { _id: receiptId(userId, number), userId, number, commit, idempotencyKey, json };
}

export function receiptOf({ json }: ReceiptDocument): Receipt {
  return JSON.parse(json) as Receipt;
}

export function recordId(kind: string, id: string): string {
  return `${kind}/${id}`;
}

export function recordDocument(record: StoredRecord): RecordDocument {
  const { kind, id, lookup, owner, expiresAt, version } = record;
  const json = JSON.stringify(record);
  return { _id: recordId(kind, id), kind, id, lookup, owner, expiresAt, version, json };
}

export function recordOf({ json }: RecordDocument): StoredRecord {
  return JSON.parse(json) as StoredRecord;
}
