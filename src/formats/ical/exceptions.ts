// EXDATE, RDATE and overrides name an occurrence by its start. A todo names it by its main date.
import { isDay, type When } from '../../domain/dates/when.ts';
import { dayOf, onDay } from '../../domain/dates/zone.ts';
import { LIMITS } from '../../domain/limits.ts';
import { mainDate, type Dates } from '../../domain/main-date.ts';
import type { SeriesState } from '../../domain/repeats/exceptions.ts';
import { compareWhen, movedAlong } from '../../domain/repeats/wall.ts';
import type { Component, Property } from './syntax.ts';
import { readTime, type Zones } from './times.ts';

/** A task's own dates, and the zone of its wall clock. */
export type Frame = Dates & { zone: string };

/** The main date of the occurrence that one value of such a property names. */
export function occurrenceNamed(found: Property, frame: Frame, zones: Zones): When | null {
  const time = readTime(found, zones);
  const [start, main] = [frame.startDate ?? frame.dueDate, mainDate(frame)];
  if (time === null || start === null || main === null) return null;
  // Some clients give a time where the task has a day.
  const ownZone = time.timeZone ?? (time.isLocal ? zones.local : 'UTC');
  const when = isDay(start) ? dayOf(time.when, ownZone) : time.when;
  return movedAlong(when, start, main, frame.zone);
}

/** Those from the task's own date on, which are all that can still matter. */
export function readExceptions(
  todo: Component,
  frame: Frame,
  zones: Zones,
): Pick<SeriesState, 'excluded' | 'added'> {
  const main = mainDate(frame);
  if (main === null) return {};
  const datesIn = (name: string): When[] =>
    todo.properties
      .filter((found) => found.name === name)
      .flatMap((found) =>
        found.value
          .split(',', LIMITS.exceptions)
          .map((value) => ({ ...found, value: value.replace(/\/.*/, '') })),
      )
      .slice(-LIMITS.exceptions * 2)
      .flatMap((found) => occurrenceNamed(found, frame, zones) ?? [])
      .filter((when) => compareWhen(when, main, frame.zone) >= 0);
  const sorted = (dates: When[]): When[] => [...new Set(dates)].sort().slice(0, LIMITS.exceptions);
  const added = datesIn('RDATE').map((when) =>
    isDay(when) ? onDay(main, when, frame.zone) : when,
  );
  return {
    excluded: sorted(datesIn('EXDATE')),
    added: sorted(added.filter((when) => when !== main)),
  };
}
