import * as z from 'zod/mini';
import * as field from '../catalogue/fields.ts';
import { exactWhen } from '../dates/describe.ts';
import { isDay } from '../dates/when.ts';
import type { Clock } from '../dates/zone.ts';
import { LIMITS } from '../limits.ts';
import { plural } from '../text/plural.ts';
import type { Reminder } from '../todo.ts';

export const MINUTE_MS = 60_000;

const UNITS = [
  ['week', 10_080],
  ['day', 1440],
  ['hour', 60],
  ['minute', 1],
] as const;

export const minutesBefore = z.int().check(z.gte(0), z.lte(LIMITS.minutesBefore));

export const instant = field.when.check(
  z.refine((when) => !isDay(when), 'must have a time, such as 2031-06-10T17:00:00Z'),
);

/** One object with two optional keys, and no union, so that a refusal names the key at fault. */
export const reminders = z
  .array(
    z
      .strictObject({ minutesBefore: z.optional(minutesBefore), at: z.optional(instant) })
      .check(
        z.refine(
          ({ minutesBefore, at }) => (minutesBefore === undefined) !== (at === undefined),
          'must have either minutesBefore or at',
        ),
      ),
  )
  .check(z.maxLength(LIMITS.remindersPerTodo)) as z.ZodMiniType<Reminder[], Reminder[]>;

/** "on time", "90 minutes before", "2 days before" */
export function describeLead(minutes: number): string {
  if (minutes === 0) return 'on time';
  const [unit, length] = UNITS.find(([, size]) => minutes % size === 0) ?? UNITS[3];
  return `${plural(minutes / length, unit)} before`;
}

export function describeReminders(
  all: readonly Reminder[] | null,
  clock: Clock,
  describeTime = exactWhen,
): string {
  if (all === null) return 'as usual';
  const words = all.map((each) =>
    'at' in each ? describeTime(each.at, clock) : describeLead(each.minutesBefore),
  );
  return words.join(', ') || 'never';
}
