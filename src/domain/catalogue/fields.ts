import * as z from 'zod/mini';
import { parseDay, parseWhen } from '../dates/when.ts';
import { isTimeZone } from '../dates/zone.ts';
import { LIMITS } from '../limits.ts';
import { isLongerThan } from '../text/length.ts';
import { isStorable } from '../text/safe.ts';
import { PRIORITIES, SCOPES } from '../todo.ts';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const LONGEST_EMAIL = 254;

export function isUuid(text: string): boolean {
  return UUID.test(text);
}

/** `read` gives the normal form of a string, or else what is wrong with it. */
function stringOf(
  read: (text: string) => string | { cause: string },
  meta: z.core.JSONSchema.BaseSchema,
): z.ZodMiniString<string> {
  return z.string().check(
    z.check<string>((payload) => {
      const result = read(payload.value);
      if (typeof result === 'string') payload.value = result;
      else payload.issues.push({ code: 'custom', input: payload.value, message: result.cause });
    }),
    z.meta(meta),
  );
}

/** Any text that every store can keep, exactly as it is. */
export function text(limit: number): z.ZodMiniString<string> {
  return stringOf((value) => checkText(value, limit), { maxLength: limit });
}

/** Trimmed and not empty. */
export function label(limit: number): z.ZodMiniString<string> {
  return stringOf(
    (value) =>
      value.trim() === '' ? { cause: 'must not be empty' } : checkText(value.trim(), limit),
    { minLength: 1, maxLength: limit },
  );
}

function checkText(value: string, limit: number): string | { cause: string } {
  if (isLongerThan(value, limit)) return { cause: `must be at most ${limit} characters long` };
  return isStorable(value) ? value : { cause: 'must not contain NUL or a lone surrogate' };
}

/** A number, which a query string carries as text. */
export function count(most: number): z.ZodMiniType<number, number | string> {
  return z.coerce.number<number | string>().check(z.int(), z.gte(1), z.lte(most));
}

export const id = stringOf(
  (value) => (isUuid(value) ? value.toLowerCase() : { cause: 'must be a UUID' }),
  { format: 'uuid' },
);

export const day = stringOf(
  (value) => parseDay(value) ?? { cause: 'must be a real day, such as 2031-06-10' },
  { format: 'date' },
);

export const when = stringOf(
  (value) =>
    parseWhen(value) ?? {
      cause: 'must be a real day (2031-06-10) or an instant with an offset (2031-06-10T17:00:00Z)',
    },
  { anyOf: [{ format: 'date' }, { format: 'date-time' }] },
);

export const timeZone = stringOf(
  (value) => (isTimeZone(value) ? value : { cause: 'must be an IANA name, such as Europe/Berlin' }),
  { examples: ['Europe/Berlin'] },
);

export const email = stringOf(
  (value) => {
    const address = value.trim().toLowerCase();
    return address.length <= LONGEST_EMAIL && /^[^\s@:\p{C}]+@[^\s@:\p{C}]+$/u.test(address)
      ? address
      : { cause: 'must be an e-mail address' };
  },
  { format: 'email' },
);

export const color = stringOf(
  (value) =>
    /^#[0-9a-f]{6}$/i.test(value) ? value.toLowerCase() : { cause: 'must look like #3b82f6' },
  { pattern: '^#[0-9a-fA-F]{6}$' },
);

export const title = label(LIMITS.title);
export const description = text(LIMITS.description);
export const name = label(LIMITS.name);
export const filter = text(LIMITS.filter);
export const priority = z.enum(PRIORITIES);
export const scope = z.enum(SCOPES);
export const tags = z.array(label(LIMITS.tag)).check(z.maxLength(LIMITS.tagsPerTodo));
export const repeat = z.strictObject({
  rule: label(LIMITS.repeatRule).check(z.meta({ examples: ['FREQ=WEEKLY;BYDAY=MO'] })),
  from: z._default(z.enum(['due', 'completion']), 'due'),
});
