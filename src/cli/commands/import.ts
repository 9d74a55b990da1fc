import { createReadStream, statSync } from 'node:fs';
import { basename } from 'node:path';
import { LOCAL_CALLER } from '../../app/caller.ts';
import { importFile } from '../../app/transfer/import.ts';
import {
  importParams,
  type ImportOptions,
  type ImportProgress,
  type ImportReport,
} from '../../domain/catalogue/transfer.ts';
import { validate } from '../../domain/catalogue/validate.ts';
import { codeOf, messageOf, TickoffError } from '../../domain/errors.ts';
import { IMPORT_LIMITS } from '../../domain/transfer.ts';
import { tooLarge } from '../../formats/unreadable.ts';
import type { Connection } from '../connection.ts';
import { Failure } from '../failure.ts';
import { limitGarbageTo } from '../heap.ts';
import { newId } from '../new-id.ts';
import { reportLines, sayWarnings } from '../output/import.ts';
import { progressLine } from '../output/progress.ts';
import { print, printJson } from '../output/terminal.ts';
import { listName, type Context } from '../context.ts';

const STANDARD_INPUT = '-';
const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file',
  EISDIR: 'This is a folder. Name the files in it',
  EACCES: 'You may not read this file',
};

async function bytesOf(path: string): Promise<Buffer<ArrayBuffer>> {
  if (path !== STANDARD_INPUT && statSync(path).size > IMPORT_LIMITS.bytes) throw tooLarge();
  const source = path === STANDARD_INPUT ? process.stdin : createReadStream(path);
  const pieces: Buffer[] = [];
  let size = 0;
  // A pipe or a device has no size to ask for.
  for await (const piece of source as AsyncIterable<Buffer>) {
    if ((size += piece.length) > IMPORT_LIMITS.bytes) throw tooLarge();
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

async function send(
  { place }: Connection,
  bytes: Buffer<ArrayBuffer>,
  options: ImportOptions,
  onProgress?: (progress: ImportProgress) => void,
): Promise<ImportReport> {
  if ('client' in place) return place.client.importFile(new Blob([bytes]), options, onProgress);
  limitGarbageTo(100);
  const { readFile } = await import('../../formats/read-file.ts');
  const read = readFile.bind(null, bytes, options);
  return importFile(place.app, LOCAL_CALLER, read, options, onProgress);
}

/** A file that cannot be read is a failure of the command, not a wrong use of it. */
async function about<Result>(path: string, work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof TickoffError && error.status !== 400 && error.status !== 413) throw error;
    const reason = REASONS[codeOf(error)] ?? messageOf(error);
    throw new Failure(`${path}: ${reason}`);
  }
}

export async function importFiles(
  { connection, wantsJson, clock }: Context,
  paths: string[],
  { column, ...flags }: ImportOptions & { column?: string[] },
): Promise<void> {
  const list = flags.list && listName(flags.list);
  const shared = validate(importParams, {
    ...flags,
    list,
    columns: column?.join('\n'),
    group: newId(),
  });
  const files = [];
  for (const path of paths) {
    const options = { ...shared, fileName: path === STANDARD_INPUT ? undefined : basename(path) };
    files.push({ path, options, bytes: await about(path, bytesOf(path)) });
  }
  // So that one file that cannot be read keeps the others out too.
  for (const { path, bytes, options } of shared.dryRun ? [] : files.slice(1)) {
    await about(path, send(connection, bytes, { ...options, dryRun: true }));
  }

  const reports = [];
  for (const { path, bytes, options } of files) {
    const progress = progressLine('Importing');
    const work = send(connection, bytes, options, progress.show).finally(progress.clear);
    const report = await about(path, work);
    reports.push({ file: path, ...report });
    if (wantsJson) continue;
    print(reportLines(path, report, clock));
    sayWarnings(path, report);
  }
  if (wantsJson) printJson(reports);
  else if (shared.dryRun) print('This was a dry run: nothing was stored.');
  else if (reports.some(({ created }) => created > 0)) print('"todo undo" takes this import back.');
}
