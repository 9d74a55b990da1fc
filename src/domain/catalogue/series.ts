import * as z from 'zod/mini';
import { LIMITS } from '../limits.ts';
import type { SeriesState } from '../repeats/exceptions.ts';
import { isShortRule } from '../repeats/rule.ts';
import * as field from './fields.ts';

/** A todo's `series`, as replies show it and as an import may bring it. */
export function seriesSchema(): z.ZodMiniType<SeriesState> {
  const dates = { dueDate: z.nullable(field.when), startDate: z.nullable(field.when) };
  const some = <Item extends z.ZodMiniType>(item: Item): z.ZodMiniOptional<z.ZodMiniArray<Item>> =>
    z.optional(z.array(item).check(z.maxLength(LIMITS.exceptions * 2)));
  return z.object({
    anchor: z.optional(z.object(dates)),
    time: z.optional(z.string().check(z.regex(/^([01]\d|2[0-3])(:[0-5]\d){2}$/))),
    followsStart: z.optional(z.literal(true)),
    shortRule: z.optional(z.string().check(z.refine(isShortRule))),
    excluded: some(field.when),
    added: some(field.when),
    moved: some(z.object({ date: field.when, ...dates })),
  });
}
