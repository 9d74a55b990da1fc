// What a series holds besides its rule: where it is anchored, and the dates that depart from it.
import type { When } from '../dates/when.ts';
import { mainDate, type Dates } from '../main-date.ts';

/** A later occurrence that was given other dates. `date` is the main date that the rule gives it. */
export interface MovedOccurrence extends Dates {
  date: When;
}

/** A part that has nothing to say is left out, and a todo with no parts has null instead. */
export interface SeriesState {
  /** The dates that the rule counts from, while the todo itself has others. */
  anchor?: Dates;
  /** The wall-clock time (`02:30:00`) to return to after a clock change displaced an occurrence. */
  time?: string;
  /** The rule names the days of the start, as in iCalendar, and not those of the due date. */
  followsStart?: true;
  /** A rule that counts in hours or less. `repeat` cannot hold one, and is then null. */
  shortRule?: string;
  /** Later occurrences that are left out, by main date: EXDATE. */
  excluded?: When[];
  /** Later occurrences besides those of the rule: RDATE. */
  added?: When[];
  moved?: MovedOccurrence[];
}

type WithSeries = Dates & { series: SeriesState | null };

export function tidySeries(series: SeriesState | null): SeriesState | null {
  const parts = Object.entries(series ?? {}).filter(([, value]) =>
    Array.isArray(value) ? value.length > 0 : value !== undefined,
  );
  return parts.length === 0 ? null : Object.fromEntries(parts);
}

export function datesOf({ dueDate, startDate }: Dates): Dates {
  return { dueDate, startDate };
}

/** The dates that the occurrence at hand would have if nobody had moved it. */
export function plannedDates(todo: WithSeries): Dates {
  return todo.series?.anchor ?? datesOf(todo);
}

/** The series of a todo that has the dates `shown`, and counts from `planned`. */
export function anchoredAt(
  planned: Dates,
  shown: Dates,
  series: SeriesState | null,
): SeriesState | null {
  const isMoved = planned.dueDate !== shown.dueDate || planned.startDate !== shown.startDate;
  const anchor = isMoved && mainDate(planned) !== null ? datesOf(planned) : undefined;
  return tidySeries({ ...series, anchor });
}

/** Whether ticking it off may move it on. */
export function isRepeating({
  repeat,
  series,
}: {
  repeat: object | null;
  series: SeriesState | null;
}): boolean {
  return repeat !== null || series?.shortRule !== undefined || series?.added !== undefined;
}
