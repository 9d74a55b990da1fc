import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { backupName, deleteOldBackups } from '../app/backup/rotation.ts';
import {
  backupStateIn,
  claimBackup,
  CLAIM_MS,
  type BackupSettings,
  type BackupState,
} from '../app/backup/schedule.ts';
import type { Records } from '../app/store.ts';
import { messageOf } from '../domain/errors.ts';
import { built } from './installation.ts';

interface Job extends BackupSettings {
  records: Records;
  location: string;
  /** The server's settings. */
  environment: NodeJS.Dict<string>;
  log: Logger;
  stopping: AbortSignal;
}

const LOOK_MS = 30_000;

/** In a process of its own, where reading and packing the whole store holds up no request. */
async function backUpTo(file: string, { environment, stopping }: Job): Promise<void> {
  stopping.throwIfAborted();
  const child = spawn(process.execPath, [built('todo.cjs'), 'admin', 'backup', file], {
    env: environment,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const interrupt = (): void => void child.kill();
  stopping.addEventListener('abort', interrupt);
  try {
    const [said] = await Promise.all([text(child.stderr), once(child, 'close')]);
    if (child.exitCode === 0) return;
    const ending = child.signalCode ?? `exit code ${child.exitCode}`;
    throw new Error(/^error: (.*)/m.exec(said)?.[1] ?? `Its process ended with ${ending}.`);
  } finally {
    stopping.removeEventListener('abort', interrupt);
  }
}

async function takeBackup(job: Job, storeId: string, at: number): Promise<Partial<BackupState>> {
  const file = join(job.folder, backupName(storeId, job.location, at));
  const outcome: Partial<BackupState> = {};
  try {
    await mkdir(job.folder, { recursive: true, mode: 0o700 });
    await backUpTo(file, job);
    outcome.last = { at, file };
    job.log.info(`Backed up to ${file}`);
    await deleteOldBackups(file, job.keep);
    return { ...outcome, failure: null };
  } catch (error) {
    if (job.stopping.aborted) return outcome;
    const reason = `${outcome.last ? 'It was made, but older ones could not be deleted: ' : ''}${messageOf(error)}`;
    job.log.error(`The scheduled backup failed: ${reason}`);
    return { ...outcome, failure: { at: Date.now(), reason } };
  }
}

async function takeIfDue(job: Job): Promise<void> {
  const now = Date.now();
  const claim = await claimBackup(job.records, job.everyMs, now);
  if (claim === null) return;
  const note = (change: Partial<BackupState>): Promise<unknown> =>
    backupStateIn(job.records).update(claim.id, () => change);
  let renewed: Promise<unknown> = Promise.resolve();
  const renewing = setInterval(() => {
    // If the store stays away, the backup fails too and says so.
    renewed = note({ busyUntil: Date.now() + CLAIM_MS }).catch(() => undefined);
  }, CLAIM_MS / 4);
  const outcome = await takeBackup(job, claim.data.storeId, now);
  clearInterval(renewing);
  await renewed;
  await note({ ...outcome, busyUntil: 0 });
}

/** Ends once the server is stopping. Of the servers on one store, one takes each backup. */
export async function takeScheduledBackups(job: Job): Promise<void> {
  const { stopping: signal } = job;
  while (!signal.aborted) {
    await takeIfDue(job).catch((error: unknown) =>
      job.log.error({ err: error }, 'Scheduled backups are held up'),
    );
    await sleep(Math.min(LOOK_MS, job.everyMs / 4), undefined, { signal }).catch(() => undefined);
  }
}
