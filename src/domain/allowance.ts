/**
 * How many bytes a read may give. A count of rows is no bound, because one row may hold a megabyte.
 * The row that spends it is still given, so a read always gets further.
 */
export class Allowance {
  constructor(public bytes: number) {}

  /** If so, the read may have ended before its last row. */
  get isSpent(): boolean {
    return this.bytes <= 0;
  }

  spend(bytes: number): void {
    this.bytes -= bytes;
  }
}
