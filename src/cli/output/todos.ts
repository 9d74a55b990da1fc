import { isOverdue } from '../../domain/agenda.ts';
import type { ListView } from '../../domain/catalogue/replies.ts';
import { exactWhen, relativeWhen } from '../../domain/dates/describe.ts';
import type { When } from '../../domain/dates/when.ts';
import { dayOf, today, type Clock } from '../../domain/dates/zone.ts';
import { outlineOf } from '../../domain/outline.ts';
import { namesIn } from '../../domain/people.ts';
import { describeSeries } from '../../domain/repeats/describe.ts';
import { isRepeating } from '../../domain/repeats/exceptions.ts';
import { PRIORITY_MARKS, statusOf, type Priority, type TodoView } from '../../domain/todo.ts';
import { table, type Cell, type Column } from './table.ts';
import { paint, terminalWidth, type Style } from './terminal.ts';

const SHORT_ID = 8;
const PRIORITY_STYLES: Record<Priority, Style | undefined> = {
  high: 'red',
  medium: 'yellow',
  low: 'blue',
  none: undefined,
};

const COLUMNS: Column[] = [
  { title: 'ID' },
  { title: '' },
  { title: 'Title', narrowest: 30 },
  { title: 'Starts' },
  { title: 'Due' },
  { title: 'Who', narrowest: 8 },
  { title: 'List', narrowest: 9 },
  { title: 'Tags', narrowest: 9 },
];

export function shortId(id: string): string {
  return id.slice(0, SHORT_ID);
}

/** Eight characters, or as many as tell these ids apart. */
export function idLength(todos: readonly { id: string }[]): number {
  const ids = [...new Set(todos.map(({ id }) => id))];
  let length = SHORT_ID;
  while (new Set(ids.map((id) => id.slice(0, length))).size < ids.length) length++;
  return length;
}

/** Relative for a person at a terminal; exact in a pipe, where it may be read on another day. */
export function shownWhen(when: When, clock: Clock): string {
  return terminalWidth() === null ? exactWhen(when, clock) : relativeWhen(when, clock);
}

function priorityMark(priority: Priority): string {
  return [...PRIORITY_MARKS].find(([, marked]) => marked === priority)?.[0] ?? '';
}

function listMark({ listId }: TodoView, lists: readonly ListView[]): string {
  const list = lists.find(({ id }) => id === listId);
  return list === undefined || list.inbox ? '' : `+${list.name}`;
}

/** Only at a terminal: what a pipe gets does not change. */
function assigneeName({ assigneeId, listId }: TodoView, lists: readonly ListView[]): string {
  if (assigneeId === null || terminalWidth() === null) return '';
  return namesIn(lists.filter(({ id }) => id === listId))(assigneeId) ?? '';
}

function tagMarks({ tags }: TodoView): string {
  return tags.map((tag) => `@${tag}`).join(' ');
}

function dueCell(todo: TodoView, clock: Clock): Cell {
  const mark = isRepeating(todo) ? ' ↻' : '';
  if (todo.dueDate === null) return mark.trim();
  const text = shownWhen(todo.dueDate, clock) + mark;
  if (terminalWidth() === null || statusOf(todo) !== 'pending') return { text, style: 'dim' };
  if (isOverdue(todo, clock)) return { text, style: 'red' };
  return {
    text,
    style: dayOf(todo.dueDate, clock.timeZone) === today(clock) ? 'green' : undefined,
  };
}

function stateCell(todo: TodoView): Cell {
  if (todo.discardedAt !== null) return { text: 'rm', style: 'dim' };
  if (todo.completed) return { text: '✓', style: 'green' };
  return { text: priorityMark(todo.priority), style: PRIORITY_STYLES[todo.priority] };
}

/** Only at a terminal: the columns of a pipe do not change. */
function startCell(todo: TodoView, clock: Clock): Cell {
  if (todo.startDate === null || terminalWidth() === null || statusOf(todo) !== 'pending')
    return '';
  return { text: relativeWhen(todo.startDate, clock), style: 'dim' };
}

export interface TableOptions {
  /** Later occurrences of repeats, which are dimmed. */
  coming?: ReadonlySet<TodoView>;
  /** The ids of those that wait for another todo. */
  blocked?: ReadonlySet<string>;
  /** Keeps the order given, and does not move subtasks under their parents. */
  isFlat?: boolean;
  /** Columns of the terminal to leave free. */
  margin?: number;
}

export function todoTable(
  todos: readonly TodoView[],
  lists: readonly ListView[],
  clock: Clock,
  { coming, blocked, isFlat, margin }: TableOptions = {},
): Promise<string[]> {
  const length = idLength(todos);
  const outline = isFlat ? todos.map((todo) => ({ todo, depth: 0 })) : outlineOf(todos);
  const rows = outline.map(({ todo, depth }): Cell[] => [
    { text: todo.id.slice(0, length), style: 'dim' },
    stateCell(todo),
    {
      text:
        (depth === 0 ? '' : `${'  '.repeat(depth - 1)}└ `) +
        todo.title +
        (blocked?.has(todo.id) ? ' (blocked)' : ''),
      style: statusOf(todo) === 'pending' && !coming?.has(todo) ? undefined : 'dim',
    },
    startCell(todo, clock),
    dueCell(todo, clock),
    assigneeName(todo, lists),
    { text: listMark(todo, lists), style: 'magenta' },
    { text: tagMarks(todo), style: 'cyan' },
  ]);
  return table(COLUMNS, rows, margin);
}

/** One line that says what happened to a todo and how it stands now. */
export function todoLine(
  verb: string,
  todo: TodoView,
  lists: readonly ListView[],
  clock: Clock,
): string {
  return [
    paint(verb, 'green'),
    paint(shortId(todo.id), 'dim'),
    paint(todo.title, 'bold'),
    terminalWidth() !== null && todo.startDate !== null && !todo.completed
      ? `starts ${shownWhen(todo.startDate, clock)}`
      : '',
    todo.dueDate === null || todo.completed ? '' : `due ${shownWhen(todo.dueDate, clock)}`,
    isRepeating(todo) ? paint(`(${describeSeries(todo) ?? ''})`) : '',
    paint(assigneeName(todo, lists).replace(/^./, 'for $&')),
    paint(listMark(todo, lists), 'magenta'),
    paint(tagMarks(todo), 'cyan'),
    paint(priorityMark(todo.priority), PRIORITY_STYLES[todo.priority]),
  ]
    .filter((part) => part !== '')
    .join(' ');
}
