import type { Clock } from '../domain/dates/zone.ts';
import type { List } from '../domain/list.ts';
import type { SavedFilter } from '../domain/kinds/saved-filter.ts';
import type { IncomingList } from '../domain/rules/import.ts';
import type { Todo } from '../domain/todo.ts';
import type { DateOrder } from '../domain/transfer.ts';

export const UNTITLED = 'Untitled';
export const NO_TITLE = `It has no title, and is called "${UNTITLED}"`;

type OptionalField = Exclude<keyof Todo, 'id' | 'listId' | 'parentId' | 'title' | 'serial'>;

/** Something in a file that could not be carried over as it was. */
export interface Warning {
  /** Says what, and why: `The due date "soon" was not understood`. */
  message: string;
  /** The source text that has no other place. The import adds it to the description. */
  kept?: string;
}

/**
 * A todo as a reader gives it. Readers need not check lengths, repeat rules or nesting:
 * the import does that for every format, and reports what does not fit.
 */
export interface PlainTodo extends Partial<Pick<Todo, OptionalField>> {
  /** Where it starts in the file, counted from 1. */
  line: number;
  title: string;
  /** A UUID that is used as it is. Without one, the import derives one from the content. */
  id?: string;
  /** What other todos of the file call it, where that is not its `id`. */
  key?: string;
  /** The `key` or `id` of its parent, which may come later, or be a todo that is already stored. */
  parent?: string;
  /** What to derive the id from, where the fields depend on the day or the zone of the import. */
  identity?: string;
  /** The name of its list, or the id of one that the file declares. */
  list?: string;
  warnings?: Warning[];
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
  /** A list that is to exist even if it has no todos. */
  declareList(line: number, list: IncomingList): void;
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
}

/** Gives a file piece by piece. Todos arrive list by list, and a subtask may precede its parent. */
export interface Writer {
  start(): string;
  todo(todo: Todo, list: List): string;
  /** The todos that it has held back, to go before the end. */
  heldBack?(): Iterable<string>;
  end(): string;
}

/** Is given each list's todos as an outline: subtasks straight after their parent. */
export interface OutlineWriter extends Pick<Writer, 'start' | 'end'> {
  todo(todo: Todo, list: List, place: { depth: number; hasSubtasks: boolean }): string;
}

export type Write = (context: WriteContext) => Writer;
