import { randomUUID } from 'node:crypto';
import { Table } from '../../app/accounts/table.ts';
import type { Records } from '../../app/store.ts';

export const LEASE_MS = 8000;
const ID = 'worker';

/**
 * Of the servers on one store, the one that holds this sends. Another takes over once it has seen
 * the record unchanged for the length of the lease, so no two machines' clocks are compared.
 */
export class Lease {
  private readonly table: Table<{ holder: string | null }>;
  private readonly name: string = randomUUID();
  private renewedAt = -Infinity;
  private seen = { version: 0, at: 0 };

  constructor(
    records: Records,
    private readonly lengthMs = LEASE_MS,
  ) {
    this.table = new Table(records, 'lease');
  }

  get isHeld(): boolean {
    return performance.now() < this.renewedAt + this.lengthMs;
  }

  /** Takes or renews it, if it can. Call it several times within the length of the lease. */
  async keep(): Promise<void> {
    const asked = performance.now();
    if (asked < this.renewedAt + this.lengthMs / 3) return;
    const stored = await this.table.get(ID);
    const data = { holder: this.name };
    if (stored !== null && ![null, this.name].includes(stored.data.holder)) {
      this.renewedAt = -Infinity;
      if (stored.version !== this.seen.version)
        this.seen = { version: stored.version, at: performance.now() };
      if (asked < this.seen.at + this.lengthMs) return;
    }
    const won = await (stored
      ? this.table.replace(stored, data)
      : this.table.insert({ id: ID, data }));
    this.renewedAt = won === null ? -Infinity : asked;
  }

  /** So that the next server need not wait. */
  async release(): Promise<void> {
    if (this.renewedAt === -Infinity) return;
    this.renewedAt = -Infinity;
    const stored = await this.table.get(ID);
    if (stored?.data.holder === this.name) await this.table.replace(stored, { holder: null });
  }
}
