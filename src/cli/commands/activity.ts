import { setTimeout as sleep } from 'node:timers/promises';
import { WEEKDAY_NAMES } from '../../domain/dates/calendar.ts';
import { exactWhen } from '../../domain/dates/describe.ts';
import { weekdayOf } from '../../domain/dates/when.ts';
import { describeEntry } from '../../domain/history.ts';
import { plural } from '../../domain/text/plural.ts';
import { table } from '../output/table.ts';
import { paint, print, printJson, say, terminalWidth } from '../output/terminal.ts';
import { idLength, shownWhen } from '../output/todos.ts';
import type { Context } from '../context.ts';

const LONGEST_BAR = 40;
const FOLLOW_MS = 1000;

export async function stats(context: Context, { days }: { days: number }): Promise<void> {
  const figures = await context.api.query('stats', { days });
  await context.show(figures, () => {
    const { pending, overdue, dueToday, completed, completions } = figures;
    const counts = completions.map(({ count }) => count);
    const room = Math.max(1, Math.min(LONGEST_BAR, (terminalWidth() ?? Infinity) - 24));
    const scale = Math.min(2, room / Math.max(1, ...counts));
    const chart = completions.map(({ day, count }) => {
      const label = paint(`${WEEKDAY_NAMES[weekdayOf(day)]?.slice(0, 3) ?? ''} ${day}`, 'dim');
      return `${label}  ${count === 0 ? paint('·', 'dim') : `${paint('█'.repeat(Math.ceil(count * scale)), 'green')} ${count}`}`;
    });
    const total = counts.reduce((sum, count) => sum + count, 0);
    return [
      `${paint(`${pending} pending`, 'bold')}, ${paint(`${overdue} overdue`, overdue > 0 ? 'red' : undefined)}, ${dueToday} due today, ${completed} completed`,
      '',
      `${total} ticked off in the last ${plural(days, 'day')}`,
      ...chart,
    ];
  });
}

export async function logbook(context: Context, { days }: { days: number }): Promise<void> {
  const completions = await context.api.query('completions', { days });
  const length = idLength(completions.map(({ todo }) => todo));
  await context.showAll(
    completions,
    `Nothing was ticked off in the last ${plural(days, 'day')}.`,
    () =>
      table(
        [{ title: 'ID' }, { title: 'Ticked off' }, { title: 'Title', narrowest: 20 }],
        completions.map(({ at, todo }) => [
          { text: todo.id.slice(0, length), style: 'dim' },
          shownWhen(at, context.clock),
          todo.title,
        ]),
      ),
  );
}

/** With --json, one page of changes a line. */
export async function changes(
  context: Context,
  flags: { since?: string; follow?: boolean },
): Promise<void> {
  const { api, clock } = context;
  let since = flags.since ?? (flags.follow ? 'now' : undefined);
  for (let isLast = false; !isLast;) {
    const page = await api.query('changes', { since });
    since = page.cursor;
    isLast = !page.more && !flags.follow;
    if (context.wantsJson) {
      if (page.changes.length > 0 || isLast) printJson(page, 0);
    } else if (page.changes.length > 0) {
      const lists = await api.query('lists');
      print(
        page.changes.map((entry) => {
          const listName = lists.find(({ id }) => id === entry.listId)?.name ?? 'a list';
          const todoId = entry.item?.todoId ?? entry.todoId;
          const subject =
            page.todos.find(({ id }) => id === todoId)?.title ?? todoId ?? `+${listName}`;
          const what = describeEntry(entry, clock, listName);
          return `${paint(exactWhen(entry.at, clock), 'dim')}  ${paint(subject, 'bold')}: ${paint(what)}`;
        }),
      );
    }
    if (!page.more && flags.follow) await sleep(FOLLOW_MS);
  }
  if (!context.wantsJson) say(`To go on from here: todo changes --since ${since ?? ''}`);
}
