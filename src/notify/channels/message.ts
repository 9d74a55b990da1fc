import type { DueReminder } from '../../app/reminders/due.ts';
import { relativeWhen } from '../../domain/dates/describe.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import { cut } from '../../domain/text/length.ts';
import { plural } from '../../domain/text/plural.ts';
import { printable } from '../../domain/text/safe.ts';
import type { Todo } from '../../domain/todo.ts';
import type { View } from '../../app/read/view.ts';

/** What a person is told. Each channel puts it in its own form. All of it is plain text. */
export interface Message {
  title: string;
  lines: string[];
  /** The page of the web app that it opens, such as `#/today`. */
  page: string;
  /** The todo that Done and Snooze act on, if the message has them. */
  todo?: Todo;
}

const LONGEST_TITLE = 200;

export function shortLine(text: string): string {
  const line = printable(text);
  return cut(line, LONGEST_TITLE) === line ? line : `${cut(line, LONGEST_TITLE - 1)}…`;
}

export function pageOfTodo({ listId, id }: Todo): string {
  return `#/list/${listId}?todo=${id}`;
}

function dateOf({ dueDate, startDate }: Todo, clock: Clock): string | null {
  if (dueDate !== null) return `Due ${relativeWhen(dueDate, clock)}`;
  return startDate && `Starts ${relativeWhen(startDate, clock)}`;
}

export function reminderMessage(due: readonly DueReminder[], view: View): Message {
  const [{ todo, reason } = { todo: null, reason: null }] = due;
  if (todo !== null && due.length === 1 && reason !== 'summary') {
    const facts = [dateOf(todo, view.clock), view.findList(todo.listId)?.name];
    const lines = [facts.filter(Boolean).join(' · ')];
    return { title: todo.title, lines, page: pageOfTodo(todo), todo };
  }
  const days = new Set(due.map(({ todo }) => dateOf(todo, view.clock)));
  const isSummary = due.every(({ reason }) => reason === 'summary') && days.size === 1;
  return {
    title: isSummary
      ? `${[...days].join()}: ${plural(due.length, 'todo')}`
      : plural(due.length, 'reminder'),
    lines: due.map(({ todo }) => {
      const date = isSummary ? null : dateOf(todo, view.clock);
      return `• ${shortLine(todo.title)}${date === null ? '' : ` (${date.replace(/^./, (first) => first.toLowerCase())})`}`;
    }),
    page: '#/today',
  };
}

/** As many whole lines as fit in `bytes` of JSON, and a count of the rest. */
export function textWithin(lines: readonly string[], bytes: number): string {
  const kept: string[] = [];
  let left = bytes - '\\nand 1000000 more'.length;
  for (const line of lines) {
    left -= Buffer.byteLength(JSON.stringify(line));
    if (left < 0) return [...kept, `and ${lines.length - kept.length} more`].join('\n');
    kept.push(line.split('\n').map(printable).join('\n'));
  }
  return kept.join('\n');
}

export const TEST_MESSAGE: Message = {
  title: 'Test from Tickoff',
  lines: ['Your reminders will arrive here.'],
  page: '#/settings/reminders',
};
