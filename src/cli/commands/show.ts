import { exactWhen, relativeWhen } from '../../domain/dates/describe.ts';
import type { When } from '../../domain/dates/when.ts';
import { codeOf } from '../../domain/errors.ts';
import { mainDate } from '../../domain/main-date.ts';
import { namesIn } from '../../domain/people.ts';
import { describeSeries } from '../../domain/repeats/describe.ts';
import { plannedDates } from '../../domain/repeats/exceptions.ts';
import { nextDates } from '../../domain/repeats/schedule.ts';
import { describeBytes } from '../../domain/text/bytes.ts';
import { STATUSES, statusOf, type TodoView } from '../../domain/todo.ts';
import { chosen } from '../choosing/chosen.ts';
import { looksLikeId } from '../choosing/named.ts';
import { paint } from '../output/terminal.ts';
import { shortId, todoTable } from '../output/todos.ts';
import type { Context } from '../context.ts';
import { describeReminders } from '../../domain/reminders/reminder.ts';
import { describeBlockers } from './block.ts';
import { commentLines, commentsOn } from './comments.ts';

const LABEL_WIDTH = 11;

async function details(context: Context, todo: TodoView): Promise<string[]> {
  const { api, clock } = context;
  const lists = await api.query('lists');
  const parent = todo.parentId === null ? null : await api.query('todo', { id: todo.parentId });
  const subtasks = await context.find({
    filter: `parent:${todo.id}`,
    status: 'all',
    sort: 'order',
  });
  const date = (when: When | null): string | null => {
    const relative = when && relativeWhen(when, clock).replace(/ \d\d:\d\d$/, '');
    return (
      when &&
      `${exactWhen(when, clock)}${/^\d+ [A-Z]/.test(relative ?? '') ? '' : ` (${relative ?? ''})`}`
    );
  };
  const next = todo.completed ? [] : nextDates({ ...todo, extras: {} }, clock, 3);
  const files = await api
    .query('attachments', { todoId: todo.id, listId: todo.listId })
    .catch((error: unknown) => {
      // An older server has no such query.
      if (codeOf(error) === 'not_found') return [];
      throw error;
    });
  const movedFrom = mainDate(plannedDates(todo));
  const nameOf = namesIn(
    lists,
    todo.sectionId ? await api.query('sections', { list: todo.listId }) : [],
  );
  const comments = commentLines(context, await commentsOn(context, todo));
  const fields = {
    ID: todo.id,
    Status: statusOf(todo),
    List: lists.find(({ id }) => id === todo.listId)?.name,
    Section: nameOf(todo.sectionId),
    Assignee: nameOf(todo.assigneeId),
    Rotation: todo.rotation.flatMap((id) => nameOf(id) ?? []).join(', '),
    'Waits for': (await describeBlockers(context, todo)).join(', '),
    Parent: parent && `${shortId(parent.id)} ${parent.title}`,
    Priority: todo.priority === 'none' ? null : todo.priority,
    Tags: todo.tags.map((tag) => `@${tag}`).join(' '),
    Start: date(todo.startDate),
    Due: date(todo.dueDate),
    Repeats: describeSeries(todo),
    'Moved from': movedFrom === mainDate(todo) ? null : date(movedFrom),
    Then: next.map((when) => exactWhen(when, clock)).join(', '),
    Reminds: todo.reminders && describeReminders(todo.reminders, clock),
    Files: files.map(({ fileName, size }) => `${fileName} (${describeBytes(size)})`).join(', '),
    'Time zone': todo.timeZone,
    Created: date(todo.createdAt),
    Completed: date(todo.completedAt),
  };
  return [
    paint(todo.title, 'bold'),
    ...Object.entries(fields).flatMap(([label, value]) =>
      value ? paint(label.padEnd(LABEL_WIDTH), 'dim') + paint(value) : [],
    ),
    ...(todo.description === ''
      ? []
      : ['', ...todo.description.split(/\r?\n/).map((line) => paint(line))]),
    ...(subtasks.length === 0 ? [] : ['', ...(await todoTable(subtasks, [], clock))]),
    ...(comments.length === 0 ? [] : ['', ...comments]),
  ];
}

export async function show(context: Context, ids: string[]): Promise<void> {
  const todos = await chosen(context, ids, {}, { verb: 'Show', statuses: [...STATUSES] });
  // Several ids give an array even if they name one todo, and the words of one title do not.
  const isOne = ids.length === 1 || (todos.length === 1 && !ids.every(looksLikeId));
  await context.show(isOne ? todos[0] : todos, async () => {
    const blocks = await Promise.all(todos.map((todo) => details(context, todo)));
    return blocks.flatMap((lines, index) => (index === 0 ? lines : ['', ...lines]));
  });
}
