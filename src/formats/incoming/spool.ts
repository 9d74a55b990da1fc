const BLOCK_BYTES = 1_000_000;

/**
 * Holds values as JSON outside the heap, which the todos of a large file would fill several times
 * over. Each `get` gives a fresh copy.
 */
export class Spool<Value> {
  private readonly blocks: Buffer[] = [];
  /** Three numbers for each value: its block, its start and its end. */
  private readonly places: number[] = [];
  private used = 0;

  /** Gives the value's number: 0, 1, 2 … */
  put(value: Value): number {
    const json = JSON.stringify(value);
    const bytes = Buffer.byteLength(json);
    let block = this.blocks.at(-1);
    if (block === undefined || this.used + bytes > block.length) {
      block = Buffer.allocUnsafe(Math.max(bytes, BLOCK_BYTES));
      this.blocks.push(block);
      this.used = 0;
    }
    block.write(json, this.used);
    this.places.push(this.blocks.length - 1, this.used, (this.used += bytes));
    return this.places.length / 3 - 1;
  }

  get(number: number): Value {
    const [block = -1, start, end] = this.places.slice(number * 3, number * 3 + 3);
    return JSON.parse(this.blocks[block]?.toString('utf8', start, end) ?? '') as Value;
  }

  bytesOf(number: number): number {
    return (this.places[number * 3 + 2] ?? 0) - (this.places[number * 3 + 1] ?? 0);
  }
}
