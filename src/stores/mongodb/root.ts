import type { Collection, Db } from 'mongodb';
import { TickoffError } from '../../domain/errors.ts';
import { FORMAT } from '../../domain/upgrade.ts';
import { newerVersion } from '../errors.ts';
import { newEpoch } from '../indexed.ts';
import { collectionsOf, createIndexes, dropCollections, type Collections } from './collections.ts';
import { isInserted, isRefusal } from './failures.ts';

const ID = { _id: 'store' };

interface RootDocument {
  _id: string;
  format: number;
  epoch: string;
  /** Another epoch that may have collections: one that a restore is filling, or has left behind. */
  spare: string;
  hasAdopted: boolean;
}

/** The one document that says which collections are the store. */
export class Root {
  private constructor(
    readonly db: Db,
    /** As last seen. Every request begins with a call that looks again. */
    public collections: Collections,
  ) {}

  static async open(db: Db, location: string): Promise<Root> {
    const roots = rootsIn(db);
    let found = await roots.findOne(ID);
    if (found === null) {
      await isInserted(
        roots.insertOne({ ...ID, format: FORMAT, epoch: newEpoch(), spare: '', hasAdopted: false }),
      );
      found = await read(db);
    }
    if (found.format > FORMAT) throw newerVersion(location, found.format, FORMAT);
    const collections = collectionsOf(db, found.epoch);
    try {
      await createIndexes(db, found.epoch);
    } catch (error) {
      // A store of this format that has been written to has its indexes, and can still be read.
      if (!isRefusal(error) || found.format < FORMAT || (await isUnused(collections))) throw error;
    }
    return new Root(db, collections);
  }

  /** Notices a restore that another process has made. */
  async current(): Promise<Collections> {
    const { epoch } = await read(this.db);
    if (epoch !== this.collections.epoch) this.collections = collectionsOf(this.db, epoch);
    return this.collections;
  }

  async format(): Promise<number> {
    return (await read(this.db)).format;
  }

  /** Never lowers it: another process may have come further. */
  async raiseFormat(format: number): Promise<void> {
    await rootsIn(this.db).updateOne({ ...ID, format: format - 1 }, { $set: { format } });
  }

  async hasAdopted(): Promise<boolean> {
    return (await read(this.db)).hasAdopted;
  }

  async markAdopted(): Promise<void> {
    await rootsIn(this.db).updateOne(ID, { $set: { hasAdopted: true } });
  }

  /** One update of this document is the whole switch, so a crash leaves the old or the new. */
  async replace(fill: (collections: Collections) => Promise<void>): Promise<void> {
    const { db } = this;
    const { epoch: old, spare } = await read(db);
    const epoch = newEpoch();
    // Claimed before it is dropped, so that a restore which is filling it can no longer switch.
    await this.update({ epoch: old, spare }, { spare: epoch });
    if (spare !== '') await dropCollections(db, spare);
    try {
      await createIndexes(db, epoch);
      await fill(collectionsOf(db, epoch));
    } catch (error) {
      // If this fails too, the next restore clears up.
      await dropCollections(db, epoch).catch(() => undefined);
      throw error;
    }
    await this.update({ epoch: old, spare: epoch }, { epoch, spare: old });
    this.collections = collectionsOf(db, epoch);
    await dropCollections(db, old).catch(() => undefined);
  }

  private async update(
    expected: Partial<RootDocument>,
    fields: Partial<RootDocument>,
  ): Promise<void> {
    const { matchedCount } = await rootsIn(this.db).updateOne(
      { ...ID, ...expected },
      { $set: fields },
    );
    if (matchedCount === 0)
      throw new TickoffError('store_unavailable', 'Another restore is at work on this store');
  }
}

async function isUnused({ lists, records }: Collections): Promise<boolean> {
  return (await lists.findOne()) === null && (await records.findOne()) === null;
}

function rootsIn(db: Db): Collection<RootDocument> {
  return db.collection('tickoff');
}

async function read(db: Db): Promise<RootDocument> {
  const found = await rootsIn(db).findOne(ID);
  if (found !== null) return found;
  throw new TickoffError('store_unavailable', 'The store is unavailable: its collections are gone');
}
