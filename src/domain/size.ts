const BYTES_PER_VALUE = 8;
/** One such character makes the whole of a string take two bytes for each. */
const WIDE = /[\u0100-\uffff]/;

/** About the bytes that a value takes as JSON in memory, without the cost of making the JSON. */
export function sizeOf(value: unknown): number {
  if (typeof value === 'string')
    return BYTES_PER_VALUE + value.length * (value.length > 64 && WIDE.test(value) ? 2 : 1);
  let size = BYTES_PER_VALUE;
  if (typeof value === 'object' && value !== null)
    for (const key in value) size += key.length + sizeOf((value as Record<string, unknown>)[key]);
  return size;
}
