import { ChevronLeft, ChevronRight } from 'lucide-react';
import {
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type ReactNode,
  type RefObject,
} from 'react';
import type { Day } from '../../domain/dates/when.ts';
import { useActions } from '../keyboard/actions.tsx';
import { pressKeys } from '../keyboard/shortcuts.ts';
import { DESTINATIONS } from '../navigation/destinations.ts';
import { useRoute } from '../navigation/route.ts';
import { BulkBar } from '../todos/bulk-bar.tsx';
import { TodoGrid } from '../todos/grid.tsx';
import { rowId } from '../todos/line.tsx';
import { GRID_ID, useSelection } from '../todos/selection.ts';
import { todoActions } from '../todos/todo-actions.tsx';
import { PageHead } from '../views/page-head.tsx';
import type { View } from '../views/view.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { PHONE, useMedia } from '../widgets/media.ts';
import { weekdayName } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';
import { calendarActions } from './actions.tsx';
import { cellId, DayCell } from './day-cell.tsx';
import { rowsByDay } from './days.ts';
import { periodName, periodOf, showPeriod, weeksOf } from './period.ts';
import * as say from './wording.ts';

/** As the style sheet has them. */
const HEIGHTS = { weekdays: 28, dayHead: 32, entry: 23 };
/** A day of a week shows this many todos at first, and as many again at each "more". */
const IN_WEEK = 30;
const LENGTHS = [
  ['month', say.month],
  ['week', say.week],
] as const;

function useHeight(element: RefObject<HTMLElement | null>): number {
  const [height, setHeight] = useState(0);
  useLayoutEffect(() => {
    const measure = (): void => setHeight(element.current?.clientHeight ?? 0);
    const observer = new ResizeObserver(measure);
    if (element.current) observer.observe(element.current);
    measure();
    return () => observer.disconnect();
  }, [element]);
  return height;
}

export function CalendarPage(): ReactNode {
  const workspace = useWorkspace();
  const { snapshot, clock } = workspace;
  const { subject, todoId } = useRoute();
  const period = useMemo(() => periodOf(subject, clock), [subject, clock]);
  const weeks = useMemo(() => weeksOf(period, clock), [period, clock]);
  const byDay = useMemo(
    () => rowsByDay(snapshot.byStatus.pending, weeks, clock),
    [snapshot, weeks, clock],
  );
  const isMonth = period.length === 'month';
  // A phone's month has room only for dots, so the chosen day's todos are listed below it.
  const hasList = useMedia(PHONE) && isMonth;
  const rows = useMemo(
    () =>
      hasList
        ? [{ key: period.day, day: period.day }, ...(byDay.get(period.day) ?? [])]
        : [...byDay.values()].flat(),
    [byDay, hasList, period.day],
  );
  const destination = DESTINATIONS.calendar;
  const view: View = { destination, rows };
  const selection = useSelection(rows, todoId);
  const open = selection.isSelecting ? undefined : snapshot.todo(todoId ?? null);
  const ofTodos = todoActions(workspace, selection, view, open ? [open] : selection.targets);
  useActions([
    ...calendarActions(workspace, period, selection, todoId),
    ...ofTodos.filter(({ keys }) => !keys?.[0]?.startsWith('alt+')),
  ]);

  const grid = useRef<HTMLDivElement>(null);
  const dayHeight = (useHeight(grid) - HEIGHTS.weekdays) / weeks.length;
  const [inWeek, setInWeek] = useState(IN_WEEK);
  const inMonth = hasList
    ? 0
    : Math.max(2, Math.floor((dayHeight - HEIGHTS.dayHead) / HEIGHTS.entry));
  const showMore = (day: Day): void =>
    isMonth ? showPeriod({ length: 'week', day }) : setInWeek(inWeek + IN_WEEK);
  const activeId = selection.cursor && !hasList ? rowId(selection.cursor) : cellId(period.day);
  useEffect(() => {
    // Only for the keyboard, or the page would scroll under the mouse.
    if (grid.current?.matches(':focus-visible'))
      document.getElementById(activeId)?.scrollIntoView({ block: 'nearest' });
  }, [activeId]);

  return (
    <div className="planner" data-length={period.length}>
      <PageHead destination={destination}>
        <div className="segments" role="group" aria-label={say.length}>
          {LENGTHS.map(([length, label]) => (
            <button
              key={length}
              aria-pressed={length === period.length}
              onClick={() => length !== period.length && pressKeys('v')}
            >
              {label}
            </button>
          ))}
        </div>
      </PageHead>
      <div className="planner-bar">
        <h2 className="clipped" aria-live="polite">
          {periodName(period, clock)}
        </h2>
        <IconButton
          icon={ChevronLeft}
          label={isMonth ? say.previousMonth : say.previousWeek}
          onClick={() => pressKeys('PageUp')}
        />
        <button className="button" onClick={() => pressKeys('Home')}>
          {say.today}
        </button>
        <IconButton
          icon={ChevronRight}
          label={isMonth ? say.nextMonth : say.nextWeek}
          onClick={() => pressKeys('PageDown')}
        />
      </div>
      <div
        ref={grid}
        id={hasList ? undefined : GRID_ID}
        className="planner-days"
        role="grid"
        tabIndex={0}
        aria-label={periodName(period, clock)}
        aria-activedescendant={activeId}
      >
        {isMonth && (
          <div className="weekdays" role="row">
            {weeks[0]?.map((day) => (
              <span key={day} role="columnheader">
                {weekdayName(day).slice(0, 3)}
              </span>
            ))}
          </div>
        )}
        {weeks.map((week) => (
          <div key={week[0]} className="week" role="row">
            {week.map((day) => (
              <DayCell
                key={day}
                day={day}
                rows={byDay.get(day) ?? []}
                period={period}
                room={isMonth ? inMonth : inWeek}
                view={view}
                selection={selection}
                onMore={() => showMore(day)}
              />
            ))}
          </div>
        ))}
      </div>
      {hasList && <TodoGrid view={view} selection={selection} />}
      {selection.isSelecting && <BulkBar selection={selection} actions={ofTodos} />}
    </div>
  );
}
