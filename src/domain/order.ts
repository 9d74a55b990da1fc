import { invalid } from './errors.ts';
import { compareText } from './text/compare.ts';

const RADIX = 36;

/** Manual order. Keys are plain ASCII, so the engine's own comparison is right, and the fastest. */
export function compareOrder(
  a: { order: string; serial: string },
  b: { order: string; serial: string },
): number {
  if (a.order === b.order) return compareText(a.serial, b.serial);
  return a.order < b.order ? -1 : 1;
}

/**
 * A key that sorts between two others, so that reordering changes one item only.
 * `low` may be empty and `high` absent for the two ends. No key ends in 0, so there is always room.
 */
function keyBetween(low: string, high: string | undefined): string {
  // Only just above `low`, so that what is noted later still comes after it.
  if (high === undefined) return `${low}i`;
  let key = '';
  let bounded = true;
  for (let index = 0; ; index++) {
    const below = parseInt(low[index] ?? '0', RADIX);
    const above: number = bounded ? parseInt(high[index] ?? 'z', RADIX) : RADIX;
    if (above - below > 1) return key + Math.floor((below + above) / 2).toString(RADIX);
    key += below.toString(RADIX);
    bounded &&= above === below;
  }
}

/** The key for the place just before or after `anchor`, among `others`. */
export function keyBeside(side: 'before' | 'after', anchor: string, others: string[]): string {
  const sorted = others.toSorted();
  return side === 'after'
    ? keyBetween(
        anchor,
        sorted.find((key) => key > anchor),
      )
    : keyBetween(sorted.findLast((key) => key < anchor) ?? '', anchor);
}

/**
 * Makes serials: the time, a counter and a mark of this source. They rise even if the clock
 * is set back, and `random` (from 0 to 1) keeps two processes from making the same one.
 */
export function serialSource(random: number): (milliseconds: number) => string {
  const mark = `${Math.floor(random * RADIX ** 4).toString(RADIX)}i`.padStart(5, '0');
  let last = 0;
  return (milliseconds) => {
    last = Math.max(last + 1, milliseconds * 1000);
    return last.toString(RADIX).padStart(11, '0') + mark;
  };
}

/** When a todo entered the store. `createdAt` may be earlier, since an import keeps the file's. */
export function timeOfSerial(serial: string): string {
  return new Date(parseInt(serial.slice(0, 11), RADIX) / 1000 || 0).toISOString();
}

export function neighborOf(body: { before?: string; after?: string }): {
  side: 'before' | 'after';
  id: string;
} {
  if (body.before !== undefined && body.after === undefined)
    return { side: 'before', id: body.before };
  if (body.after !== undefined && body.before === undefined)
    return { side: 'after', id: body.after };
  throw invalid('before', 'or after is required, and only one of them');
}
