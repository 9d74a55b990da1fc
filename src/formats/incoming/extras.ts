import * as z from 'zod/mini';
import * as field from '../../domain/catalogue/fields.ts';
import { LIMITS } from '../../domain/limits.ts';
import { isStorable } from '../../domain/text/safe.ts';
import type { Json } from '../../domain/todo.ts';
import { isObject } from '../json/cursor.ts';

const DEEPEST = 32;

/** Whether every store can keep it, and no key of it reaches an object's prototype. */
function isPlainJson(value: unknown, depth = 0): boolean {
  if (typeof value === 'string') return isStorable(value);
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object' || value === null) return true;
  return (
    depth < DEEPEST &&
    Object.entries(value).every(
      ([key, inner]) => key !== '__proto__' && isStorable(key) && isPlainJson(inner, depth + 1),
    )
  );
}

const shared = {
  resourceName: z.optional(field.text(LIMITS.title).check(z.regex(/^(?!\.\.?$)[^/\p{Cc}]+$/u))),
  foreign: z.optional(
    z.custom<Record<string, Json>>((value) => isObject(value) && isPlainJson(value)),
  ),
};

export const listExtras = z.strictObject(shared);

export const todoExtras = z.strictObject({
  ...shared,
  repeatTime: z.optional(z.string().check(z.regex(/^([01]\d|2[0-3])(:[0-5]\d){2}$/))),
  restarts: z.optional(z.int().check(z.gte(0))),
  sortNumber: z.optional(
    z.object({ number: z.nullable(z.int()), order: field.text(LIMITS.title) }),
  ),
  withdrawnAt: z.optional(field.when),
  awaitedParentId: z.optional(field.id),
  recoveredFrom: z.optional(
    z.object({ listId: field.id, id: field.id, serial: field.text(LIMITS.title) }),
  ),
});

/** As `keyBetween` makes them. */
export const orderKey = z.string().check(z.regex(/^[0-9a-z]{0,999}[1-9a-z]$/));
