import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { backUp } from '../../app/backup/backup.ts';
import { check } from '../../app/backup/check.ts';
import { BackupError } from '../../app/backup/file.ts';
import { restore, verifyBackup } from '../../app/backup/restore.ts';
import { hasData, type Progress, type Tally } from '../../app/backup/tally.ts';
import type { Store } from '../../app/store.ts';
import { codeOf, messageOf } from '../../domain/errors.ts';
import { plural } from '../../domain/text/plural.ts';
import { withStore } from '../../stores/with-store.ts';
import { DAMAGED } from '../../stores/errors.ts';
import type { StoreChoice } from '../../stores/stores.ts';
import { Failure, UsageError } from '../failure.ts';
import { paint, print, printJson, say } from '../output/terminal.ts';
import { readSettings, serverEnvironment } from '../settings.ts';
import type { GlobalOptions } from '../target.ts';

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'this user is not allowed to',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

function chosenStore({ url }: GlobalOptions, { mustExist = true } = {}): StoreChoice {
  if (url !== undefined)
    throw new UsageError(
      'This works on the store itself, not through --url. Run it where the server runs, with its settings.',
    );
  const { storeType, store, warnings } = readSettings(serverEnvironment());
  for (const warning of warnings) say(`warning: ${warning}`);
  if (store.isInMemory)
    throw new Failure(
      'An in-memory store lives inside its server, so no other command can reach it.',
    );
  // With the wrong settings, a backup would succeed and hold nothing.
  if (mustExist && storeType === 'Sqlite' && !existsSync(store.location))
    throw new Failure(
      `There is no data file at ${store.location}. Run this with the server's settings, and as its user.`,
    );
  return store;
}

function describe({ accounts, lists, todos, entries }: Tally): string {
  const log = plural(entries, 'log entry', 'log entries');
  return `${plural(todos, 'todo')}, ${plural(lists, 'list')}, ${plural(accounts, 'account')} and ${log}`;
}

/** One line that is rewritten in a terminal; elsewhere, a line every few seconds. */
async function withProgress<Result>(
  verb: string,
  work: (progress: Progress) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  const interval = stderr.isTTY ? 100 : 2000;
  let due = performance.now() + interval;
  try {
    return await work((done) => {
      if (performance.now() < due) return;
      due = performance.now() + interval;
      const line = `${verb}: ${describe(done)} so far`;
      stderr.write(stderr.isTTY ? `\r${line.slice(0, stderr.columns - 1)}\x1b[K` : `${line}\n`);
    });
  } finally {
    if (stderr.isTTY) stderr.write('\r\x1b[K');
  }
}

function fileFailure(error: unknown, action: string, outcome: string): unknown {
  const problem = FILE_PROBLEMS[codeOf(error)];
  if (problem !== undefined) return new Failure(`Cannot ${action}: ${problem}. ${outcome}`);
  return error instanceof BackupError ? new Failure(`${error.message} ${outcome}`) : error;
}

function show({ json }: GlobalOptions, value: object, line: string): void {
  if (json) printJson(value);
  else print(paint(line));
}

export async function backUpStore(file: string, options: GlobalOptions): Promise<void> {
  if (file === '-') throw new UsageError('A backup goes to a file, not to standard output.');
  const choice = chosenStore(options);
  // Caught, so that no partial file is left behind.
  const interruption = new AbortController();
  const { signal } = interruption;
  const tally = await withStore(choice.open(), (store) => {
    for (const name of ['SIGINT', 'SIGTERM']) process.once(name, () => interruption.abort());
    return withProgress('Backing up', (progress) => backUp(store, file, { progress, signal }));
  }).catch((error: unknown) => {
    const outcome = 'No backup was made.';
    throw signal.aborted
      ? new Failure(`Interrupted. ${outcome}`)
      : fileFailure(error, `write ${file}`, outcome);
  });
  // A mistyped name of a database or a schema opens a new one.
  if (tally.lists === 0 && tally.accounts === 0)
    say("warning: The store is empty. If it should not be, run this with the server's settings.");
  show(
    options,
    { file: resolve(file), ...tally },
    `Backed up ${describe(tally)} from ${choice.location} to ${file}.`,
  );
}

/** The store's own advice is to restore a backup, which is what was just tried. */
function suggestForce(error: unknown): never {
  if (!messageOf(error).includes(DAMAGED)) throw error;
  throw new Failure(
    'The data file is damaged. To set it aside and restore the backup, add --force.',
  );
}

export async function restoreStore(
  file: string,
  options: GlobalOptions & { force?: boolean },
): Promise<void> {
  const choice = chosenStore(options, { mustExist: false });
  await verifyBackup(file).catch((error: unknown) => {
    throw fileFailure(error, `read ${file}`, 'Nothing was changed.');
  });
  const fill = async (store: Store): Promise<Tally> => {
    if (!options.force && (await hasData(store.snapshot())))
      throw new Failure(
        `${choice.location} already has data. Nothing was changed. To replace all of it with the backup, add --force.`,
      );
    return withProgress('Restoring', (progress) => restore(store, file, progress));
  };
  const rescue = options.force ? await choice.replaceIfDamaged?.(fill) : null;
  if (rescue)
    say(
      `The data file was damaged. It is kept as ${rescue.keptAs}. Restart any server that has it open.`,
    );
  const tally = rescue?.result ?? (await withStore(choice.open(), fill).catch(suggestForce));
  show(options, tally, `Restored ${describe(tally)} to ${choice.location}.`);
}

export async function checkStore(options: GlobalOptions): Promise<void> {
  const choice = chosenStore(options);
  const findings = await withStore(choice.open(), (store) =>
    withProgress('Checking', (progress) => check(store, progress)),
  );
  const { faults, faultCount } = findings;
  if (faultCount === 0) {
    show(options, findings, `No faults in ${choice.location}: ${describe(findings)}.`);
    return;
  }
  if (options.json) printJson(findings);
  else print(faults.map((fault) => paint(fault)));
  const shown = faults.length < faultCount ? `; the first ${faults.length} are shown` : '';
  throw new Failure(`Found ${plural(faultCount, 'fault')} in ${choice.location}${shown}.`);
}
