import { setTimeout as sleep } from 'node:timers/promises';
import type { Commit } from '../../app/store.ts';
import { DAY_MS } from '../../domain/dates/when.ts';
import { unavailable } from '../errors.ts';
import { apply, payloadOf, requireStorable, type Payload } from './apply.ts';
import type { Collections, JournalDocument } from './collections.ts';
import { isInserted, isRefusal } from './failures.ts';
import { isOvertaken } from './overtaken.ts';
import { deleteParts, LostCommit, readPayload, writeParts } from './parts.ts';

/** How long a commit's writer is given to apply it, and as long again for each further part. */
const WRITER_MS = 1000;
const LONGEST_PAUSE_MS = 20;
/** How often readers try again to finish a commit that is stuck. */
const RETRY_STUCK_MS = 2000;
const GIVE_UP_AFTER_MS = 20_000;
/** No writer takes this long between writing its parts and naming them in the journal. */
const ORPHAN_AFTER_MS = DAY_MS;

/** The last commit cannot be finished for now. The database still answers. */
export function isStuck(error: unknown): boolean {
  return isRefusal(error) || error instanceof LostCommit;
}

export function lastIn({ journal }: Collections): Promise<JournalDocument | null> {
  return journal.findOne({}, { sort: { _id: -1 }, projection: { partIds: 1, isApplied: 1 } });
}

/**
 * Makes a commit atomic without transactions. Inserting the journal document with the next number
 * is the commit. That is done only once the one before has been applied, so at most the last is
 * unapplied. If its writer does not apply it soon, whoever finds it does.
 */
export class Journal {
  /** Lets this process's readers wait for its writer instead of repeating the work. */
  private readonly applying = new Map<string, Promise<void>>();
  /** Whether its writer has applied the commit that was last found unapplied. */
  private awaited: { key: string; isApplied: Promise<boolean> } | undefined;
  private stuckUntil = 0;

  /** Gives the number of the last commit, all of which is then in place. */
  async rollForward(collections: Collections, { waitsForWriter = true } = {}): Promise<number> {
    const last = await lastIn(collections);
    if (last === null) return 0;
    if (!last.isApplied && !(waitsForWriter && (await this.isAppliedByWriter(collections, last))))
      await this.finish(collections, last, () => readPayload(collections, last._id));
    return last._id;
  }

  /** For readers, who go on beside a stuck commit just as beside one that is being applied. */
  async catchUp(collections: Collections): Promise<void> {
    if (performance.now() < this.stuckUntil) return;
    try {
      await this.rollForward(collections);
    } catch (error) {
      if (!isStuck(error)) throw error;
      this.stuckUntil = performance.now() + RETRY_STUCK_MS;
    }
  }

  /** For a snapshot: the last commit that is all in place, and any stuck one after it. */
  async settle(collections: Collections): Promise<{ last: number; stuck: Payload | null }> {
    try {
      return { last: await this.rollForward(collections), stuck: null };
    } catch (error) {
      const document = isStuck(error) ? await lastIn(collections) : null;
      if (document === null) throw error;
      if (error instanceof LostCommit) return { last: document._id - 1, stuck: null };
      const stuck = await readPayload(collections, document._id);
      return { last: stuck === null ? document._id : document._id - 1, stuck };
    }
  }

  async append(collections: Collections, commit: Commit): Promise<boolean> {
    const payload = payloadOf(commit);
    requireStorable(payload);
    const stored = await writeParts(collections, Buffer.from(JSON.stringify(payload)));
    for (const deadline = performance.now() + GIVE_UP_AFTER_MS; performance.now() < deadline;) {
      const last = await this.rollForward(collections);
      // If another commit comes in while this looks, it takes the number, and this looks again.
      if (await isOvertaken(collections, commit)) {
        await deleteParts(collections, stored);
        return false;
      }
      const document = { _id: last + 1, ...stored, ...marksOf(payload) };
      if (await isInserted(collections.journal.insertOne(document))) {
        await this.finish(collections, document, () => Promise.resolve(payload));
        return true;
      }
    }
    await deleteParts(collections, stored);
    throw unavailable('it is too busy', undefined);
  }

  /** For a start: also clears away the parts of commits that a crash cut short. */
  async recover(collections: Collections): Promise<void> {
    await this.rollForward(collections, { waitsForWriter: false });
    const longAgo = new Date(Date.now() - ORPHAN_AFTER_MS).toISOString();
    await collections.parts.deleteMany({ writtenAt: { $lt: longAgo } });
  }

  private async isAppliedByWriter(
    collections: Collections,
    last: JournalDocument,
  ): Promise<boolean> {
    const key = keyOf(collections, last);
    if (this.awaited?.key !== key)
      this.awaited = { key, isApplied: isAppliedSoon(collections, last).catch(() => false) };
    return this.awaited.isApplied;
  }

  private finish(
    collections: Collections,
    document: JournalDocument,
    load: () => Promise<Payload | null>,
  ): Promise<void> {
    const { _id } = document;
    const work = async (): Promise<void> => {
      const payload = await load();
      if (payload === null) return;
      await apply(collections, payload, _id);
      await collections.journal.replaceOne({ _id }, { isApplied: true, ...marksOf(payload) });
      await deleteParts(collections, document);
    };
    const key = keyOf(collections, document);
    // If this fails, there is no other writer to wait for.
    this.awaited = { key, isApplied: Promise.resolve(false) };
    const finishing = this.applying.get(key) ?? work().finally(() => this.applying.delete(key));
    this.applying.set(key, finishing);
    return finishing;
  }
}

function keyOf({ epoch }: Collections, { _id }: JournalDocument): string {
  return `${epoch}/${_id}`;
}

async function isAppliedSoon(
  { journal }: Collections,
  { _id, partIds = [] }: JournalDocument,
): Promise<boolean> {
  const deadline = performance.now() + WRITER_MS * (1 + partIds.length);
  for (let pause = 2; performance.now() < deadline; pause *= 2) {
    await sleep(Math.min(pause, LONGEST_PAUSE_MS));
    if (await journal.findOne({ _id, isApplied: true })) return true;
  }
  return false;
}

function marksOf({ erasure }: Payload): Pick<JournalDocument, 'erases'> {
  return erasure ? { erases: true } : {};
}
