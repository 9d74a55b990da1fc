import type { Allowance } from '../../domain/allowance.ts';
import type { Fragment, Write } from '../sql/database.ts';
import { isLate, searchTooSlow } from './slow-reads.ts';
import { Thread } from './thread.ts';

/**
 * What a server does off its main thread: writing, so that waiting for the disk or for a lock holds
 * up no request, and searches that have turned out slow.
 */
export class Threads {
  private readonly writer: Thread;
  private readonly reader: Thread;
  private lastWrite: Promise<unknown> = Promise.resolve();

  constructor(script: string, path: string) {
    this.writer = new Thread(script, path);
    this.reader = new Thread(script, path);
  }

  write(parts: Iterable<Write[]>): Promise<boolean> {
    return this.inTurn(() => this.transaction(parts));
  }

  async scrub(): Promise<void> {
    await this.inTurn(() => this.writer.run('scrub'));
  }

  async read(query: Fragment, allowance: Allowance | undefined): Promise<unknown[]> {
    const rows = (await this.reader
      .run({ query, bytes: allowance?.bytes })
      .catch((error: unknown) => {
        throw isLate(error) ? searchTooSlow() : error;
      })) as [string][];
    for (const [document] of rows) allowance?.spend(Buffer.byteLength(document));
    return rows;
  }

  async close(): Promise<void> {
    await this.reader.close();
    await this.lastWrite;
    await this.writer.close();
  }

  /** So that nothing comes between the parts of a transaction. */
  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const writing = this.lastWrite.then(work);
    this.lastWrite = writing.catch(() => undefined);
    return writing;
  }

  /** Each part is made while the thread stores the one before. */
  private async transaction(parts: Iterable<Write[]>): Promise<boolean> {
    let storing: Promise<unknown> = Promise.resolve(true);
    let held: Write[] | null = null;
    try {
      for (const writes of parts) {
        if (held !== null) {
          if ((await storing) === false) return false;
          storing = this.writer.run({ writes: held, isLast: false });
        }
        held = writes;
      }
    } catch (error) {
      await Promise.allSettled([storing, this.writer.run('roll back')]);
      throw error;
    }
    if ((await storing) === false) return false;
    return (await this.writer.run({ writes: held ?? [], isLast: true })) === true;
  }
}
