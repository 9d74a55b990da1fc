import { setImmediate as nextTurn } from 'node:timers/promises';
import { TickoffError } from '../../domain/errors.ts';
import type { Change } from '../../domain/log.ts';
import { sizeOf } from '../../domain/size.ts';

interface Amounts {
  changes: number;
  bytesRead: number;
  bytesWritten: number;
  ms: number;
}

/** docs/limits.md lists these for users. */
const ONE_COMMAND: Amounts = { changes: 50_000, bytesRead: 40e6, bytesWritten: 40e6, ms: 10_000 };
/** What was done must be possible to undo, and an undo reads the entries as well as their todos. */
const ONE_UNDO: Amounts = { changes: 100_000, bytesRead: 85e6, bytesWritten: 45e6, ms: 20_000 };
/** For all the commands of a shared commit together, since each waits for the others. */
const SHARED: Amounts = { changes: 1_000, bytesRead: 2e6, bytesWritten: 2e6, ms: 2_000 };
const SHARED_BY_ACCOUNTS: Amounts = { ...SHARED, ms: 50 };
const SLICE_MS = 10;
/** Enough for a request that has just arrived to be answered. One would move it on by one step. */
const TURNS_OF_REST = 8;

const EXCESSES: Record<keyof Amounts, (most: number) => string> = {
  changes: (most) => `make more than ${most.toLocaleString('en-US')} changes`,
  bytesRead: (most) => `read more than ${most / 1e6} MB`,
  bytesWritten: (most) => `write more than ${most / 1e6} MB`,
  ms: (most) => `take more than ${most / 1000} seconds`,
};
const NAMES = Object.keys(EXCESSES) as (keyof Amounts)[];

export class OverBudget extends TickoffError {
  constructor(excess: string) {
    super('too_large', `This would ${excess} at once. Nothing was changed; do it in smaller parts`);
  }
}

/** The work that goes into one commit. Its first command may use much, and those that join it little. */
export class Budget {
  private readonly used: Amounts = { changes: 0, bytesRead: 0, bytesWritten: 0, ms: 0 };
  private most = ONE_COMMAND;
  private began = performance.now();
  private restedAt = this.began;
  private counted = 0;
  private readonly userIds = new Set<string>();

  /** For the command that is about to be loaded and decided. */
  begin(command: string, userId: string): void {
    if (this.userIds.size === 0) {
      this.most = command === 'undo' || command === 'take-back' ? ONE_UNDO : ONE_COMMAND;
      this.began = performance.now();
    } else {
      this.most = this.userIds.size === 1 && this.userIds.has(userId) ? SHARED : SHARED_BY_ACCOUNTS;
    }
    this.userIds.add(userId);
    this.counted = 0;
    this.check();
  }

  /** The most that a single read may give. */
  get readable(): number {
    return this.most.bytesRead;
  }

  read(bytes: number): void {
    this.used.bytesRead += bytes;
    this.check();
  }

  /** Counts those of the command's changes that are new since the last call. */
  write(changes: readonly Change[]): void {
    for (; this.counted < changes.length; this.counted++) {
      this.used.changes++;
      this.used.bytesWritten += sizeOf(changes[this.counted]);
    }
    this.check();
  }

  /** Lets the server answer others, if it has not for a while. */
  async rest(): Promise<void> {
    this.check();
    const start = performance.now();
    if (start - this.restedAt < SLICE_MS) return;
    for (let turn = 0; turn < TURNS_OF_REST; turn++) await nextTurn();
    this.restedAt = performance.now();
    // What others do meanwhile is no reason to refuse this command.
    if (this.most !== SHARED_BY_ACCOUNTS) this.began += this.restedAt - start;
  }

  private check(): void {
    this.used.ms = performance.now() - this.began;
    for (const name of NAMES)
      if (this.used[name] > this.most[name]) throw new OverBudget(EXCESSES[name](this.most[name]));
  }
}
