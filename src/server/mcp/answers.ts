// Todos as an assistant reads them: names for ids, the person's own times, and no empty fields.
import { isOverdue } from '../../domain/agenda.ts';
import { WEEKDAY_NAMES } from '../../domain/dates/calendar.ts';
import { exactWhen } from '../../domain/dates/describe.ts';
import { weekdayOf, type When } from '../../domain/dates/when.ts';
import { dayOf, type Clock } from '../../domain/dates/zone.ts';
import { mainDate } from '../../domain/main-date.ts';
import { namesIn } from '../../domain/people.ts';
import { describeReminders } from '../../domain/reminders/reminder.ts';
import { describeSeries } from '../../domain/repeats/describe.ts';
import { scheduleWarnings } from '../../domain/schedule-warnings.ts';
import { cut, isLongerThan } from '../../domain/text/length.ts';
import { statusOf, type TodoView } from '../../domain/todo.ts';
import type { Call } from './call.ts';

export type Answer = Record<string, unknown>;

const EXCERPT = 200;

/** "Friday 2031-06-13 17:00". Models are poor at working out weekdays and zones. */
export function localWhen(when: When, clock: Clock): string {
  return `${WEEKDAY_NAMES[weekdayOf(dayOf(when, clock.timeZone))] ?? ''} ${exactWhen(when, clock)}`;
}

export function withoutEmpty(fields: Answer): Answer {
  const isEmpty = (value: unknown): boolean =>
    Array.isArray(value) ? value.length === 0 : !value && value !== 0;
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => !isEmpty(value)));
}

export async function shortTodos(call: Call, todos: readonly TodoView[]): Promise<Answer[]> {
  const { clock } = call;
  const lists = await call.lists();
  const nameOf = namesIn(
    lists,
    todos.some(({ sectionId }) => sectionId) ? await call.sections() : [],
  );
  return todos.map((todo) => {
    const { id, title, description, dueDate, startDate, completedAt, reminders } = todo;
    const status = statusOf(todo);
    return withoutEmpty({
      id,
      title,
      status: status !== 'pending' && status,
      list: lists.find((list) => list.id === todo.listId)?.name,
      section: nameOf(todo.sectionId),
      parentId: todo.parentId,
      due: dueDate && localWhen(dueDate, clock),
      dueDate,
      overdue: status === 'pending' && isOverdue(todo, clock),
      start: startDate && localWhen(startDate, clock),
      repeat: describeSeries(todo),
      reminders: reminders && describeReminders(reminders, clock),
      priority: todo.priority !== 'none' && todo.priority,
      tags: todo.tags,
      assignee: nameOf(todo.assigneeId),
      blockedBy: todo.blockedBy,
      completedOn: completedAt && localWhen(completedAt, clock),
      // Under another name, so that a cut text is never written back as the whole.
      ...(isLongerThan(description, EXCERPT)
        ? { descriptionBegins: cut(description, EXCERPT) }
        : { description }),
    });
  });
}

/** An assistant would promise the person a reminder that cannot come. */
function reminderWarnings(todo: TodoView): string[] {
  return mainDate(todo) === null && todo.reminders?.some((each) => 'minutesBefore' in each)
    ? [
        'It has no date, so a reminder before that will not ring. Give it one with reschedule_todos.',
      ]
    : [];
}

/** How these todos stand after a change. */
export async function report(
  call: Call,
  ids: readonly string[],
  { warns = false } = {},
): Promise<Answer> {
  const todos: TodoView[] = [];
  for (const id of new Set(ids)) todos.push(await call.api.query('todo', { id }));
  const warnings = (warns ? todos : []).flatMap((todo) =>
    [...scheduleWarnings(todo, call.clock), ...reminderWarnings(todo)].map(
      (warning) => `"${todo.title}": ${warning}`,
    ),
  );
  return { todos: await shortTodos(call, todos), ...withoutEmpty({ warnings }) };
}
