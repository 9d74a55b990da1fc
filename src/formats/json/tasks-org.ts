import type { When } from '../../domain/dates/when.ts';
import { dayOf } from '../../domain/dates/zone.ts';
import { shifted, startOfCounting } from '../../domain/reminders/times.ts';
import type { Priority, Reminder } from '../../domain/todo.ts';
import type { FileContext, PlainTodo } from '../format.ts';
import { gather, todosAt, type JsonNode } from './walk.ts';

const PRIORITIES: Priority[] = ['high', 'medium', 'low'];
const ALARM = { atTime: 0, byStart: 1, byDue: 2 };

/** A time of day is marked by an added second. A whole due day is noon, and a start midnight. */
function whenOf(task: JsonNode, key: string, timeZone: string): When | null {
  const moment = task.moment(key);
  if (moment === undefined) return null;
  return moment.endsWith(':00.000Z') ? dayOf(moment, timeZone) : `${moment.slice(0, 17)}00.000Z`;
}

function reminderOf(alarm: JsonNode, todo: PlainTodo, timeZone: string): Reminder | [] {
  const type = alarm.number('type');
  const at = type === ALARM.atTime ? alarm.moment('time') : undefined;
  if (at !== undefined) return { at };
  const date = type === ALARM.byDue ? todo.dueDate : type === ALARM.byStart ? todo.startDate : null;
  const minutes = Math.round(alarm.number('time') / 60_000);
  // Every task has an alarm for when it is overdue, which repeats daily.
  if (!date || minutes > 0 || minutes < -1e7) return [];
  if (type === ALARM.byDue || !todo.dueDate) return { minutesBefore: Math.abs(minutes) };
  return { at: shifted(startOfCounting(date, timeZone), minutes) };
}

function todoOf(
  entry: JsonNode,
  names: ReadonlyMap<string, string>,
  { clock }: FileContext,
): PlainTodo {
  const task = entry.at('task');
  const [link = entry.at('caldavTasks')] = entry
    .items('caldavTasks')
    .filter((each) => !each.number('deleted'));
  const recurrence = task.text('recurrence');
  const isFromCompletion =
    task.number('repeatFrom') === 1 || recurrence.includes('FROM=COMPLETION');
  const rule = recurrence.replace(/^RRULE:|;?FROM=\w+/g, '');
  for (const file of entry.items('attachments')) {
    const name = file.text('name') || names.get(file.text('attachmentUid'));
    entry.keep('attachment', name || 'without a name', 'is not in this file');
  }
  for (const fence of entry.items('geofences'))
    entry.keep('place', names.get(fence.text('place')) || 'without a name');
  const todo: PlainTodo = {
    line: entry.line,
    key: link.text('remoteId') || task.text('remoteId'),
    identity: task.text('remoteId') || task.text('title'),
    parent: link.text('remoteParent') || undefined,
    list: names.get(link.text('calendar')),
    title: task.text('title'),
    description: task.text('notes'),
    // Defaults are left out, and that of the priority is "none".
    priority: PRIORITIES[Number(task.text('priority') || 3)],
    dueDate: whenOf(task, 'dueDate', clock.timeZone),
    startDate: whenOf(task, 'hideUntil', clock.timeZone),
    repeat: rule === '' ? null : { rule, from: isFromCompletion ? 'completion' : 'due' },
    tags: entry.texts('tags', 'name'),
    comments: entry
      .items('comments')
      .map((each) => ({ text: each.text('message'), createdAt: each.moment('created') })),
    completed: task.number('completionDate') > 0,
    completedAt: task.moment('completionDate'),
    discardedAt: task.moment('deletionDate'),
    createdAt: task.moment('creationDate'),
    updatedAt: task.moment('modificationDate'),
    warnings: entry.warnings,
  };
  const reminders = entry
    .items('alarms')
    .flatMap((alarm) => reminderOf(alarm, todo, clock.timeZone));
  return reminders.length === 0 ? todo : { ...todo, reminders };
}

/** A backup. Its accounts and preferences are not looked at. */
export function* readTasksOrg(text: string, context: FileContext): Generator<PlainTodo | null> {
  /** Of lists, attachments and places, by their ids. */
  const names = new Map<string, string>();
  yield* gather(text, {
    'data.taskAttachments.*': (file) => names.set(file.text('remoteId'), file.text('name')),
    'data.places.*': (place) =>
      names.set(place.text('uid'), place.text('name') || place.text('address')),
    'data.caldavCalendars.*'(calendar) {
      const name = calendar.text('name');
      names.set(calendar.text('uuid'), name);
      if (name !== '') context.declareList(calendar.line, { name });
    },
  });
  yield* todosAt(text, ['data.tasks.*'], (entry) => [todoOf(entry, names, context)]);
}
