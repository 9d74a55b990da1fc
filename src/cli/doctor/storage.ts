import { randomUUID } from 'node:crypto';
import { accessSync, constants, existsSync, statfsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { Table } from '../../app/accounts/table.ts';
import { usersIn } from '../../app/accounts/users.ts';
import { backupProblem, readBackupState } from '../../app/backup/schedule.ts';
import type { Store } from '../../app/store.ts';
import { messageOf } from '../../domain/errors.ts';
import { plural } from '../../domain/text/plural.ts';
import { destinationsIn, healthOf } from '../../notify/destinations.ts';
import { withStore } from '../../stores/with-store.ts';
import type { Settings } from '../settings.ts';
import { findingsOf, type Finding } from './finding.ts';

const LEAST_FREE_BYTES = 100e6;
const LITTLE_FREE_BYTES = 1e9;

const store = findingsOf('store');

async function tryWriting({ records }: Store): Promise<void> {
  const [table, id] = [new Table(records, 'probe'), randomUUID()];
  await table.insert({ id, data: {}, expiresAt: new Date().toISOString() });
  await table.delete(id);
}

async function checkOpenStore(opened: Store, settings: Settings): Promise<Finding[]> {
  const { location } = settings.store;
  const faults = (await opened.damage()).slice(0, 1).map((damage) => `${location}: ${damage}`);
  await tryWriting(opened).catch((error: unknown) =>
    faults.push(
      `${location} takes no writes. ${messageOf(error)}. Check its free space, and the user's rights.`,
    ),
  );
  if (settings.auth === 'none' && (await usersIn(opened.records).list()).length > 0)
    faults.push('It has accounts, so the server refuses AUTH=none. Leave AUTH unset.');
  return [
    ...(faults.length > 0 ? faults.map(store.fault) : [store.ok(`${location} reads and writes.`)]),
    await checkBackups(opened, settings),
    ...(await checkDeliveries(opened)),
  ];
}

/** Also what the store knows about backups and deliveries. It makes no SQLite file. */
export async function checkStore(settings: Settings): Promise<Finding[]> {
  const { location } = settings.store;
  if (settings.store.isInMemory)
    return [store.warning('It is in memory, so all is lost when the server stops.')];
  if (settings.storeType === 'Sqlite' && !existsSync(location)) {
    return [
      store.warning(
        `There is no data file at ${location}. If the server has run, use its settings and its user.`,
      ),
    ];
  }
  return withStore(settings.store.open(), (opened) => checkOpenStore(opened, settings)).catch(
    (error: unknown) => [store.fault(messageOf(error))],
  );
}

async function checkBackups({ records }: Store, { backups }: Settings): Promise<Finding> {
  const { ok, warning, fault } = findingsOf('backups');
  if (backups === null)
    return warning('None are scheduled. Set BACKUP_DIR, unless you take your own.');
  const state = await readBackupState(records);
  const problem = state && backupProblem(state, backups.everyMs, Date.now());
  if (problem) return fault(problem);
  if (!state?.last) return warning('None has been made yet. The server takes one as it starts.');
  return existsSync(state.last.file)
    ? ok(`The last is ${state.last.file}.`)
    : warning(`The last was ${state.last.file}, which is gone or on another machine.`);
}

async function checkDeliveries({ records }: Store): Promise<Finding[]> {
  const { ok, warning } = findingsOf('deliveries');
  const all = await destinationsIn(records).list();
  const unwell = all.filter(({ data }) => healthOf(data).state !== 'ok').length;
  const total = plural(all.length, 'channel or webhook', 'channels and webhooks');
  if (all.length === 0) return [];
  return [
    unwell === 0
      ? ok(`${total}, none failing.`)
      : warning(`Failing or off: ${unwell} of ${total}. Their owners see why in their settings.`),
  ];
}

/** A folder that is not there yet is judged by the nearest one above it. */
function checkFolder(folder: string, setting: string, neededBytes: number): Finding {
  const { ok, warning, fault } = findingsOf('disk');
  let nearest = folder;
  while (!existsSync(nearest)) nearest = dirname(nearest);
  try {
    if (!statSync(nearest).isDirectory()) throw new Error(`${nearest} is not a folder`);
    accessSync(nearest, constants.W_OK | constants.X_OK);
    const { bavail, bsize } = statfsSync(nearest);
    const free = bavail * bsize;
    const words = `${folder} has ${(free / 1e9).toFixed(2)} GB free.`;
    if (free < LEAST_FREE_BYTES) return fault(`${words} Free some space.`);
    return free < Math.max(LITTLE_FREE_BYTES, neededBytes)
      ? warning(`${words} That may be too little for an upgrade, a backup or a restore.`)
      : ok(words);
  } catch (error) {
    return fault(
      `Cannot write to ${folder}: ${messageOf(error)}. Mend that, or change ${setting}.`,
    );
  }
}

export function checkDisks(settings: Settings): Finding[] {
  const {
    storeType,
    store: { location },
    backups,
  } = settings;
  const isFile = storeType === 'Sqlite' && !settings.store.isInMemory;
  const size = isFile && existsSync(location) ? statSync(location).size : 0;
  return [
    ...(isFile ? [checkFolder(dirname(location), 'TODO_DATA_DIR', 2 * size)] : []),
    ...(backups ? [checkFolder(backups.folder, 'BACKUP_DIR', size)] : []),
  ];
}
