import * as z from 'zod/mini';
import { inAgendaOrder, isInToday, isOverdue, upcomingDate } from '../../../domain/agenda.ts';
import { comingOccurrences } from '../../../domain/coming-occurrences.ts';
import { addDays } from '../../../domain/dates/when.ts';
import { dayOf, today } from '../../../domain/dates/zone.ts';
import { LIMITS } from '../../../domain/limits.ts';
import type { TodoView } from '../../../domain/todo.ts';
import { localWhen, shortTodos, withoutEmpty, type Answer } from '../answers.ts';
import { optional, tool } from '../tool.ts';

const SHOWN_OF_EACH = 25;
const MOST_DAYS = 31;

export const overview = tool({
  name: 'get_overview',
  title: 'Overview of the day',
  description:
    'Start here to plan a day or a week, or to answer "what is on today?". Gives the present date, time and time zone of the person, ' +
    'and their pending todos in three groups: overdue, today (due today, or already started) and upcoming. ' +
    'In upcoming, a later turn of a repeating todo has laterOccurrence: true and the same id; tools act only on the turn at hand. ' +
    'Todos without dates are not shown: use find_todos with "due:none".',
  effect: 'reads',
  input: {
    days: optional(
      z.int().check(z.gte(0), z.lte(MOST_DAYS)),
      'How many days after today upcoming covers. Default 7.',
    ),
  },
  async run(call, { days = 7 }) {
    const { api, clock } = call;
    const lastDay = addDays(today(clock), days);
    const end = addDays(lastDay, 1);
    const more: string[] = [];
    const find = async (filter: string): Promise<TodoView[]> => {
      const page = await api.query('todos', { filter, sort: 'dueDate', limit: LIMITS.pageSize });
      if (page.next !== null)
        more.push(`Only the first ${page.todos.length} of '${filter}' were looked at.`);
      return page.todos;
    };
    const late = await find('overdue');
    const near = await find(`not overdue and (before:${end} or start.before:${end})`);
    const later = new Set(
      days === 0
        ? []
        : [...late, ...near]
            .filter(({ repeat }) => repeat)
            .slice(0, LIMITS.todosPerCall)
            .flatMap((todo) => comingOccurrences(todo, clock, lastDay)),
    );
    const upcoming = [...near, ...later].filter((todo) => {
      const date = upcomingDate(todo, clock);
      return date !== null && dayOf(date, clock.timeZone) <= lastDay;
    });
    const group = async (name: string, todos: TodoView[], filter: string): Promise<Answer[]> => {
      // Daily repeats must not crowd out what happens only once.
      const kept = new Set(
        [
          ...todos.filter((todo) => !later.has(todo)),
          ...todos.filter((todo) => later.has(todo)),
        ].slice(0, SHOWN_OF_EACH),
      );
      if (todos.length > kept.size)
        more.push(
          `${name} shows ${kept.size} of ${todos.length}. For more, use find_todos with the filter '${filter}'.`,
        );
      const shown = todos.filter((todo) => kept.has(todo));
      const answers = await shortTodos(call, shown);
      return shown.map((todo, index) => ({
        ...answers[index],
        ...withoutEmpty({ laterOccurrence: later.has(todo) }),
      }));
    };
    const current = near.filter((todo) => isInToday(todo, clock) && !isOverdue(todo, clock));
    return {
      now: localWhen(clock.now, clock),
      timeZone: clock.timeZone,
      overdue: await group('overdue', inAgendaOrder(late, clock), 'overdue'),
      today: await group('today', inAgendaOrder(current, clock), 'today or start.before:tomorrow'),
      upcoming: await group(
        'upcoming',
        inAgendaOrder(upcoming, clock, (todo) => upcomingDate(todo, clock)),
        `after:today before:${end}`,
      ),
      ...withoutEmpty({ more }),
    };
  },
});
