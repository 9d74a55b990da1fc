/** The column types and table options that differ between databases. */
export interface SchemaDialect {
  /** Text that compares by code point. */
  text: string;
  integer: string;
  bytes: string;
  rowId: string;
  /** For tables that are only ever read by their primary key. */
  clustered: string;
}

/** The tables of format 1. Once released this text is fixed: changes go into a new migration. */
export function firstSchema({ text, integer, rowId, clustered }: SchemaDialect): string {
  const sortIndexes = [
    'created_at',
    'updated_at',
    'completed_at',
    'due_date',
    'priority',
    'title_key',
    'sort_order',
  ].map(
    (column) => `CREATE INDEX todos_by_${column} ON todos (list_id, status, ${column}, serial);`,
  );
  return `
    CREATE TABLE store (epoch ${text} NOT NULL UNIQUE);

    CREATE TABLE lists (
      id ${text} PRIMARY KEY,
      position ${integer} NOT NULL,
      list ${text} NOT NULL
    );

    CREATE TABLE members (
      user_id ${text} NOT NULL,
      list_id ${text} NOT NULL,
      PRIMARY KEY (user_id, list_id)
    ) ${clustered};
    CREATE INDEX members_by_list ON members (list_id);

    CREATE TABLE entries (
      list_id ${text} NOT NULL,
      position ${integer} NOT NULL,
      previous ${integer} NOT NULL,
      completed_at ${text},
      entry ${text} NOT NULL,
      PRIMARY KEY (list_id, position)
    );
    CREATE INDEX entries_by_completion ON entries (list_id, completed_at) WHERE completed_at IS NOT NULL;

    CREATE TABLE receipts (
      user_id ${text} NOT NULL,
      number ${integer} NOT NULL,
      idempotency_key ${text},
      receipt ${text} NOT NULL,
      PRIMARY KEY (user_id, number)
    );
    CREATE UNIQUE INDEX receipts_by_key ON receipts (user_id, idempotency_key) WHERE idempotency_key IS NOT NULL;

    CREATE TABLE todos (
      row_id ${rowId},
      id ${text} NOT NULL,
      list_id ${text} NOT NULL,
      position ${integer} NOT NULL,
      status ${text} NOT NULL,
      parent_id ${text},
      resource_name ${text},
      serial ${text} NOT NULL,
      created_at ${text} NOT NULL,
      updated_at ${text} NOT NULL,
      completed_at ${text} NOT NULL,
      due_date ${text} NOT NULL,
      start_date ${text} NOT NULL,
      priority ${text} NOT NULL,
      title_key ${text} NOT NULL,
      sort_order ${text} NOT NULL,
      repeats ${integer} NOT NULL,
      is_subtask ${integer} NOT NULL,
      tags ${text} NOT NULL,
      text ${text} NOT NULL,
      todo ${text} NOT NULL
    );
    CREATE UNIQUE INDEX todos_by_id ON todos (id, list_id);
    CREATE INDEX todos_by_parent ON todos (parent_id) WHERE parent_id IS NOT NULL;
    CREATE INDEX todos_by_resource_name ON todos (resource_name) WHERE resource_name IS NOT NULL;
    ${sortIndexes.join('\n')}

    CREATE TABLE todo_tags (
      list_id ${text} NOT NULL,
      status ${text} NOT NULL,
      tag ${text} NOT NULL,
      created_at ${text} NOT NULL,
      serial ${text} NOT NULL,
      todo_id ${text} NOT NULL,
      name ${text} NOT NULL,
      PRIMARY KEY (list_id, status, tag, created_at, serial, todo_id)
    ) ${clustered};

    CREATE TABLE records (
      kind ${text} NOT NULL,
      id ${text} NOT NULL,
      lookup ${text} NOT NULL,
      owner ${text} NOT NULL,
      expires_at ${text},
      version ${integer} NOT NULL,
      record ${text} NOT NULL,
      PRIMARY KEY (kind, id),
      UNIQUE (kind, lookup)
    );
    CREATE INDEX records_by_owner ON records (kind, owner);
    CREATE INDEX records_by_expiry ON records (expires_at) WHERE expires_at IS NOT NULL;
  `;
}

/**
 * What format 2 adds. `todo_id` is empty for an item that hangs on its list. The renamed column
 * makes every command of a format 1 server that was left running fail, since it would misread new entries.
 */
export function secondSchema({ text, integer, bytes, clustered }: SchemaDialect): string {
  return `
    ALTER TABLE todos ADD COLUMN traits ${text} NOT NULL DEFAULT '';
    CREATE INDEX todos_with_traits ON todos (list_id, status, traits) WHERE traits <> '';

    ALTER TABLE receipts RENAME COLUMN receipt TO document;

    CREATE TABLE items (
      list_id ${text} NOT NULL,
      kind ${text} NOT NULL,
      id ${text} NOT NULL,
      todo_id ${text} NOT NULL,
      serial ${text} NOT NULL,
      text ${text} NOT NULL,
      item ${text} NOT NULL,
      PRIMARY KEY (list_id, kind, id)
    );
    CREATE INDEX items_by_todo ON items (list_id, todo_id, serial);
    CREATE INDEX items_by_serial ON items (list_id, serial);
    CREATE INDEX items_with_text ON items (list_id) WHERE text <> '';

    CREATE TABLE files (
      id ${text} PRIMARY KEY,
      user_id ${text} NOT NULL,
      size ${integer} NOT NULL,
      sha256 ${text} NOT NULL,
      held_until ${text} NOT NULL
    ) ${clustered};
    CREATE INDEX files_by_user ON files (user_id, size);

    CREATE TABLE file_chunks (
      file_id ${text} NOT NULL,
      number ${integer} NOT NULL,
      bytes ${bytes} NOT NULL,
      PRIMARY KEY (file_id, number)
    );

    CREATE TABLE file_uses (
      list_id ${text} NOT NULL,
      todo_id ${text} NOT NULL,
      file_id ${text} NOT NULL,
      PRIMARY KEY (list_id, todo_id, file_id)
    ) ${clustered};
    CREATE INDEX file_uses_by_file ON file_uses (file_id);

    CREATE TABLE todo_reminders (
      list_id ${text} NOT NULL,
      reminder_key ${text} NOT NULL,
      todo_id ${text} NOT NULL,
      PRIMARY KEY (list_id, reminder_key, todo_id)
    ) ${clustered};
  `;
}
