import * as z from 'zod/mini';
import type { StepInput } from '../../../domain/catalogue/commands.ts';
import { isDay } from '../../../domain/dates/when.ts';
import { dayOf, type Clock } from '../../../domain/dates/zone.ts';
import { isRepeating } from '../../../domain/repeats/exceptions.ts';
import { onNewDay } from '../../../domain/rules/schedule.ts';
import { SCOPES, type TodoView } from '../../../domain/todo.ts';
import { report } from '../answers.ts';
import { refusal } from '../call.ts';
import { DATE_EXAMPLES, readRepeat, readWhen, REPEAT_EXAMPLES } from '../phrases.ts';
import { batch, optional, phrase, todoId, tool } from '../tool.ts';
import { hasValue, runForEach } from './edits.ts';

const newDates = z.strictObject({
  id: todoId,
  due: optional(
    phrase,
    `Such as ${DATE_EXAMPLES}, or "none". Phrases count from now, not from the old date. A day alone keeps the old time of day; to change only the time, give the day too.`,
  ),
  allDay: optional(z.boolean(), 'True takes the time of day off the due date.'),
  start: optional(phrase, 'The date before which it stays out of the way, or "none".'),
  repeat: optional(
    phrase,
    `Only to change how it repeats: ${REPEAT_EXAMPLES}; "none" stops it. The turn at hand keeps its date unless due is given too.`,
  ),
  scope: optional(
    z.enum(SCOPES),
    'For a repeating todo. occurrence (default) moves only the turn at hand; series moves all later turns too.',
  ),
});

function rescheduleStep(
  todo: TodoView,
  wanted: z.output<typeof newDates>,
  clock: Clock,
): StepInput {
  const given = readWhen(wanted.due, clock);
  const due = given === undefined ? todo.dueDate : given;
  const timed = given && isDay(given) ? onNewDay(todo.dueDate, given, todo.timeZone, clock) : given;
  const dueDate = wanted.allDay ? due && dayOf(due, clock.timeZone) : timed;
  const startDate = readWhen(wanted.start, clock);
  const dates = {
    dueDate: dueDate === undefined ? due : dueDate,
    startDate: startDate === undefined ? todo.startDate : startDate,
  };
  const fields = { dueDate, startDate, ...readRepeat(wanted.repeat, dates, clock) };
  if (!hasValue(fields)) throw refusal(`Give due, start or repeat for "${todo.title}"`);
  const movesRepeat =
    isRepeating(todo) && wanted.repeat === undefined && Boolean(dueDate ?? startDate);
  const scope = movesRepeat ? (wanted.scope ?? 'occurrence') : undefined;
  return { name: 'reschedule-todo', body: { id: todo.id, ...fields, scope } };
}

export const rescheduleTodos = tool({
  name: 'reschedule_todos',
  title: 'Reschedule todos',
  description:
    'Sets, moves or removes the due date, the start date or the repeat of todos: "move it to Friday", "put off all that is overdue". ' +
    "Dates are in the person's time zone. A repeating todo keeps its repeat when its date moves.",
  effect: 'changes',
  input: { todos: batch(newDates) },
  run: async (call, { todos }) =>
    report(
      call,
      await runForEach(call, todos, (todo, item) => [rescheduleStep(todo, item, call.clock)]),
      { warns: true },
    ),
});
