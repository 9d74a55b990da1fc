import type { Clock } from '../domain/dates/zone.ts';
import type { List } from '../domain/list.ts';
import type { FileFacts } from '../domain/kinds/attachment.ts';
import type { SavedFilter } from '../domain/kinds/saved-filter.ts';
import type { Section } from '../domain/kinds/section.ts';
import type { ExportedTodo } from '../domain/rules/import-belongings.ts';
import type { IncomingList } from '../domain/rules/import.ts';
import type { Todo } from '../domain/todo.ts';
import type { ColumnField, DateOrder } from '../domain/transfer.ts';

export type { ExportedTodo };

export const UNTITLED = 'Untitled';
export const NO_TITLE = `It has no title, and is called "${UNTITLED}"`;

/** A file names other things by its own keys and names, and not by their ids here. */
type Reference = 'listId' | 'parentId' | 'sectionId' | 'assigneeId' | 'rotation' | 'blockedBy';
type OptionalField = Exclude<keyof Todo, 'id' | 'title' | 'serial' | Reference>;

/** Something in a file that could not be carried over as it was. */
export interface Warning {
  /** Says what, and why: `The due date "soon" was not understood`. */
  message: string;
  /** The source text that has no other place. The import adds it to the description. */
  kept?: string;
}

export interface PlainComment {
  text: string;
  /** An address or a name. */
  author?: string;
  createdAt?: string;
  editedAt?: string;
}

/**
 * A todo as a reader gives it. Readers need not check lengths, repeat rules or nesting:
 * the import does that for every format, and reports what does not fit. It takes a copy, so a
 * reader gives a todo only once it is complete.
 */
export interface PlainTodo extends Partial<Pick<Todo, OptionalField>> {
  /** Where it starts in the file, counted from 1. */
  line: number;
  title: string;
  /** A UUID that is used as it is. Without one, the import derives one from the content. */
  id?: string;
  /** What other todos of the file call it, where that is not its `id`. */
  key?: string;
  /** Further names for it, which count where no `key` is the same. */
  aliases?: string[];
  /** The `key` or `id` of its parent, which may come later, or be a todo that is already stored. */
  parent?: string;
  /** What to derive the id from, where the fields depend on the day or the zone of the import. */
  identity?: string;
  /** The name of its list, or the id of one that the file declares. */
  list?: string;
  /** An id is derived from the todo's place too. This is where release 1 put it, if elsewhere. */
  asReleased?: { list: string | undefined; parent: string | undefined };
  /** The name of its section or column. */
  section?: string;
  sectionId?: string;
  /** Addresses or names. Only an address finds a member. */
  assignees?: string[];
  /** Addresses that are kept elsewhere. Without an assignee, the first that is a member's is it. */
  attendees?: string[];
  /** Those who take turns with it. */
  turns?: string[];
  /** The `key` or `id` of each todo that it waits for. */
  blockers?: string[];
  comments?: PlainComment[];
  /** Attachments, by the path that their bytes are declared under. A mere link goes in the description. */
  files?: { name: string; path: string; createdAt?: string }[];
  warnings?: Warning[];
}

/** An item of a todo's checklist. */
export function subtaskOf(parent: PlainTodo, title: string, isDone: boolean): PlainTodo {
  const { line, list, key, createdAt, completedAt, discardedAt } = parent;
  const completed = isDone || parent.completed;
  return {
    line,
    list,
    parent: key,
    identity: title,
    title,
    completed,
    createdAt,
    completedAt,
    discardedAt,
  };
}

/** How a task or its project has ended, if it has. */
export type Ending = Pick<PlainTodo, 'completed' | 'completedAt' | 'discardedAt'>;

/** Programs leave the open tasks of a finished or dropped project unmarked. They end with it. */
export function endWith(todo: PlainTodo, project: Ending | undefined): void {
  if (project === undefined || todo.completed || todo.discardedAt) return;
  const { completed, completedAt, discardedAt } = project;
  if (completed || discardedAt) Object.assign(todo, { completed, completedAt, discardedAt });
}

export function paragraphs(...texts: string[]): string {
  return texts.filter(Boolean).join('\n\n');
}

/** In Markdown. Empty without an address. */
export function linkTo(name: string, url: string): string {
  return (
    url && (name === '' || name === url ? url : `[${name.replace(/[[\]\\]/g, '\\$&')}](<${url}>)`)
  );
}

export interface ReadContext {
  /** Its zone is the one to read times in that name none. */
  clock: Clock;
  /** Reports what belongs to no todo, such as an event that was left out. */
  warn(line: number, message: string): void;
}

/** What formats that hold more than todos, or leave more open, need besides. */
export interface FileContext extends ReadContext {
  fileName: string;
  dateOrder: DateOrder | undefined;
  /** Which column is to serve as what, as the person wrote it. */
  columns: string | undefined;
  /** Whether it is one of several in an archive or a workbook. */
  isMember: boolean;
  /** Of a workbook's sheet: the row of each record. */
  rowNumbers: readonly number[] | undefined;
  declareColumns(columns: { name: string; field: ColumnField }[], program?: string): void;
  /** A list that is to exist even if it has no todos. */
  declareList(line: number, list: IncomingList): void;
  declareFile(path: string, bytes: Uint8Array): void;
  declareFilter(line: number, filter: SavedFilter): void;
}

/**
 * Reads decoded text that has no byte-order mark and whose lines end in `\n`. It should work
 * lazily, as a generator does, so that a server can answer others between two todos.
 * During long work that gives no todo, it yields null.
 * It throws `unreadable(…)` if the file as a whole cannot be read.
 */
export type Read = (text: string, context: FileContext) => Iterable<PlainTodo | null>;

export interface WriteContext {
  clock: Clock;
  /** The lists that are exported, in order. */
  lists: readonly List[];
  filters: readonly SavedFilter[];
  /** Of all those lists, in order. */
  sections: readonly Section[];
  /** The address of a member, or their id if they have none. */
  addressOf: (userId: string) => string;
  /** In pieces whose length, but for the last, is a multiple of three. */
  bytesOf: (file: FileFacts) => AsyncIterable<Uint8Array>;
}

/** Gives a file piece by piece. Todos arrive list by list, and a subtask may precede its parent. */
export interface Writer {
  start(): string;
  todo(todo: ExportedTodo, list: List): string;
  /** What it has held back, to go before the end. */
  heldBack?(): Iterable<string> | AsyncIterable<string>;
  end(): string;
}

/** Is given each list's todos as an outline: subtasks straight after their parent. */
export interface OutlineWriter extends Pick<Writer, 'start' | 'end'> {
  /** Whether it wants a list's todos section by section. */
  hasSections?: boolean;
  /** Is shown every todo before the first is written. */
  preview?(todo: Todo): void;
  todo(todo: ExportedTodo, list: List, place: { depth: number; hasSubtasks: boolean }): string;
}

export type Write = (context: WriteContext) => Writer;
