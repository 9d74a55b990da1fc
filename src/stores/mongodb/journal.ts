import { randomUUID } from 'node:crypto';
import { Binary } from 'mongodb';
import type { Commit } from '../../app/store.ts';
import { DAY_MS } from '../../domain/dates/when.ts';
import { unavailable } from '../errors.ts';
import { apply, parsePayload, payloadOf, requireStorable, type Payload } from './apply.ts';
import type { Collections, JournalDocument } from './collections.ts';
import { receiptId } from './documents.ts';
import { isInserted } from './failures.ts';

const PART_BYTES = 4 * 2 ** 20;
const GIVE_UP_AFTER_MS = 20_000;
/** No writer takes this long between writing its parts and naming them in the journal. */
const ORPHAN_AFTER_MS = DAY_MS;

/**
 * Makes a commit atomic without transactions. Inserting the journal document with the next number
 * is the commit. That is done only once the one before has been applied, so at most the last is
 * unapplied, and whoever finds it so applies it.
 */
export class Journal {
  /** Lets this process's readers wait for its writer instead of repeating the work. */
  private readonly applying = new Map<string, Promise<void>>();

  /** Gives the number of the last commit, all of which is then in place. */
  async rollForward(collections: Collections): Promise<number> {
    const [last] = await collections.journal
      .find({}, { sort: { _id: -1 }, limit: 1, projection: { partIds: 1, isApplied: 1 } })
      .toArray();
    if (last !== undefined && !last.isApplied)
      await this.finish(collections, last, () => readPayload(collections, last._id));
    return last?._id ?? 0;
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
    await this.rollForward(collections);
    const longAgo = new Date(Date.now() - ORPHAN_AFTER_MS).toISOString();
    await collections.parts.deleteMany({ writtenAt: { $lt: longAgo } });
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
    const key = `${collections.epoch}/${_id}`;
    const finishing = this.applying.get(key) ?? work().finally(() => this.applying.delete(key));
    this.applying.set(key, finishing);
    return finishing;
  }
}

function marksOf({ erasure }: Payload): Pick<JournalDocument, 'erases'> {
  return erasure ? { erases: true } : {};
}

/** Whether another writer has taken one of its positions, receipt numbers or idempotency keys. */
async function isOvertaken({ lists, receipts }: Collections, commit: Commit): Promise<boolean> {
  const firstPositions = new Map(
    commit.entries.toReversed().map(({ listId, position }) => [listId, position]),
  );
  const keysByUser = new Map<string, string[]>();
  for (const { userId, idempotencyKey: key } of commit.receipts)
    if (key !== null) keysByUser.set(userId, [...(keysByUser.get(userId) ?? []), key]);
  const numbers = commit.receipts.map(({ userId, number }) => receiptId(userId, number));
  const idOnly = { projection: { _id: 1 } };
  const [heads, ...taken] = await Promise.all([
    lists
      .find({ _id: { $in: [...firstPositions.keys()] } }, { projection: { position: 1 } })
      .toArray(),
    receipts.findOne({ _id: { $in: numbers } }, idOnly),
    ...[...keysByUser].map(([userId, keys]) =>
      receipts.findOne({ userId, idempotencyKey: { $in: keys } }, idOnly),
    ),
  ]);
  return (
    taken.some((receipt) => receipt !== null) ||
    heads.some(({ _id, position }) => position + 1 !== firstPositions.get(_id))
  );
}

/** Stores what does not fit into one document. Until the journal names them, parts mean nothing. */
async function writeParts(
  { parts }: Collections,
  bytes: Buffer,
): Promise<Omit<JournalDocument, '_id'>> {
  const from = (start: number): Binary => new Binary(bytes.subarray(start, start + PART_BYTES));
  const partIds: string[] = [];
  for (let start = PART_BYTES; start < bytes.length; start += PART_BYTES) {
    const _id = randomUUID();
    await parts.insertOne({ _id, writtenAt: new Date().toISOString(), bytes: from(start) });
    partIds.push(_id);
  }
  return { bytes: from(0), partIds };
}

async function deleteParts(
  { parts }: Collections,
  { partIds = [] }: Omit<JournalDocument, '_id'>,
): Promise<void> {
  if (partIds.length > 0) await parts.deleteMany({ _id: { $in: partIds } });
}

/** Null if someone else has applied it meanwhile. */
async function readPayload({ journal, parts }: Collections, _id: number): Promise<Payload | null> {
  const { bytes, partIds = [] } = (await journal.findOne({ _id })) ?? {};
  if (bytes === undefined) return null;
  const pieces = [bytes.value()];
  for (const partId of partIds) {
    const part = await parts.findOne({ _id: partId });
    if (part !== null) pieces.push(part.bytes.value());
    else if ((await journal.findOne({ _id }))?.bytes === undefined) return null;
    else throw unavailable('a part of its last commit is missing; restore a backup', undefined);
  }
  return parsePayload(Buffer.concat(pieces).toString());
}
