import { isDay, type When } from '../../../domain/dates/when.ts';
import { startOfDay } from '../../../domain/dates/zone.ts';
import { isRepeating } from '../../../domain/repeats/exceptions.ts';
import { advance } from '../../../domain/repeats/schedule.ts';
import { readSchedule, type Timing } from '../../../formats/ical/schedule.ts';
import { first, type Component, type Property } from '../../../formats/ical/syntax.ts';
import { readStamp, readTime, type Zones } from '../../../formats/ical/times.ts';

/** In milliseconds. An open end is infinite. */
export interface Range {
  start: number;
  end: number;
}

function timeOf(when: When, { local }: Zones): number {
  return Date.parse(isDay(when) ? startOfDay(when, local) : when);
}

export function isWithin(found: Property, { start, end }: Range, zones: Zones): boolean {
  const time = readTime(found, zones);
  return time !== null && start <= timeOf(time.when, zones) && end > timeOf(time.when, zones);
}

/** The table for VTODO in RFC 4791, section 9.9. A repeat counts with each of its occurrences. */
export function overlaps(todo: Component, range: Range, zones: Zones): boolean {
  const { start, end } = range;
  const { timing: dates, mirrorsDue } = readSchedule(todo, zones);
  const hasDuration = first(todo, 'DUE') === undefined;

  function touches({ startDate, dueDate }: Timing): boolean {
    const [begins, due] = [mirrorsDue ? dueDate : startDate, dueDate].map((when) =>
      when === null ? undefined : timeOf(when, zones),
    );
    if (begins === undefined) return due !== undefined && start < due && end >= due;
    if (due === undefined) return start <= begins && end > begins;
    const isNotOver = hasDuration ? start <= due : start < due || start <= begins;
    return isNotOver && (end > begins || end >= due);
  }

  if (dates.dueDate !== null || dates.startDate !== null) {
    return touches(dates) || occurrencesFrom(dates, start, zones).some(touches);
  }
  const [created, completed] = ['CREATED', 'COMPLETED'].map((name) =>
    Date.parse(readStamp(todo, name, zones) ?? ''),
  );
  if (!completed) return !created || end > created;
  const stamps = created ? [created, completed] : [completed];
  return start <= Math.max(...stamps) && end >= Math.min(...stamps);
}

/** The first two that are not past at `start`: the first may have just ended. */
function occurrencesFrom(dates: Timing, start: number, { local }: Zones): Timing[] {
  if (!isRepeating(dates) || start === -Infinity) return [];
  const clock = { now: new Date(start).toISOString(), timeZone: local };
  const next = advance(
    { ...dates, repeat: dates.repeat && { ...dates.repeat, from: 'due' }, extras: {} },
    clock,
  );
  return [next, next && advance(next, clock)].filter((occurrence) => occurrence !== null);
}
