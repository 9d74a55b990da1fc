import { sizeOf } from '../../domain/size.ts';

const BLOCK_BYTES = 1_000_000;

/**
 * Holds values as JSON outside the heap, which the todos of a large file would fill several times
 * over. The first `mostInHeap` values stay as they are, which is quicker, so `get` gives a copy
 * that may share its arrays and objects with others.
 */
export class Spool<Value extends object> {
  private readonly inHeap: Value[] = [];
  private readonly blocks: Buffer[] = [];
  /** Three numbers for each value: its block, its start and its end. */
  private readonly places: number[] = [];
  private used = 0;

  constructor(private readonly mostInHeap: number) {}

  /** Gives the value's number: 0, 1, 2 … */
  put(value: Value): number {
    if (this.inHeap.length < this.mostInHeap) return this.inHeap.push({ ...value }) - 1;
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
    return this.mostInHeap + this.places.length / 3 - 1;
  }

  get(number: number): Value {
    const value = this.inHeap[number];
    if (value !== undefined) return { ...value };
    const [block = -1, start, end] = this.placeOf(number);
    return JSON.parse(this.blocks[block]?.toString('utf8', start, end) ?? '') as Value;
  }

  /** Roughly. */
  bytesOf(number: number): number {
    const value = this.inHeap[number];
    if (value !== undefined) return sizeOf(value);
    const [, start = 0, end = 0] = this.placeOf(number);
    return end - start;
  }

  private placeOf(number: number): number[] {
    const first = (number - this.mostInHeap) * 3;
    return this.places.slice(first, first + 3);
  }
}
