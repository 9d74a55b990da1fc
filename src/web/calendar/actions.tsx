import { CalendarDays, CalendarRange, ChevronLeft, ChevronRight, Sun } from 'lucide-react';
import { addDays } from '../../domain/dates/when.ts';
import { today } from '../../domain/dates/zone.ts';
import type { Action } from '../keyboard/shortcuts.ts';
import { cursorActions } from '../todos/cursor-actions.ts';
import { dropOnDay } from '../todos/edits.ts';
import { QuickAdd } from '../todos/quick-add.tsx';
import { focusGrid, type Selection } from '../todos/selection.ts';
import type { Workspace } from '../workspace/context.ts';
import { showPeriod, turned, type Period } from './period.ts';
import * as say from './wording.ts';

const STEPS = [
  ['ArrowLeft', -1, say.previousDay, say.dayEarlier],
  ['ArrowRight', 1, say.nextDay, say.dayLater],
  ['ArrowUp', -7, say.weekBack, say.weekEarlier],
  ['ArrowDown', 7, say.weekAhead, say.weekLater],
] as const;
/** Of a list's keys, these work here as they do there. */
const KEPT_KEYS = ['Escape', 'x'];

/** The arrows go from day to day, and J and K from todo to todo. */
export function calendarActions(
  workspace: Workspace,
  period: Period,
  selection: Selection,
  openId: string | undefined,
): Action[] {
  const { cursor, rows, targets } = selection;
  const day = cursor?.day ?? period.day;
  const go = (to: Partial<Period>) => (): void => {
    selection.clear();
    showPeriod({ ...period, ...to });
    focusGrid();
  };
  const move = (by: number) => (): void => {
    if (targets.length === 0) return;
    dropOnDay(workspace, targets, addDays(day, by));
    showPeriod({ ...period, day: addDays(day, by) });
  };
  const ofList = cursorActions(selection, openId);
  const runOf = (key: string): Action['run'] =>
    ofList.find(({ keys }) => keys?.[0] === key)?.run ?? null;
  const pointAt = (row: Selection['cursor']) => (): void => {
    if (row) selection.point(row);
    focusGrid();
  };
  const isWeek = period.length === 'week';
  const moving: Action[] = [
    ...STEPS.map(([key, by, label]) => ({
      label,
      keys: [key],
      run: go({ day: addDays(day, by) }),
    })),
    {
      label: isWeek ? say.previousWeek : say.previousMonth,
      icon: ChevronLeft,
      keys: ['PageUp'],
      run: go(turned(period, -1)),
    },
    {
      label: isWeek ? say.nextWeek : say.nextMonth,
      icon: ChevronRight,
      keys: ['PageDown'],
      run: go(turned(period, 1)),
    },
    { label: say.backToToday, icon: Sun, keys: ['Home'], run: go({ day: today(workspace.clock) }) },
    {
      label: isWeek ? say.showMonth : say.showWeek,
      icon: isWeek ? CalendarDays : CalendarRange,
      keys: ['v'],
      run: go({ length: isWeek ? 'month' : 'week', day }),
    },
    {
      label: say.nextTodo,
      keys: ['j'],
      run: cursor ? runOf('j') : pointAt(rows.find((row) => (row.day ?? '') >= day)),
    },
    {
      label: say.previousTodo,
      keys: ['k'],
      run: cursor ? runOf('k') : pointAt(rows.findLast((row) => (row.day ?? '') <= day)),
    },
    {
      label: say.addOnDayOrOpen,
      keys: ['Enter'],
      run: runOf('Enter') ?? (() => workspace.show(<QuickAdd day={day} />)),
    },
    ...ofList.filter(({ keys }) => KEPT_KEYS.includes(keys?.[0] ?? '')),
  ];
  return [
    ...moving.map((action): Action => ({ ...action, group: 'moving' })),
    // They run without a todo too, or the browser would take Alt+Left for Back.
    ...STEPS.map(([key, by, , label]): Action => ({
      group: 'selected',
      label,
      keys: [`alt+${key}`],
      run: move(by),
    })),
  ];
}
