// Finds the occurrence that follows the one at hand.
import { DAY_MS, isDay, type Day, type When } from '../dates/when.ts';
import { dayOf, isPast, type Clock } from '../dates/zone.ts';
import { mainDate, type Dates } from '../main-date.ts';
import type { Schedule } from '../todo.ts';
import { anchoredAt, datesOf, plannedDates, type SeriesState } from './exceptions.ts';
import { restartedOn } from './from-completion.ts';
import { withParts } from './rule.ts';
import {
  isAfterEnd,
  presentWall,
  seriesOf,
  skippedTime,
  wallsOf,
  type Occurrence,
  type Series,
} from './series.ts';
import { compareWhen, midnightOf, movedAlong, wallOf, whenAt, type Wall } from './wall.ts';

/** Occurrences missed longer ago than this do not use up COUNT, which bounds the counting. */
const COUNTED_MS = 100 * 366 * DAY_MS;
/** A time that the clocks skipped shows up to this much later than the rule has it. */
const CLOCK_CHANGE_MS = DAY_MS / 8;
/** Bounds the search where a rule of minutes meets days that are left out. */
const MOST_TRIED = 20_000;

/** An occurrence by the rule. `used` counts the one at hand and those passed over. */
interface Planned {
  dates: Dates;
  used: number;
  time: string | undefined;
}

/** Looks up a main date among exceptions, of which a day stands for every time on it. */
function finder<T>(
  items: readonly T[],
  dateOf: (item: T) => When,
  zone: string,
): (when: When) => T | undefined {
  const byDate = new Map(items.map((item) => [dateOf(item).slice(0, 19), item]));
  return (when) =>
    byDate.size === 0
      ? undefined
      : (byDate.get(when.slice(0, 19)) ?? byDate.get(dayOf(when, zone)));
}

/** Gives the dates of the occurrence for which the rule names `to`, where it named `from` for these. */
function datesAt(
  dates: Dates,
  followsStart: boolean,
  from: Wall,
  to: Occurrence,
  zone: string,
): Dates {
  const { dueDate, startDate } = dates;
  if (startDate === null) return { dueDate: to.when, startDate };
  if (dueDate === null) return { dueDate, startDate: to.when };
  const along = (when: When): When | null =>
    isDay(when) || isDay(to.when)
      ? whenAt(
          wallOf(when, zone) + midnightOf(to.wall) - midnightOf(from),
          isDay(when) ? null : zone,
        )
      : whenAt(wallOf(when, zone) + to.wall - from, zone);
  const [start, due] = followsStart
    ? [to.when, along(dueDate) ?? to.when]
    : [along(startDate), to.when];
  // Neither a start that was put off nor an hour that the clocks skip makes it start after it is due.
  return {
    dueDate: due,
    startDate: start !== null && compareWhen(start, due, zone) > 0 ? due : start,
  };
}

/** The rule's occurrences after the anchor. Those that are long past are counted, and not given. */
function* byRule(
  schedule: Schedule,
  series: Series,
  clock: Clock,
  doneOn: Day,
): Generator<Planned> {
  const zone = schedule.timeZone ?? clock.timeZone;
  const planned = plannedDates(schedule);
  const { count, until } = series.rule;
  const isFromCompletion = schedule.repeat?.from === 'completion';
  const search = isFromCompletion
    ? restartedOn(doneOn, series)
    : { series, earliest: series.start + 1 };
  if (search === null) return;
  // One that starts in the past may be due in the future, or have been moved there.
  const main = mainDate(planned);
  const lead = main === null ? 0 : Math.max(0, wallOf(main, zone) - series.start);
  const moved = (schedule.series?.moved ?? []).map(({ date }) => wallOf(date, zone));
  const shown = mainDate(schedule);
  const done =
    shown === null || isFromCompletion ? -Infinity : wallOf(shown, zone) - CLOCK_CHANGE_MS;
  const present =
    Math.min(Math.max(presentWall(series, clock), done), ...moved) - (lead && lead + DAY_MS);
  const countsMissed = count !== null && !isFromCompletion;
  let used = 1;
  let tried = 0;
  for (const wall of wallsOf(
    search.series,
    Math.max(search.earliest, present - (countsMissed ? COUNTED_MS : 0)),
  )) {
    if ((count !== null && used >= count) || ++tried > MOST_TRIED) return;
    const when = wall < present ? null : whenAt(wall, series.timeZone);
    if (when !== null) {
      const occurrence = { wall, when };
      if (isAfterEnd(occurrence, until, zone)) return;
      const dates = datesAt(
        planned,
        schedule.series?.followsStart ?? false,
        series.start,
        occurrence,
        zone,
      );
      yield { dates, used, time: skippedTime(occurrence, zone) };
    }
    if (countsMissed) used++;
  }
}

/** Exceptions up to `date` have had their turn. */
function exceptionsAfter(date: When, series: SeriesState | null, zone: string): SeriesState {
  const isLater = (when: When): boolean => compareWhen(when, date, zone) > 0;
  return {
    ...series,
    excluded: series?.excluded?.filter(isLater),
    added: series?.added?.filter(isLater),
    moved: series?.moved?.filter((occurrence) => isLater(occurrence.date)),
  };
}

function withCountLowered(rule: string, used: number): string {
  const count = /COUNT=(\d+)/.exec(rule)?.[1];
  return count === undefined ? rule : withParts(rule, { COUNT: Number(count) - used });
}

/**
 * The schedule at the first occurrence after the one at hand that is not past, or null if the
 * series has ended. A repeat from completion counts from `doneOn`.
 */
export function nextSchedule(schedule: Schedule, clock: Clock, doneOn: Day): Schedule | null {
  const { repeat, series: state } = schedule;
  const zone = schedule.timeZone ?? clock.timeZone;
  const planned = plannedDates(schedule);
  const [anchor, shown] = [mainDate(planned), mainDate(schedule)];
  const isExcluded = finder(state?.excluded ?? [], (when) => when, zone);
  const movedTo = finder(state?.moved ?? [], ({ date }) => date, zone);
  const isAhead = (date: When): boolean => {
    const actual = mainDate(movedTo(date) ?? {}) ?? date;
    const isDone =
      shown !== null && repeat?.from !== 'completion' && compareWhen(actual, shown, zone) <= 0;
    return !isDone && !isPast(actual, clock) && isExcluded(date) === undefined;
  };

  const series = seriesOf(schedule, clock);
  let next: Planned | undefined;
  for (const candidate of series === null ? [] : byRule(schedule, series, clock, doneOn)) {
    if (!isAhead(mainDate(candidate.dates) ?? '')) continue;
    next = candidate;
    break;
  }
  const ruled = next && mainDate(next.dates);
  const added = state?.added?.find(isAhead);
  if (added !== undefined && anchor !== null && (!ruled || compareWhen(added, ruled, zone) < 0)) {
    // An added date is no part of the rule, which stays where it is anchored.
    const along = (when: When | null): When | null =>
      when && (when === anchor ? added : movedAlong(when, anchor, added, zone));
    const dates = datesOf(
      movedTo(added) ?? { dueDate: along(planned.dueDate), startDate: along(planned.startDate) },
    );
    const rest = exceptionsAfter(added, state, zone);
    return {
      ...schedule,
      ...dates,
      series: anchoredAt(series === null ? dates : planned, dates, rest),
    };
  }
  if (next === undefined || !ruled) return null;
  const dates = datesOf(movedTo(ruled) ?? next.dates);
  const shortRule = state?.shortRule && withCountLowered(state.shortRule, next.used);
  const { repeatTime, ...extras } = schedule.extras;
  return {
    ...schedule,
    ...dates,
    repeat: repeat && { ...repeat, rule: withCountLowered(repeat.rule, next.used) },
    series: anchoredAt(next.dates, dates, {
      ...exceptionsAfter(ruled, state, zone),
      shortRule,
      time: next.time,
    }),
    extras,
  };
}
