import type { Commit, Erasure, Receipt, StoredList, StoredTodo } from '../../app/store.ts';
import { NO_DATE, sortValueOf } from '../../domain/filter/sort.ts';
import { completionOf, type Entry } from '../../domain/log.ts';
import { isSame } from '../../domain/difference.ts';
import { readersOf } from '../../domain/membership.ts';
import { indexedOf, type Indexed } from '../indexed.ts';
import { insert, type Database, type TextChange, type Value, type Write } from './database.ts';
import { entryJson, parseTodo, todoJson } from '../json.ts';
import { fileUseWrites } from './files.ts';
import { itemWrites } from './items.ts';
import { reminderWrites } from './reminders.ts';

/** Tags, and traits, are kept in one column, each between two of these. Folding never leaves one in a tag. */
export const TAG_SEPARATOR = '\u00a0';

const STATE_COLUMNS = [
  'position',
  'status',
  'parent_id',
  'resource_name',
  'serial',
  'created_at',
  'updated_at',
  'completed_at',
  'due_date',
  'start_date',
  'priority',
  'title_key',
  'sort_order',
  'repeats',
  'is_subtask',
  'tags',
  'traits',
  'text',
  'todo',
];
const INSERT_TODO = insert('todos', [...STATE_COLUMNS, 'id', 'list_id']);
const UPDATE_TODO = `UPDATE todos SET ${STATE_COLUMNS.map((column) => `${column} = ?`).join(', ')} WHERE id = ? AND list_id = ?`;
const INSERT_TAG = insert('todo_tags', [
  'list_id',
  'status',
  'tag',
  'created_at',
  'serial',
  'todo_id',
  'name',
]);
const DELETE_TAG =
  'DELETE FROM todo_tags WHERE list_id = ? AND status = ? AND tag = ? AND created_at = ? AND serial = ? AND todo_id = ?';
const INSERT_ENTRY = insert('entries', [
  'list_id',
  'position',
  'previous',
  'completed_at',
  'entry',
]);
const INSERT_RECEIPT = insert('receipts', ['user_id', 'number', 'idempotency_key', 'document']);
const PUT_LIST = `${insert('lists', ['id', 'position', 'list'])} ON CONFLICT (id) DO UPDATE SET position = excluded.position, list = excluded.list`;

export type TodoRow = [todo: string, position: number, status: string];

export function todoOf([todo, position, status]: TodoRow): StoredTodo {
  return { todo: parseTodo(todo), position, gone: status === 'gone' };
}

function separated(words: readonly string[]): string {
  return words.length === 0 ? '' : ['', ...words, ''].join(TAG_SEPARATOR);
}

function todoRow({ todo, position }: StoredTodo, indexed: Indexed): Value[] {
  return [
    position,
    indexed.status,
    indexed.parentId,
    indexed.resourceName,
    todo.serial,
    todo.createdAt,
    todo.updatedAt,
    todo.completedAt ?? NO_DATE,
    todo.dueDate ?? NO_DATE,
    todo.startDate ?? NO_DATE,
    sortValueOf(todo, 'priority'),
    indexed.titleKey,
    todo.order,
    Number(todo.repeat !== null),
    Number(todo.parentId !== null),
    separated(indexed.tags),
    separated(indexed.traits),
    indexed.text,
    todoJson(todo),
    todo.id,
    todo.listId,
  ];
}

function tagRows({ todo }: StoredTodo, { status, tags }: Indexed): Value[][] {
  return tags.map((tag, index) => [
    todo.listId,
    status,
    // `año` and `ano` on one todo fold alike. The first row finds the todo, and the second is only counted.
    tags.indexOf(tag) === index ? tag : tag + TAG_SEPARATOR + String(index),
    todo.createdAt,
    todo.serial,
    todo.id,
    todo.tags[index] ?? tag,
  ]);
}

function todoWrites(database: Database, todos: Commit['todos']): Write[] {
  const inserts: Value[][] = [];
  const updates: Value[][] = [];
  const oldTags: Value[][] = [];
  const newTags: Value[][] = [];
  const texts: TextChange[] = [];
  for (const stored of todos) {
    const { was } = stored;
    const indexed = indexedOf(stored);
    const before = was && indexedOf(was);
    (was === null ? inserts : updates).push(todoRow(stored, indexed));
    const tags = tagRows(stored, indexed);
    const tagsBefore = was && before ? tagRows(was, before) : [];
    if (!isSame(tags, tagsBefore)) {
      oldTags.push(...tagsBefore.map((row) => row.slice(0, -1)));
      newTags.push(...tags);
    }
    if (indexed.text !== before?.text)
      texts.push({ stored, before: before?.text ?? null, after: indexed.text });
  }
  return [
    { sql: INSERT_TODO, rows: inserts },
    { sql: UPDATE_TODO, rows: updates },
    { sql: DELETE_TAG, rows: oldTags },
    { sql: INSERT_TAG, rows: newTags },
    ...database.indexText(texts),
  ];
}

function listWrites(lists: Commit['lists']): Write[] {
  const regrouped = lists.filter(
    ({ list, was }) => !isSame(readersOf(list), was && readersOf(was)),
  );
  return [
    { sql: PUT_LIST, rows: lists.map(listRow) },
    { sql: 'DELETE FROM members WHERE list_id = ?', rows: regrouped.map(({ list }) => [list.id]) },
    {
      sql: insert('members', ['user_id', 'list_id']),
      rows: regrouped.flatMap(({ list }) => readersOf(list).map((userId) => [userId, list.id])),
    },
  ];
}

function listRow({ list, position }: StoredList): Value[] {
  return [list.id, position, JSON.stringify(list)];
}

function entryRow(entry: Entry): Value[] {
  const completedAt = completionOf(entry)?.at ?? null;
  return [entry.listId, entry.position, entry.previous, completedAt, entryJson(entry)];
}

function receiptRow(receipt: Receipt): Value[] {
  return [receipt.userId, receipt.number, receipt.idempotencyKey, JSON.stringify(receipt)];
}

function erasureWrites({ entries, todos, owners }: Erasure): Write[] {
  return [
    {
      sql: 'UPDATE entries SET completed_at = NULL, entry = ? WHERE list_id = ? AND position = ?',
      rows: entries.map((entry) => [entryJson(entry), entry.listId, entry.position]),
    },
    {
      sql: `${UPDATE_TODO} AND position = ?`,
      rows: todos.map((stored) => [...todoRow(stored, indexedOf(stored)), stored.position]),
    },
    {
      sql: 'DELETE FROM items WHERE list_id = ? AND todo_id = ?',
      rows: owners.map(({ listId, todoId }) => [listId, todoId ?? '']),
    },
  ];
}

/** Entries and receipts come first: their unique keys are what decides a race. */
export function writesOf(database: Database, commit: Omit<Commit, 'epoch'>): Write[] {
  return [
    { sql: INSERT_ENTRY, rows: commit.entries.map(entryRow) },
    { sql: INSERT_RECEIPT, rows: commit.receipts.map(receiptRow) },
    ...listWrites(commit.lists),
    ...todoWrites(database, commit.todos),
    ...reminderWrites(commit.todos),
    ...itemWrites(commit.items),
    ...fileUseWrites(commit),
    ...(commit.erasure ? erasureWrites(commit.erasure) : []),
  ].filter(({ rows }) => rows.length > 0);
}
