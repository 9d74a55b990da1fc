import { isDay, type When } from '../../domain/dates/when.ts';
import { startOfDay, wallTimeOf } from '../../domain/dates/zone.ts';
import type { ReadContext } from '../format.ts';

/** The day that begins at this moment in the zone, or else the moment. */
export function dayIfMidnight(when: When, timeZone: string): When {
  if (isDay(when)) return when;
  const { day, time } = wallTimeOf(when, timeZone);
  // Where clocks go forward at midnight, that day begins at one.
  const isStart =
    time === '00:00:00' || (time === '01:00:00' && startOfDay(day, timeZone) === when);
  return isStart ? day : when;
}

/** For files that write a whole day as the user's midnight in UTC, and do not name the zone. */
export class Midnights {
  private readonly known = new Map<When, When>();
  private hasFound = false;
  private doubt: { line: number; when: When } | undefined;

  constructor(private readonly context: ReadContext) {}

  read(when: When | null, line: number): When | null {
    if (when === null) return null;
    const read = this.known.get(when) ?? dayIfMidnight(when, this.context.clock.timeZone);
    this.known.set(when, read);
    if (isDay(read)) this.hasFound = true;
    else if (/:(00|15|30):00\.000Z$/.test(when)) this.doubt ??= { line, when };
    return read;
  }

  /** If no date was a midnight here but some could be elsewhere, the zone may be the wrong one. */
  finish(): void {
    if (this.hasFound || this.doubt === undefined) return;
    this.context.warn(
      this.doubt.line,
      `${this.doubt.when} is not midnight in ${this.context.clock.timeZone}, so it keeps its time of day. If it means a whole day, name the zone that the file was written in with --time-zone (timeZone in the API)`,
    );
  }
}
