import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { addMonths, partsOf, startOfWeek } from '../../domain/dates/calendar.ts';
import { addDays, type Day } from '../../domain/dates/when.ts';
import { today, type Clock } from '../../domain/dates/zone.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { longDay, monthName, weekdayName } from '../widgets/words.ts';
import * as say from './wording.ts';

const CELLS = 42;
const DAY_STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -7,
  ArrowDown: 7,
};
const MONTH_STEPS: Record<string, number> = { PageUp: -1, PageDown: 1 };

/** One tab stop. Arrows move by a day or a week, Page Up and Page Down by a month. */
export function MonthCalendar(props: {
  chosen: Day | undefined;
  clock: Clock;
  onChoose: (day: Day) => void;
}): ReactNode {
  const { chosen, clock, onChoose } = props;
  const [focused, setFocused] = useState(chosen ?? today(clock));
  const days = useRef<HTMLDivElement>(null);
  const isMovedByKey = useRef(false);
  useEffect(() => {
    if (isMovedByKey.current) days.current?.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
    isMovedByKey.current = false;
  }, [focused]);

  const { month, date } = partsOf(focused);
  const firstOfMonth = addDays(focused, 1 - date);
  const first = startOfWeek(firstOfMonth, clock.style?.firstWeekday);
  const shown = Array.from({ length: CELLS }, (_, index) => addDays(first, index));
  const turn = (months: number): void => setFocused(addMonths(focused, months) ?? focused);
  const onKeyDown = (event: KeyboardEvent): void => {
    const [byDays, byMonths] = [DAY_STEPS[event.key], MONTH_STEPS[event.key]];
    if (byDays) setFocused(addDays(focused, byDays));
    else if (byMonths) turn(byMonths);
    else return;
    isMovedByKey.current = true;
    event.preventDefault();
  };
  return (
    <div className="calendar">
      <div className="calendar-head">
        <strong aria-live="polite">{monthName(focused)}</strong>
        <IconButton icon={ChevronLeft} label={say.previousMonth} onClick={() => turn(-1)} />
        <IconButton icon={ChevronRight} label={say.nextMonth} onClick={() => turn(1)} />
      </div>
      <div
        ref={days}
        className="calendar-days"
        role="group"
        aria-label={say.days}
        onKeyDown={onKeyDown}
      >
        {shown.slice(0, 7).map((day) => (
          <span key={day} aria-hidden="true">
            {weekdayName(day).slice(0, 2)}
          </span>
        ))}
        {shown.map((day) => (
          <button
            key={day}
            tabIndex={day === focused ? 0 : -1}
            aria-label={longDay(day, clock)}
            aria-pressed={day === chosen}
            aria-current={day === today(clock) ? 'date' : undefined}
            data-outside={partsOf(day).month !== month || undefined}
            onClick={() => onChoose(day)}
          >
            {partsOf(day).date}
          </button>
        ))}
      </div>
    </div>
  );
}
