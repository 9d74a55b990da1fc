import { parseDatePhrase } from '../dates/phrase.ts';
import { parseSpan } from '../dates/span.ts';
import { addDays, isDay, type Day, type Instant } from '../dates/when.ts';
import { dayOf, startOfDay, today, type Clock } from '../dates/zone.ts';
import type { Bound, Condition, DateField } from './condition.ts';

export type Relation = 'on' | 'before' | 'after';

// The day after it has a five-digit year, which would not sort.
const LAST_DAY = '9999-12-31';

function startOf(day: Day, clock: Clock): Bound {
  return { day, instant: startOfDay(day, clock.timeZone) };
}

function endOf(day: Day, clock: Clock): Bound {
  return day === LAST_DAY
    ? { day: `${day}Z`, instant: `${day}Z` }
    : startOf(addDays(day, 1), clock);
}

/** From just after a moment. A date that is a whole day counts from the next day on. */
function after(instant: Instant, clock: Clock): Bound {
  const { day } = endOf(dayOf(instant, clock.timeZone), clock);
  return { day, instant: new Date(Date.parse(instant) + 1).toISOString() };
}

export function dueInThePast(clock: Clock): Condition {
  const until = { day: today(clock), instant: clock.now };
  return { kind: 'range', field: 'dueDate', from: null, until };
}

/** It has no start date, or that has come. */
export function started(clock: Clock): Condition {
  const from = after(clock.now, clock);
  return { kind: 'not', part: { kind: 'range', field: 'startDate', from, until: null } };
}

/** Null if the value is no date. */
export function dateCondition(
  field: DateField,
  relation: Relation,
  value: string,
  clock: Clock,
): Condition | null {
  const word = value.toLowerCase();
  if (relation === 'on' && word === 'any') return { kind: 'has', field };
  if (relation === 'on' && word === 'none') return { kind: 'not', part: { kind: 'has', field } };
  const range = (from: Bound | null, until: Bound | null): Condition => ({
    kind: 'range',
    field,
    from,
    until,
  });

  let span = parseSpan(value, clock, field === 'completedAt');
  if (span === null) {
    const when = word === 'now' ? clock.now : parseDatePhrase(value, clock);
    if (when === null) return null;
    const day = dayOf(when, clock.timeZone);
    if (!isDay(when) && relation === 'before') return range(null, { day, instant: when });
    if (!isDay(when) && relation === 'after') return range(after(when, clock), null);
    span = { first: day, last: day };
  }
  const [start, end] = [startOf(span.first, clock), endOf(span.last, clock)];
  if (relation === 'on') return range(start, end);
  return relation === 'before' ? range(null, start) : range(end, null);
}
