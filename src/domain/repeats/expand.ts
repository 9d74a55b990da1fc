import { DAY_MS } from '../dates/when.ts';
import { dayTest, periodsOf, type DayNumber } from './days.ts';
import type { Rule } from './rule.ts';
import { LAST_WALL, type Wall } from './wall.ts';

// A search gives up once it has passed both of these without a match.
/** 29 February can take 40 years to fall on the same weekday again. */
const SEARCH_DAYS = 41 * 366;
const SEARCH_PERIODS = 48;
/** A rule that counts in hours or less gives up after this many times of day that miss its interval. */
const SEARCH_TIMES = 100_000;

const HOUR_MS = 3_600_000;
const MINUTE_MS = 60_000;

function dayNumberOf(wall: Wall): DayNumber {
  return Math.floor(wall / DAY_MS);
}

/** The times of one day, in milliseconds after midnight, rising. There may be 86,400, so none is made ahead. */
interface Times {
  length: number;
  at(index: number): number;
}

/** A part that the rule leaves out comes from its start. */
function timesOfDay({ byHour, byMinute, bySecond, step }: Rule, start: Wall): Times {
  const values = (named: number[], unit: number, count: number, ofStart: number): number[] => {
    if (named.length > 0) return named.filter((value) => value < count);
    return step !== null && step.unit <= unit ? [...Array<number>(count).keys()] : [ofStart];
  };
  const date = new Date(start);
  const hours = values(byHour, HOUR_MS, 24, date.getUTCHours());
  const minutes = values(byMinute, MINUTE_MS, 60, date.getUTCMinutes());
  const seconds = values(bySecond, 1000, 60, date.getUTCSeconds());
  const pick = (part: number[], index: number): number =>
    part[Math.floor(index) % part.length] ?? 0;
  return {
    length: hours.length * minutes.length * seconds.length,
    at: (index) =>
      pick(hours, index / seconds.length / minutes.length) * HOUR_MS +
      pick(minutes, index / seconds.length) * MINUTE_MS +
      pick(seconds, index) * 1000,
  };
}

/** BYSETPOS counts through each time of each day of a period. */
function atPositions(days: DayNumber[], times: Times, positions: number[]): Wall[] {
  const count = days.length * times.length;
  const walls = positions.flatMap((position) => {
    const index = position > 0 ? position - 1 : count + position;
    const day = days[Math.floor(index / times.length)];
    return day === undefined ? [] : [day * DAY_MS + times.at(index % times.length)];
  });
  return [...new Set(walls)].sort((a, b) => a - b);
}

/** The index of the first time that is not before `time`, found by halving. */
function indexFrom(times: Times, time: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times.at(middle) < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

function* everyTime(days: DayNumber[], times: Times, from: Wall): Generator<Wall> {
  for (const midnight of days.map((day) => day * DAY_MS)) {
    for (let index = indexFrom(times, from - midnight); index < times.length; index++) {
      yield midnight + times.at(index);
    }
  }
}

function* matches(rule: Rule, start: Wall, from: Wall): Generator<Wall, undefined> {
  const { interval } = rule;
  const times = timesOfDay(rule, start);
  const mostPerPeriod = times.length * { DAILY: 1, WEEKLY: 7, MONTHLY: 31, YEARLY: 371 }[rule.freq];
  const positions = rule.bySetPos.filter((position) => Math.abs(position) <= mostPerPeriod);
  if (times.length === 0 || positions.length < Math.min(rule.bySetPos.length, 1)) return;
  const periods = periodsOf(rule);
  const fits = dayTest(rule, dayNumberOf(start));
  const [origin, wanted] = [
    periods.numberOf(dayNumberOf(start)),
    periods.numberOf(dayNumberOf(from)),
  ];
  const lastPeriod = periods.numberOf(dayNumberOf(LAST_WALL));
  let lastMatch = { day: dayNumberOf(from), period: wanted };
  let period = origin + Math.ceil((wanted - origin) / interval) * interval;
  for (; period <= lastPeriod; period += interval) {
    const first = periods.firstDayOf(period);
    const end = periods.firstDayOf(period + 1);
    if (
      first - lastMatch.day > SEARCH_DAYS &&
      period - lastMatch.period > SEARCH_PERIODS * interval
    )
      return;
    const days: DayNumber[] = [];
    for (let day = first; day < end; day++) if (fits(day)) days.push(day);
    if (days.length === 0) continue;
    const walls =
      positions.length > 0 ? atPositions(days, times, positions) : everyTime(days, times, from);
    for (const wall of walls) {
      if (wall < from || wall > LAST_WALL) continue;
      lastMatch = { day: dayNumberOf(wall), period };
      yield wall;
    }
  }
}

/** What a rule that starts at `start` matches from `from` on, whatever its COUNT and UNTIL. */
export function* occurrences(rule: Rule, start: Wall, from: Wall): Generator<Wall, undefined> {
  if (rule.step === null) return yield* matches(rule, start, from);
  const { unit, interval } = rule.step;
  let misses = 0;
  for (const wall of matches(rule, start, from)) {
    if ((Math.floor(wall / unit) - Math.floor(start / unit)) % interval === 0) yield wall;
    else if (++misses > SEARCH_TIMES) return;
  }
}
