import { isDay } from '../../domain/dates/when.ts';
import { isTimeZone } from '../../domain/dates/zone.ts';
import type { Reminder } from '../../domain/todo.ts';
import type { Priority } from '../../domain/todo.ts';
import { Dates } from '../dates/dates.ts';
import { readTodoistRepeat } from '../dates/repeats.ts';
import {
  linkTo,
  paragraphs,
  type FileContext,
  type PlainComment,
  type PlainTodo,
} from '../format.ts';
import { isJsonArray } from './cursor.ts';
import { addTo, gather, todosAt, type JsonNode } from './walk.ts';

/** The reverse of Todoist's CSV. */
const PRIORITIES: Priority[] = ['none', 'none', 'low', 'medium', 'high'];

function scheduleOf(task: JsonNode, dates: Dates, { clock }: FileContext): Partial<PlainTodo> {
  const timeZone = isTimeZone(task.text('due.timezone'))
    ? task.text('due.timezone')
    : clock.timeZone;
  const date = dates.when(
    'due date',
    task.text('due.datetime') || task.text('due.date'),
    task,
    timeZone,
  );
  const deadline = dates.when('deadline', task.text('deadline.date'), task);
  const words =
    task.flag('due.is_recurring') || task.flag('due.recurring') ? task.text('due.string') : '';
  const repeat = readTodoistRepeat(words, { now: clock.now, timeZone }, date)?.repeat;
  if (repeat === undefined) task.keep('repeat', words, 'was not understood');
  if (date !== null) task.keep('deadline', deadline ?? '', 'has no place beside the date');
  const isZoned = date !== null && !isDay(date) && timeZone !== clock.timeZone;
  return { dueDate: date ?? deadline, repeat, timeZone: isZoned ? timeZone : undefined };
}

/** A page or an array of tasks, or the answer to a full sync, which names projects and sections too. */
export function* readTodoistApi(text: string, context: FileContext): Generator<PlainTodo | null> {
  const dates = new Dates(text, context);
  const names = new Map<string, string>();
  const comments = new Map<string, PlainComment[]>();
  const reminders = new Map<string, Reminder[]>();
  const naming = (kind: string, key: string) => (node: JsonNode) =>
    names.set(`${kind} ${node.text('id')}`, node.text(key));
  const ownerOf = (node: JsonNode): string =>
    node.flag('is_deleted') ? 'deleted' : node.text('item_id') || node.text('task_id');
  const addComment = (note: JsonNode): void => {
    const file = note.at('file_attachment');
    addTo(comments, ownerOf(note), {
      text: paragraphs(note.text('content'), linkTo(file.text('file_name'), file.text('file_url'))),
      createdAt: dates.instant('time of a comment', note.text('posted_at'), note),
    });
  };
  yield* gather(text, {
    'projects.*': naming('project', 'name'),
    'sections.*': naming('section', 'name'),
    'collaborators.*': naming('person', 'email'),
    'labels.*': naming('label', 'name'),
    'notes.*': addComment,
    'comments.*': addComment,
    'reminders.*'(node) {
      const at = dates.instant('reminder', node.text('due.date'), node);
      if (node.text('type') === 'relative')
        addTo(reminders, ownerOf(node), { minutesBefore: node.number('minute_offset') });
      else if (at !== undefined) addTo(reminders, ownerOf(node), { at });
    },
  });

  let hasToldOfProjects = false;
  const isWrapped = /"(results|items|tasks)"\s*:\s*\[/.test(text);
  const places = isJsonArray(text)
    ? [isWrapped ? '*.results.*' : '*']
    : isWrapped
      ? ['results.*', 'items.*', 'tasks.*']
      : [''];
  yield* todosAt(text, places, (task) => {
    const id = task.text('id');
    const list = names.get(`project ${task.text('project_id')}`);
    if (list === undefined && task.text('project_id') !== '' && !hasToldOfProjects) {
      hasToldOfProjects = true;
      context.warn(
        task.line,
        'The file does not name its projects and sections, so their tasks go into one list',
      );
    }
    if (task.number('duration.amount') > 0)
      task.keep('duration', `${task.text('duration.amount')} ${task.text('duration.unit')}`);
    const instant = (name: string, ...keys: string[]): string | undefined =>
      dates.instant(name, keys.map((key) => task.text(key)).find(Boolean) ?? '', task);
    const completedAt = instant('time of completion', 'completed_at', 'date_completed');
    const assignee = names.get(
      `person ${task.text('responsible_uid') || task.text('assignee_id')}`,
    );
    const todo: PlainTodo = {
      line: task.line,
      key: id,
      identity: id || task.text('content'),
      parent: task.text('parent_id') || undefined,
      list,
      section: names.get(`section ${task.text('section_id')}`),
      title: task.text('content').replace(/^\* /, ''),
      description: task.text('description'),
      priority: PRIORITIES[task.number('priority')],
      ...scheduleOf(task, dates, context),
      reminders: reminders.get(id),
      tags: task.texts('labels').map((label) => names.get(`label ${label}`) ?? label),
      assignees: assignee === undefined ? [] : [assignee],
      comments: comments.get(id),
      completed:
        ['checked', 'is_completed', 'completed'].some((key) => task.flag(key)) ||
        completedAt !== undefined,
      completedAt,
      discardedAt: task.flag('is_deleted') ? context.clock.now : null,
      createdAt: instant('time of creation', 'added_at', 'created_at', 'date_added', 'created'),
      updatedAt: instant('time of change', 'updated_at'),
      warnings: task.warnings,
    };
    return [todo];
  });
}
