import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { partsOf } from '../../domain/dates/calendar.ts';
import { describeDate } from '../../domain/dates/describe.ts';
import type { Day } from '../../domain/dates/when.ts';
import { today } from '../../domain/dates/zone.ts';
import { useDrop } from '../dragging/drag-and-drop.ts';
import { dayTarget } from '../todos/edits.ts';
import { QuickAdd } from '../todos/quick-add.tsx';
import type { Selection } from '../todos/selection.ts';
import type { TodoRow } from '../views/rows.ts';
import type { View } from '../views/view.ts';
import { longDay, weekdayName } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';
import { Entry } from './entry.tsx';
import { isSameMonth, showPeriod, type Period } from './period.ts';
import * as say from './wording.ts';

const MOST_DOTS = 4;

export const cellId = (day: Day): string => `day-${day}`;

interface Props {
  day: Day;
  rows: TodoRow[];
  period: Period;
  /** How many todos it has room for. With none it shows dots, and a tap chooses it. */
  room: number;
  view: View;
  selection: Selection;
  onMore: () => void;
}

export function DayCell({ day, rows, period, room, view, selection, onMore }: Props): ReactNode {
  const workspace = useWorkspace();
  const { snapshot, clock, show } = workspace;
  const drops = useDrop(dayTarget(workspace, day));
  const { date } = partsOf(day);
  const isMonth = period.length === 'month';
  const isChosen = day === period.day;
  // "3 more" takes a todo's place, and the todo at the cursor is always among those shown.
  const count = rows.length > room ? Math.max(1, room - 1) : room;
  const first = selection.cursor ? Math.max(0, rows.indexOf(selection.cursor) + 1 - count) : 0;
  const onClick = (): void => {
    selection.clear();
    if (room === 0 && !isChosen) showPeriod({ ...period, day });
    else show(<QuickAdd day={day} />);
  };
  return (
    <div
      id={cellId(day)}
      className="day"
      role="gridcell"
      aria-label={`${longDay(day, clock)}: ${say.todoCount(rows.length)}`}
      aria-selected={isChosen}
      aria-current={day === today(clock) ? 'date' : undefined}
      data-outside={(isMonth && !isSameMonth(day, period.day)) || undefined}
      onClick={onClick}
      {...drops}
    >
      <div className="day-head" aria-hidden="true">
        {!isMonth && <span>{weekdayName(day).slice(0, 3)}</span>}
        <strong>
          {date === 1 && isMonth && room > 0
            ? describeDate(day, { ...clock, now: day }, 'short')
            : date}
        </strong>
        {room > 0 && <Plus />}
      </div>
      {room === 0 ? (
        <div className="day-dots">
          {rows.slice(0, MOST_DOTS).map(({ key, todo, isComing }) => (
            <span
              key={key}
              data-coming={isComing ? '' : undefined}
              style={{ color: snapshot.list(todo.listId)?.color ?? undefined }}
            />
          ))}
        </div>
      ) : (
        <div className="day-entries">
          {rows.slice(first, first + count).map((row) => (
            <Entry key={row.key} row={row} view={view} selection={selection} />
          ))}
          {rows.length > count && (
            <button
              className="day-more"
              tabIndex={-1}
              onClick={(event) => {
                event.stopPropagation();
                onMore();
              }}
            >
              {say.moreCount(rows.length - count)}
            </button>
          )}
        </div>
      )}
    </div>
  );
}
