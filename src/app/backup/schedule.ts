// One record says how the scheduled backups of a store stand, and which server is taking one.
import { randomUUID } from 'node:crypto';
import { Table } from '../accounts/table.ts';
import type { Records, StoredRecord } from '../store.ts';

export interface BackupSettings {
  folder: string;
  everyMs: number;
  keep: number;
}

/** Times are in milliseconds. */
export interface BackupState {
  /** Random, so that two stores never take each other's files for their own. */
  storeId: string;
  since: number;
  /** While a server is at work, it keeps moving this on. */
  busyUntil: number;
  /** `at` is when it began. */
  last: { at: number; file: string } | null;
  failure: { at: number; reason: string } | null;
}

/** A server that dies during a backup holds up the others for this long. */
export const CLAIM_MS = 120_000;
const RETRY_MS = 300_000;
const ID = 'schedule';
export const SCHEDULE_KIND = 'backup';

export function backupStateIn(records: Records): Table<BackupState> {
  return new Table(records, SCHEDULE_KIND);
}

export async function readBackupState(records: Records): Promise<BackupState | null> {
  return (await backupStateIn(records).get(ID))?.data ?? null;
}

/** Periods count from midnight UTC, so backups do not drift. A time far ahead is a clock's mistake. */
function isDue({ busyUntil, last, failure }: BackupState, everyMs: number, now: number): boolean {
  const isNear = (time: number, span: number): boolean => Math.abs(now - time) < span;
  if (now < busyUntil && isNear(busyUntil, 2 * CLAIM_MS)) return false;
  if (failure !== null) return !isNear(failure.at, Math.min(everyMs, RETRY_MS));
  if (last === null || !isNear(last.at, everyMs)) return true;
  return Math.floor(now / everyMs) > Math.floor(last.at / everyMs);
}

/** Null unless a backup is due and this server is the one to take it. */
export async function claimBackup(
  records: Records,
  everyMs: number,
  now: number,
): Promise<StoredRecord<BackupState> | null> {
  const table = backupStateIn(records);
  const stored = await table.get(ID);
  const busyUntil = now + CLAIM_MS;
  if (stored !== null)
    return isDue(stored.data, everyMs, now) ? table.replace(stored, { busyUntil }) : null;
  const data = { storeId: randomUUID(), since: now, busyUntil, last: null, failure: null };
  return table.insert({ id: ID, data });
}

/** Null if all is well. */
export function backupProblem(state: BackupState, everyMs: number, now: number): string | null {
  const { failure, last, since } = state;
  const timeOf = (time: number): string => new Date(time).toISOString();
  if (failure !== null) return `The backup of ${timeOf(failure.at)} failed: ${failure.reason}`;
  const latest = last?.at ?? since;
  return now - latest > 2 * everyMs + RETRY_MS
    ? `No backup has been made since ${timeOf(latest)}. Check that the server runs, and read its log.`
    : null;
}
