import { randomUUID } from 'node:crypto';
import { Binary } from 'mongodb';
import { TickoffError } from '../../domain/errors.ts';
import { parsePayload, type Payload } from './apply.ts';
import type { Collections, JournalDocument } from './collections.ts';

const PART_BYTES = 4 * 2 ** 20;

export class LostCommit extends TickoffError {
  constructor() {
    super(
      'store_unavailable',
      'The store is unavailable: a part of its last commit is missing; take a backup, and restore it with --force',
    );
  }
}

/** Stores what does not fit into one document. Until the journal names them, parts mean nothing. */
export async function writeParts(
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

export async function deleteParts(
  { parts }: Collections,
  { partIds = [] }: Omit<JournalDocument, '_id'>,
): Promise<void> {
  if (partIds.length > 0) await parts.deleteMany({ _id: { $in: partIds } });
}

/** Null if someone else has applied it meanwhile. */
export async function readPayload(
  { journal, parts }: Collections,
  _id: number,
): Promise<Payload | null> {
  const { bytes, partIds = [] } = (await journal.findOne({ _id })) ?? {};
  if (bytes === undefined) return null;
  const pieces = [bytes.value()];
  for (const partId of partIds) {
    const part = await parts.findOne({ _id: partId });
    if (part !== null) pieces.push(part.bytes.value());
    else if ((await journal.findOne({ _id }))?.bytes === undefined) return null;
    else throw new LostCommit();
  }
  return parsePayload(Buffer.concat(pieces).toString());
}
