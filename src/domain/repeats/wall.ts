import { type Day, DAY_MS, isDay, parseWhen, type When } from '../dates/when.ts';
import { instantAt, wallTimeOf, type WallTime } from '../dates/zone.ts';

/** What a wall clock shows, in milliseconds as if it were UTC. Every day is equally long here. */
export type Wall = number;

export const LAST_WALL: Wall = Date.UTC(9999, 11, 31, 23, 59, 59);

export function wallFrom({ day, time }: WallTime): Wall {
  return Date.parse(`${day}T${time}Z`);
}

export function wallOf(when: When, timeZone: string): Wall {
  return isDay(when) ? Date.parse(when) : wallFrom(wallTimeOf(when, timeZone));
}

export function midnightOf(wall: Wall): Wall {
  return Math.floor(wall / DAY_MS) * DAY_MS;
}

export function dayAt(wall: Wall): Day {
  return new Date(wall).toISOString().slice(0, -14);
}

export function timeAt(wall: Wall): string {
  return new Date(wall).toISOString().slice(-13, -5);
}

/** An instant in `timeZone`, or a day without one. Null outside the four-digit years. */
export function whenAt(wall: Wall, timeZone: string | null): When | null {
  const day = dayAt(wall);
  return parseWhen(timeZone === null ? day : instantAt({ day, time: timeAt(wall) }, timeZone));
}

/** Moves `when` as far on the wall clock as it is from `from` to `to`. A day moves by whole days. */
export function movedAlong(when: When, from: When, to: When, timeZone: string): When {
  const [before, after] = [wallOf(from, timeZone), wallOf(to, timeZone)];
  const shift = [when, from, to].some(isDay)
    ? midnightOf(after) - midnightOf(before)
    : after - before;
  if (shift === 0) return when;
  return whenAt(wallOf(when, timeZone) + shift, isDay(when) ? null : timeZone) ?? when;
}

/** Below 0 if `a` is earlier. A day counts as the same as every time on it. */
export function compareWhen(a: When, b: When, timeZone: string): number {
  if (isDay(a) === isDay(b))
    return Math.floor(Date.parse(a) / 1000) - Math.floor(Date.parse(b) / 1000);
  return midnightOf(wallOf(a, timeZone)) - midnightOf(wallOf(b, timeZone));
}
