import { inAgendaOrder, isInToday, isOverdue, upcomingDate } from '../../domain/agenda.ts';
import { comingOccurrences } from '../../domain/coming-occurrences.ts';
import { addDays, type Day, type When } from '../../domain/dates/when.ts';
import { dayOf, today, type Clock } from '../../domain/dates/zone.ts';
import { mainDate } from '../../domain/main-date.ts';
import type { Todo } from '../../domain/todo.ts';
import type { Snapshot } from '../sync/snapshot.ts';
import { outlineRows, type Row } from './rows.ts';
import * as say from './wording.ts';

/** These have a heading even with nothing due, so that there is somewhere to drop a todo. */
const DAYS_ALWAYS_SHOWN = 7;
/** How far ahead a repeat's later occurrences are shown. */
const DAYS_OF_OCCURRENCES = 31;

interface Agenda {
  ofToday: Todo[];
  upcoming: Todo[];
}

let last: { snapshot: Snapshot; clock: Clock; agenda: Agenda } | undefined;

/** The todos of Today and of Upcoming. The answer is kept, because the sidebar and a page both ask. */
export function agendaOf(snapshot: Snapshot, clock: Clock): Agenda {
  if (last?.snapshot !== snapshot || last.clock !== clock) {
    const dated = snapshot.byStatus.pending.filter(mainDate);
    const { hideOthers } = snapshot.settingsOf('today');
    const isAnothers = ({ listId, assigneeId }: Todo): boolean =>
      assigneeId !== snapshot.userId && snapshot.member(listId, assigneeId) !== undefined;
    const ofToday = dated.filter(
      (todo) => isInToday(todo, clock) && !(hideOthers && isAnothers(todo)),
    );
    const upcoming = dated.filter((todo) => upcomingDate(todo, clock) !== null);
    last = { snapshot, clock, agenda: { ofToday, upcoming } };
  }
  return last.agenda;
}

/** Today's todos. Those that were never put in place follow the others, by time and priority. */
export function inOwnOrder(snapshot: Snapshot, clock: Clock): Todo[] {
  const places = new Map(snapshot.settingsOf('today').todoIds.map((id, index) => [id, index]));
  const placeOf = ({ id }: Todo): number => places.get(id) ?? places.size;
  return inAgendaOrder(agendaOf(snapshot, clock).ofToday, clock).sort(
    (a, b) => placeOf(a) - placeOf(b),
  );
}

export function todayRows(snapshot: Snapshot, clock: Clock): Row[] {
  const day = today(clock);
  const { overdue = [], others = [] } = Object.groupBy(inOwnOrder(snapshot, clock), (todo) =>
    isOverdue(todo, clock) ? 'overdue' : 'others',
  );
  const rows = outlineRows(others, day);
  if (overdue.length === 0) return rows;
  return [
    { key: 'overdue', title: say.overdue, overdue },
    ...outlineRows(overdue),
    { key: day, title: say.today, day },
    ...rows,
  ];
}

/** A change touches a day or two out of hundreds, so the rows of the others are kept. */
export class Upcoming {
  private days = new Map<Day, { todos: Todo[]; rows: Row[] }>();
  private occurrences = new WeakMap<Todo, Todo[]>();
  private madeFor = '';

  rows(snapshot: Snapshot, clock: Clock): Row[] {
    const madeFor = `${today(clock)} ${clock.timeZone}`;
    if (madeFor !== this.madeFor) {
      this.days.clear();
      this.occurrences = new WeakMap();
      this.madeFor = madeFor;
    }
    const coming = new Set(
      snapshot.byStatus.pending.flatMap((todo) => this.occurrencesOf(todo, clock)),
    );
    const all = [...agendaOf(snapshot, clock).upcoming, ...coming];
    if (all.length === 0) return [];
    const dateOf = (todo: Todo): When => upcomingDate(todo, clock) ?? clock.now;
    const byDay = Map.groupBy(all, (todo) => dayOf(dateOf(todo), clock.timeZone));
    const nearDays = Array.from({ length: DAYS_ALWAYS_SHOWN }, (_, index) =>
      addDays(today(clock), index + 1),
    );
    const days = [...new Set([...nearDays, ...byDay.keys()])].sort();
    this.days = new Map(
      days.map((day) => {
        const todos = byDay.get(day) ?? [];
        const known = this.days.get(day);
        if (
          known?.todos.length === todos.length &&
          todos.every((todo, index) => todo === known.todos[index])
        )
          return [day, known];
        const rows = outlineRows(inAgendaOrder(todos, clock, dateOf), day).map((row) =>
          coming.has(row.todo)
            ? { ...row, key: `${row.key}-${dateOf(row.todo)}`, isComing: true }
            : row,
        );
        return [day, { todos, rows: [{ key: day, day }, ...rows] }];
      }),
    );
    return ([] as Row[]).concat(...[...this.days.values()].map(({ rows }) => rows));
  }

  private occurrencesOf(todo: Todo, clock: Clock): Todo[] {
    if (todo.repeat === null) return [];
    const coming =
      this.occurrences.get(todo) ??
      comingOccurrences(todo, clock, addDays(today(clock), DAYS_OF_OCCURRENCES));
    this.occurrences.set(todo, coming);
    return coming;
  }
}
