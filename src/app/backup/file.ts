// The backup file: gzipped lines of JSON. A header, one line for each piece, and a checksum.
import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { codeOf } from '../../domain/errors.ts';
import { wholeTodo } from '../../domain/todo-fields.ts';
import { FORMAT, itemsInList, upgradeChange, upgradeList } from '../../domain/upgrade.ts';
import type { Piece } from '../store.ts';

/** How every backup begins, whatever its version. */
const OPENING = '{"format":"tickoff-backup",';
const KINDS = new Set(['record', 'list', 'entry', 'todo', 'item', 'receipt', 'file', 'chunk']);
const GZIP_MAGIC = 0x1f8b;
/** How much text goes into one write, or into one batch for the store. */
const BATCH_CHARACTERS = 1_000_000;
/** Far above any real piece. Without a bound, a damaged file could use up the memory. */
const LONGEST_LINE = 200_000_000;

export class BackupError extends Error {
  override readonly name = 'BackupError';
}

/** The text of a backup, in pieces. */
export async function* backupText(
  pieces: AsyncIterable<Piece>,
  createdAt: string,
): AsyncGenerator<string> {
  const hash = createHash('sha256');
  let text = `${OPENING}"version":${FORMAT},"createdAt":"${createdAt}"}\n`;
  for await (const piece of pieces) {
    text += `${JSON.stringify(piece)}\n`;
    if (text.length < BATCH_CHARACTERS) continue;
    hash.update(text);
    yield text;
    text = '';
  }
  yield `${text}${JSON.stringify({ sha256: hash.update(text).digest('hex') })}\n`;
}

/** Someone may have unpacked it to look inside. */
async function textOf(path: string): Promise<AsyncIterable<string>> {
  const file = await open(path);
  let stream: Readable;
  try {
    const { buffer } = await file.read(Buffer.alloc(2), 0, 2, 0);
    stream = file.createReadStream({ start: 0 });
    // The reader meets any error, because it ends the last stream too.
    if (buffer.readUint16BE() === GZIP_MAGIC)
      stream = pipeline(stream, createGunzip(), () => undefined);
  } catch (error) {
    await file.close();
    throw error;
  }
  return stream.setEncoding('utf8');
}

export async function isBackup(path: string): Promise<boolean> {
  try {
    for await (const text of await textOf(path)) return text.startsWith(OPENING);
  } catch (error) {
    if (!isGzipError(error)) throw error;
  }
  return false;
}

function isGzipError(error: unknown): boolean {
  return codeOf(error).startsWith('Z_');
}

function damaged(path: string, how: string): BackupError {
  return new BackupError(`${path} is damaged: ${how}.`);
}

async function* linesOf(path: string): AsyncGenerator<string> {
  let rest = '';
  for await (const text of await textOf(path)) {
    const [first = '', ...others] = text.split('\n');
    const lines = [rest + first, ...others];
    rest = lines.pop() ?? '';
    if (rest.length > LONGEST_LINE) throw damaged(path, 'a line has no end');
    yield* lines;
  }
  if (rest !== '') throw damaged(path, 'it ends in the middle of a line');
}

function checkVersion(path: string, { version }: { version?: unknown }): void {
  if (typeof version !== 'number') throw damaged(path, 'it names no version');
  if (version <= FORMAT) return;
  throw new BackupError(
    `${path} was written by a newer Tickoff (backup version ${version}; this one reads up to ${FORMAT}). Upgrade Tickoff to restore it.`,
  );
}

function upgraded(piece: Piece): Piece[] {
  if ('entry' in piece) return [{ entry: upgradeChange(piece.entry) }];
  if ('todo' in piece) return [{ todo: { ...piece.todo, todo: wholeTodo(piece.todo.todo) } }];
  if (!('list' in piece)) return [piece];
  const { list, position } = piece.list;
  return [
    { list: { list: upgradeList(list), position } },
    ...itemsInList(list).map((item) => ({ item })),
  ];
}

/** The pieces, in batches of bounded size. Throws, at the latest at the end, unless the file is whole. */
export async function* readBackup(path: string): AsyncGenerator<Piece[]> {
  if (!(await isBackup(path)))
    throw new BackupError(`${path} is not a Tickoff backup, or its beginning is damaged.`);
  const hash = createHash('sha256');
  let [batch, size, number, hasEnded] = [[] as Piece[], 0, 0, false];
  try {
    for await (const line of linesOf(path)) {
      if (hasEnded) throw damaged(path, 'there is more after its end');
      const value = JSON.parse(line) as { version?: unknown; sha256?: unknown } | null;
      if (++number === 1) checkVersion(path, value ?? {});
      else if (KINDS.has(Object.keys(value ?? {}).join())) batch.push(...upgraded(value as Piece));
      else if (value?.sha256 === undefined)
        throw damaged(path, `line ${number} is of no known kind`);
      else if (value.sha256 === hash.copy().digest('hex')) hasEnded = true;
      else throw damaged(path, 'its contents do not match its checksum');
      hash.update(`${line}\n`);
      size += line.length;
      if (size < BATCH_CHARACTERS) continue;
      yield batch;
      [batch, size] = [[], 0];
    }
  } catch (error) {
    if (error instanceof SyntaxError) throw damaged(path, `line ${number + 1} is not JSON`);
    throw isGzipError(error) ? damaged(path, 'it is cut short or altered') : error;
  }
  if (!hasEnded) throw damaged(path, 'it is cut short');
  yield batch;
}
