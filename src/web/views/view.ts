import { CircleAlert, ListChecks, SearchX } from 'lucide-react';
import { inAgendaOrder, splitByStart } from '../../domain/agenda.ts';
import type { CompletionView } from '../../domain/catalogue/replies.ts';
import { dayOf, today, type Clock } from '../../domain/dates/zone.ts';
import { findNamed } from '../../domain/list.ts';
import { hasTag, tagsNamed } from '../../domain/tags.ts';
import { compareText } from '../../domain/text/compare.ts';
import type { Todo } from '../../domain/todo.ts';
import {
  destinationOfFilter,
  destinationOfList,
  destinationOfTag,
  DESTINATIONS,
  SEARCH,
  type Destination,
} from '../navigation/destinations.ts';
import type { Page } from '../navigation/route.ts';
import type { KnownList } from '../sync/replica.ts';
import type { Snapshot } from '../sync/snapshot.ts';
import type { Emptiness } from '../widgets/empty.tsx';
import { longDay, shortWhen } from '../widgets/words.ts';
import { todayRows, type Upcoming } from './agenda.ts';
import { filtered } from './filtering.ts';
import { logbookRows } from './logbook.ts';
import { outlineRows, type Folding, type Row } from './rows.ts';
import { boardOf, columnsOf, sectionRows, type Column } from './sections.ts';
import { fold } from '../../domain/text/fold.ts';
import { grouped, sorted, withSubtasksFolded } from './arrange.ts';
import * as say from './wording.ts';

/** A page of todos, ready to be drawn. */
export interface View {
  destination: Destination;
  note?: string | undefined;
  /** For a phone, if the note is too long there. */
  shortNote?: string;
  rows: Row[];
  /** What it says while it has no rows. */
  empty?: Emptiness;
  /** Under which name its sorting and grouping are kept, if it can be given any. */
  settingsKey?: string;
  /** Set if its todos can be put in order by hand. */
  ownOrder?: 'list' | 'today' | undefined;
  /** Which completed todos belong here. */
  completed?: () => Todo[];
  /** Set if the page is one list. */
  list?: KnownList;
  canAdd?: boolean;
  /** Set if the list is shown as a board. `rows` are then its cards, column by column. */
  board?: Column[] | undefined;
}

interface Sources {
  snapshot: Snapshot;
  clock: Clock;
  upcoming: Upcoming;
  /** Whether a list shows the todos that start later. */
  later: Folding;
  foldingOf: (sectionId: string) => Folding;
  completions: readonly CompletionView[];
}

function emptyAt({ icon }: Destination, title: string, hint: string): Emptiness {
  return { icon, title, hint };
}

function missing(title: string): View {
  const hint = say.itMayHaveBeenDiscarded;
  return {
    destination: { route: DESTINATIONS.today.route, label: say.notFound, icon: CircleAlert },
    rows: [],
    empty: { icon: CircleAlert, title, hint },
  };
}

/** Todos that start later come last, under a heading that is closed at first. */
function currentRows(
  { clock, later: folding }: Sources,
  todos: Todo[],
  rowsOf: (todos: Todo[]) => Row[] = outlineRows,
): Row[] {
  const { current, later } = splitByStart(todos, clock);
  if (later.length === 0) return rowsOf(current);
  return [
    ...rowsOf(current),
    { key: 'later', title: say.startsLater, folding: { ...folding, count: later.length } },
    ...(folding.isOpen ? outlineRows(later) : []),
  ];
}

function listView(sources: Sources, list: KnownList | undefined): View {
  const { snapshot } = sources;
  if (list === undefined) return missing(say.thisListIsNotHere);
  const destination = destinationOfList(list);
  const canAdd = snapshot.canEdit(list.id);
  const count = list.members.length - 1;
  const sharing = canAdd ? say.sharedWithOthers(count) : say.sharedWithOthersReadOnly(count);
  const todos = snapshot.byStatus.pending.filter(({ listId }) => listId === list.id);
  const sections = snapshot.sectionsOf(list.id);
  const board =
    snapshot.settingsOf(list.id).layout === 'board' ? boardOf(todos, sections) : undefined;
  return {
    destination,
    list,
    settingsKey: list.id,
    ownOrder: 'list',
    completed: () => snapshot.byStatus.completed.filter(({ listId }) => listId === list.id),
    canAdd,
    board,
    note: count > 0 ? sharing : undefined,
    rows:
      board?.flatMap(({ rows }) => rows) ??
      currentRows(sources, todos, (current) =>
        sectionRows(columnsOf(current, sections), sources.foldingOf),
      ),
    empty: list.inbox
      ? emptyAt(destination, say.yourInboxIsClear, say.addWhatever)
      : { icon: ListChecks, title: say.nothingToDoHere, hint: say.thisListHasNoPending },
  };
}

function filterView({ snapshot, clock }: Sources, destination: Destination, filter: string): View {
  const { todos, error, hints = [] } = filtered(snapshot, clock, filter);
  const hint = say.onlyPendingTodosAreSearched;
  return {
    destination,
    rows: outlineRows(inAgendaOrder(todos, clock)),
    completed: () =>
      filtered(snapshot, clock, filter.trim() === '' ? 'is:done' : `(${filter}) is:done`).todos,
    empty: {
      icon: SearchX,
      title: error ? say.notFilterYet : say.noTodoMatches,
      hint: error ?? (hints.join(' ') || hint),
    },
  };
}

function discardedRows({ byStatus }: Snapshot): Row[] {
  return outlineRows(
    byStatus.discarded.toSorted((a, b) => compareText(b.discardedAt ?? '', a.discardedAt ?? '')),
  );
}

const VIEWS: Record<
  Exclude<Page, 'settings' | 'calendar'>,
  (sources: Sources, subject: string) => View
> = {
  inbox: (sources) => listView(sources, sources.snapshot.lists[0]),
  list: (sources, id) => listView(sources, sources.snapshot.list(id)),
  today: ({ snapshot, clock }) => ({
    destination: DESTINATIONS.today,
    note: longDay(today(clock), clock),
    shortNote: shortWhen(today(clock), clock),
    rows: todayRows(snapshot, clock),
    settingsKey: 'today',
    ownOrder: 'today',
    completed: () =>
      snapshot.byStatus.completed.filter(
        ({ completedAt }) =>
          completedAt !== null && dayOf(completedAt, clock.timeZone) === today(clock),
      ),
    canAdd: true,
    empty: emptyAt(DESTINATIONS.today, say.nothingIsDueToday, say.enjoyDayOrAddWhat),
  }),
  upcoming: ({ snapshot, clock, upcoming }) => ({
    destination: DESTINATIONS.upcoming,
    rows: upcoming.rows(snapshot, clock),
    settingsKey: 'upcoming',
    completed: () =>
      snapshot.byStatus.completed.filter(
        ({ dueDate }) => dueDate !== null && dayOf(dueDate, clock.timeZone) > today(clock),
      ),
    canAdd: true,
    empty: emptyAt(DESTINATIONS.upcoming, say.nothingIsPlanned, say.tryWaterPlantsEveryFriday),
  }),
  assigned: (sources) => ({
    destination: DESTINATIONS.assigned,
    settingsKey: 'assigned',
    completed: () => filtered(sources.snapshot, sources.clock, 'assignee:me is:done').todos,
    rows: currentRows(
      sources,
      inAgendaOrder(filtered(sources.snapshot, sources.clock, 'assignee:me').todos, sources.clock),
    ),
    empty: emptyAt(DESTINATIONS.assigned, say.nothingIsAssignedToYou, say.inSharedListPress),
  }),
  tag(sources, name) {
    const { snapshot, clock } = sources;
    const destination = destinationOfTag(name);
    const meant = tagsNamed(
      snapshot.tags.map((tag) => tag.name),
      name,
    );
    const todos = snapshot.byStatus.pending.filter(({ tags }) =>
      meant.some((tag) => hasTag(tags, tag)),
    );
    const empty = emptyAt(destination, say.nothingHasThisTag, say.noPendingTodoCarriesIt);
    return {
      destination,
      rows: currentRows(sources, inAgendaOrder(todos, clock)),
      settingsKey: `tag:${name}`,
      completed: () => snapshot.byStatus.completed.filter(({ tags }) => hasTag(tags, name)),
      canAdd: true,
      empty,
    };
  },
  filter(sources, name) {
    const saved = findNamed(sources.snapshot.filters, name);
    if (saved === undefined) return missing(say.thisFilterIsNotHere);
    return {
      ...filterView(sources, destinationOfFilter(saved.name), saved.filter),
      note: saved.filter,
      settingsKey: `filter:${saved.name}`,
    };
  },
  search: (sources, filter) => {
    const view = { ...filterView(sources, SEARCH, filter), settingsKey: 'search' };
    // "Do not call Rita" and "overdue invoice" are filters, but they may be titles too.
    const words = fold(filter.trim());
    if (words === '') return view;
    const found = new Set(view.rows.map(({ key }) => key));
    const literal = sources.snapshot.byStatus.pending.filter(
      ({ id, title }) => !found.has(id) && fold(title).includes(words),
    );
    if (literal.length === 0) return view;
    return {
      ...view,
      rows: [
        ...view.rows,
        { key: 'literal', title: say.withTheseVeryWords },
        ...outlineRows(literal),
      ],
    };
  },
  logbook: ({ snapshot, clock, completions }) => ({
    destination: DESTINATIONS.logbook,
    rows: logbookRows(snapshot, clock, completions),
    settingsKey: 'logbook',
    empty: emptyAt(DESTINATIONS.logbook, say.nothingTickedOffYet, say.whatYouFinishIsKept),
  }),
  discarded: ({ snapshot }) => ({
    destination: DESTINATIONS.discarded,
    rows: discardedRows(snapshot),
    settingsKey: 'discarded',
    empty: emptyAt(DESTINATIONS.discarded, say.noDiscardedTodos, say.whatYouDiscardCanBe),
  }),
};

function completedRows({ completed }: View, above: Row[]): Row[] {
  const shown = new Set(above.map(({ key }) => key));
  const todos = (completed?.() ?? [])
    .filter(({ id }) => !shown.has(id))
    .sort((a, b) => compareText(b.completedAt ?? '', a.completedAt ?? ''));
  return todos.length === 0
    ? []
    : [{ key: 'completed', title: say.completed }, ...outlineRows(todos)];
}

export function viewOf(sources: Sources, page: Page, subject: string): View {
  if (page === 'settings' || page === 'calendar') return missing(say.thisPageIsNotHere);
  const { snapshot, clock, foldingOf } = sources;
  const view = VIEWS[page](sources, subject);
  if (view.settingsKey === undefined || view.board) return view;
  const { sort, group, showCompleted } = snapshot.settingsOf(view.settingsKey);
  let { rows } = view;
  if (group !== null) {
    // The view's own headings go, and so nothing may stay folded away beneath them.
    const open = { ...sources.later, isOpen: true };
    const whole = VIEWS[page]({ ...sources, later: open, foldingOf: () => open }, subject);
    rows = grouped(whole.rows, group, snapshot, clock);
  }
  if (sort !== null) rows = sorted(rows, sort, clock);
  if (showCompleted) rows = [...rows, ...completedRows(view, rows)];
  const ownOrder = sort === null && group === null ? view.ownOrder : undefined;
  return { ...view, ownOrder, rows: withSubtasksFolded(rows, foldingOf) };
}
