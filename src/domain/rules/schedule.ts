import { addDays, daysBetween, isDay, type Day, type When } from '../dates/when.ts';
import { dayOf, onDay, type Clock } from '../dates/zone.ts';
import { isSame } from '../difference.ts';
import { mainDate, type Dates } from '../main-date.ts';
import {
  anchoredAt,
  datesOf,
  isRepeating,
  plannedDates,
  tidySeries,
} from '../repeats/exceptions.ts';
import { heldOn, namesDay, retargeted, withoutItsDate } from '../repeats/retarget.ts';
import { isSamePattern, namesDays, normalizeRule, parseRule } from '../repeats/rule.ts';
import { advance, isTimedRepeat, settleRepeat } from '../repeats/schedule.ts';
import { compareWhen, movedAlong, timeAt, wallOf } from '../repeats/wall.ts';
import type { Repeat, Schedule, Scope } from '../todo.ts';

/** The fields of a schedule that a person sets, and whether they are for one occurrence or for all. */
export type ScheduleEdit = Partial<Omit<Schedule, 'series' | 'extras'>> & { scope?: Scope };

/** `isZoneAssumed` says that the caller named no zone, and was given the server's. */
type CallersClock = Clock & { isZoneAssumed?: boolean };

/**
 * `when` on the day that the caller names. It keeps its time of day on the clock of the todo's
 * zone, where that may be the day before or after.
 */
export function onNewDay(
  when: When | null,
  day: Day,
  timeZone: string | null,
  clock: CallersClock,
): When {
  const zone = timeZone ?? clock.timeZone;
  const moved = onDay(when, day, zone);
  const tooLate = clock.isZoneAssumed ? 0 : daysBetween(day, dayOf(moved, clock.timeZone));
  return tooLate === 0 ? moved : onDay(when, addDays(day, -tooLate), zone);
}

/** The repeat that is wanted, which is `current` itself if it was only sent back. */
function repeatOf(current: Repeat | null, wanted = current): Repeat | null {
  if (wanted === null || isSame(wanted, current)) return wanted && current;
  const rule = normalizeRule(wanted.rule);
  if (rule !== current?.rule) return { rule, from: wanted.from };
  if (wanted.from === current.from) return current;
  return { rule: wanted.from === 'completion' ? withoutItsDate(rule) : rule, from: wanted.from };
}

/** What a change of dates means when the caller does not say. */
function usualScope(
  current: Schedule,
  { dueDate, startDate }: Dates,
  wanted: ScheduleEdit,
  zone: string,
): Scope {
  const isStartPutOff =
    dueDate === current.dueDate &&
    dueDate !== null &&
    startDate !== null &&
    compareWhen(startDate, dueDate, zone) > 0;
  if (isStartPutOff) return 'occurrence';
  const keepsItsKinds =
    (dueDate === null) === (current.dueDate === null) &&
    (startDate === null) === (current.startDate === null);
  const rule = current.repeat?.rule;
  if (!keepsItsKinds || rule === undefined || !namesDays(parseRule(rule))) return 'series';
  // "Every monday at 9" in place of "at 8" is the same rule with a new date. A whole todo has a zone too.
  const isSetAgain = wanted.repeat !== undefined && wanted.timeZone === undefined;
  return isSetAgain && namesDay(rule, dayOf(mainDate({ dueDate, startDate }) ?? '', zone))
    ? 'series'
    : 'occurrence';
}

/** A series that is given a new time of day follows the clock that the time was typed on. */
function zoneOfSeries(current: Schedule, date: When, clock: CallersClock): string | null {
  const { timeZone } = current;
  if (timeZone === null || isDay(date) || clock.isZoneAssumed) return timeZone;
  const isSameTime = [mainDate(current), mainDate(plannedDates(current))].some(
    (old) =>
      old !== null &&
      !isDay(old) &&
      timeAt(wallOf(old, timeZone)) === timeAt(wallOf(date, timeZone)),
  );
  return isSameTime || wallOf(date, timeZone) === wallOf(date, clock.timeZone)
    ? timeZone
    : clock.timeZone;
}

/** The series counts from the todo's new main date. Only if `scope` says so does the rest follow. */
function withSeriesMoved(
  current: Schedule,
  edited: Schedule,
  wanted: ScheduleEdit,
  clock: Clock,
): Schedule {
  const planned = plannedDates(current);
  const [from, to] = [mainDate(planned), mainDate(edited)];
  const series = tidySeries({
    ...edited.series,
    anchor: undefined,
    time: undefined,
    moved: undefined,
  });
  if (to === null) return edited;
  const timeZone =
    wanted.timeZone === undefined ? zoneOfSeries(current, to, clock) : edited.timeZone;
  const zone = timeZone ?? clock.timeZone;
  const isMeant = wanted.scope === 'series' && from !== null;
  const startDate =
    isMeant &&
    wanted.startDate === undefined &&
    planned.startDate !== null &&
    edited.dueDate !== null
      ? movedAlong(planned.startDate, from, to, zone)
      : edited.startDate;
  if (edited.repeat === null) return { ...edited, startDate, timeZone, series };
  const [oldDate, newDate] = series?.followsStart ? [planned.startDate, startDate] : [from, to];
  let { rule } = edited.repeat;
  if (isMeant && oldDate !== null && newDate !== null) {
    rule = retargeted(rule, dayOf(oldDate, current.timeZone ?? zone), dayOf(newDate, zone));
  }
  if (edited.repeat.from === 'due') rule = heldOn(rule, dayOf(newDate ?? to, zone));
  return { ...edited, startDate, timeZone, series, repeat: { ...edited.repeat, rule } };
}

/** Every occurrence starts as long before its due date as this one now does. */
function withStartOfSeries(current: Schedule, edited: Schedule, zone: string): Schedule {
  const { dueDate } = plannedDates(current);
  const startDate =
    edited.startDate &&
    dueDate &&
    edited.dueDate &&
    movedAlong(edited.startDate, edited.dueDate, dueDate, zone);
  return { ...edited, series: anchoredAt({ dueDate, startDate }, edited, edited.series) };
}

function withNewDates(
  current: Schedule,
  edited: Schedule,
  wanted: ScheduleEdit,
  clock: Clock,
): Schedule {
  const zone = edited.timeZone ?? clock.timeZone;
  if (mainDate(edited) === null) return { ...edited, series: null };
  if ((wanted.scope ?? usualScope(current, edited, wanted, zone)) === 'occurrence') {
    return { ...edited, series: anchoredAt(plannedDates(current), edited, edited.series) };
  }
  const namesDueDate = wanted.scope === 'series' && wanted.dueDate !== undefined;
  const isStartAlone =
    edited.dueDate !== null && edited.dueDate === current.dueDate && !namesDueDate;
  const movesRule = wanted.scope === 'series' && current.series?.followsStart;
  return isStartAlone && !movesRule
    ? withStartOfSeries(current, edited, zone)
    : withSeriesMoved(current, edited, wanted, clock);
}

/** The schedule after a person has set some of its fields. */
export function rescheduled(current: Schedule, wanted: ScheduleEdit, clock: Clock): Schedule {
  const {
    dueDate = current.dueDate,
    startDate = current.startDate,
    timeZone = current.timeZone,
  } = wanted;
  const repeat = repeatOf(current.repeat, wanted.repeat);
  const isNewRepeat = repeat !== current.repeat;
  const hasNewDate = !isSame({ dueDate, startDate }, datesOf(current));
  const needsZone = (isNewRepeat || hasNewDate) && isTimedRepeat({ dueDate, startDate, repeat });
  const { series, extras } = current;
  const edited = {
    dueDate,
    startDate,
    timeZone: timeZone ?? (needsZone ? clock.timeZone : null),
    repeat,
    series,
    extras,
  };
  if (isNewRepeat) {
    // Another end leaves the series where it is. Another pattern starts one at the todo's dates.
    const goesOn =
      repeat !== null &&
      current.repeat !== null &&
      !hasNewDate &&
      isSamePattern(repeat.rule, current.repeat.rule);
    const date =
      hasNewDate && repeat !== null && wanted.timeZone === undefined ? mainDate(edited) : null;
    const zone = (date && zoneOfSeries(current, date, clock)) ?? edited.timeZone;
    return settleRepeat({ ...edited, timeZone: zone, series: goesOn ? series : null }, clock);
  }
  const isReanchored =
    wanted.scope === 'series' && (wanted.dueDate ?? wanted.startDate ?? null) !== null;
  if (!isRepeating(current) || !(hasNewDate || isReanchored)) return edited;
  const moved = withNewDates(current, edited, wanted, clock);
  return { ...moved, timeZone: moved.timeZone ?? edited.timeZone };
}

/**
 * Whether a whole todo that is sent back as completed was read before someone else ticked it off.
 * Taking its dates would move the series back, and count the same occurrence twice.
 */
export function isTickedAlready(current: Schedule, sent: ScheduleEdit, clock: Clock): boolean {
  const { repeat } = sent;
  const [date, present] = [mainDate(sent), mainDate(current)];
  if (!repeat || current.repeat === null || date === null || present === null) return false;
  if (date === present || date === mainDate(plannedDates(current))) return false;
  if (!isSamePattern(normalizeRule(repeat.rule), current.repeat.rule)) return false;
  if (repeat.from === 'due') return date < present;
  const { dueDate = null, startDate = null } = sent;
  return (
    date < present || mainDate(advance({ ...current, dueDate, startDate }, clock) ?? {}) === present
  );
}
