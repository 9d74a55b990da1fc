import { stringify } from 'csv-stringify/sync';
import type { List } from '../../domain/list.ts';
import { writeReminders } from '../dates/reminders.ts';
import type { ExportedTodo, WriteContext, Writer } from '../format.ts';
import { guarded, joinTags } from './cells.ts';

type Cell = (todo: ExportedTodo, list: List, context: WriteContext) => string | null | undefined;

const COLUMNS: Record<string, Cell> = {
  title: (todo) => todo.title,
  description: (todo) => todo.description,
  list: (_todo, list) => list.name,
  tags: (todo) => joinTags(todo.tags),
  priority: (todo) => todo.priority,
  dueDate: (todo) => todo.dueDate,
  startDate: (todo) => todo.startDate,
  timeZone: (todo) => todo.timeZone,
  repeat: (todo) => todo.repeat?.rule,
  repeatFrom: (todo) => todo.repeat?.from,
  completed: (todo) => String(todo.completed),
  completedAt: (todo) => todo.completedAt,
  createdAt: (todo) => todo.createdAt,
  id: (todo) => todo.id,
  parentId: (todo) => todo.parentId,
  reminders: (todo) => writeReminders(todo.reminders),
  section: ({ sectionId }, _list, { sections }) =>
    sectionId && sections.find(({ id }) => id === sectionId)?.name,
  assignee: ({ assigneeId }, _list, { addressOf }) => assigneeId && addressOf(assigneeId),
  blockedBy: (todo) => todo.blockedBy.join(', '),
  comments: ({ comments }) =>
    comments &&
    JSON.stringify(
      comments.map(({ text, author, createdAt }) => ({ text, by: author, date: createdAt })),
    ),
};

// Some spreadsheets also split at semicolons and tabs, which would start a new, unguarded cell.
const row = (cells: string[]): string =>
  stringify([cells], { record_delimiter: '\r\n', quoted_match: /[;\t\r\n]|^\s|\s$/ });

export function writeCsv(context: WriteContext): Writer {
  const cells = Object.values(COLUMNS);
  return {
    // Without the byte-order mark, Excel does not read UTF-8.
    start: () => `\uFEFF${row(Object.keys(COLUMNS))}`,
    todo: (todo, list) => row(cells.map((cell) => guarded(cell(todo, list, context) ?? ''))),
    end: () => '',
  };
}
