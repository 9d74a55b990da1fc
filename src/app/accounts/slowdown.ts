import { DAY_MS } from '../../domain/dates/when.ts';
import { TickoffError } from '../../domain/errors.ts';
import type { Records, StoredRecord } from '../store.ts';
import { digestOf } from './secrets.ts';
import { Table } from './table.ts';

interface Tries {
  count: number;
  lastAt: number;
}

export interface Counter {
  /** What is counted, in the words of the refusal. */
  what: string;
  key: string;
  /** The address of the account whose password reset clears it. */
  email?: string;
  /** Tries that cost no wait. Each further one doubles the wait, from a second. */
  free: number;
  longestWaitSeconds: number;
}

const FORGET_AFTER_MS = DAY_MS;

/** Makes whoever keeps trying wait. It counts in the store, so all servers agree. */
export class Slowdown {
  private readonly table: Table<Tries>;

  constructor(
    records: Records,
    private readonly now: () => number,
  ) {
    this.table = new Table(records, 'failures');
  }

  async refuseIfTooSoon(counter: Counter): Promise<void> {
    this.check(counter, await this.table.get(digestOf(counter.key)));
  }

  async count(counter: Counter): Promise<void> {
    for (;;) if (await this.add(counter, await this.table.get(digestOf(counter.key)))) return;
  }

  /** Both in one step and before the try, so that a burst over several servers gets no more tries. */
  async take(counter: Counter): Promise<void> {
    for (;;) {
      const old = await this.table.get(digestOf(counter.key));
      this.check(counter, old);
      if (await this.add(counter, old)) return;
    }
  }

  clear({ key }: Counter): Promise<void> {
    return this.table.delete(digestOf(key));
  }

  forgive(email: string): Promise<void> {
    return this.table.deleteOwnedBy(digestOf(email));
  }

  private check(
    { what, free, longestWaitSeconds }: Counter,
    tries: StoredRecord<Tries> | null,
  ): void {
    if (tries === null || tries.data.count < free) return;
    const wait = Math.min(2 ** (tries.data.count - free), longestWaitSeconds);
    const elapsed = (this.now() - tries.data.lastAt) / 1000;
    // The distance counts either way, so that a clock set back locks no one out.
    const retryAfter = Math.ceil(wait - Math.abs(elapsed));
    if (retryAfter <= 0) return;
    throw new TickoffError('rate_limited', `Too many ${what}. Try again in ${retryAfter} s`, {
      retryAfter,
    });
  }

  /** False if someone else has counted since `old` was read. */
  private async add({ key, email }: Counter, old: StoredRecord<Tries> | null): Promise<boolean> {
    const data = { count: (old?.data.count ?? 0) + 1, lastAt: this.now() };
    const expiresAt = new Date(data.lastAt + FORGET_AFTER_MS).toISOString();
    const owner = email && digestOf(email);
    const stored = old
      ? await this.table.replace(old, data, expiresAt)
      : await this.table.insert({ id: digestOf(key), owner, expiresAt, data });
    return stored !== null;
  }
}
