import { createWriteStream, openAsBlob } from 'node:fs';
import { open, rm, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { LOCAL_CALLER } from '../../app/caller.ts';
import { attachFile } from '../../app/files/attach.ts';
import { chunksOfFile, findAttachment } from '../../app/files/read.ts';
import { usageOf } from '../../app/files/receive.ts';
import {
  fileName as fileNameField,
  type Attached,
  type AttachmentView,
} from '../../domain/catalogue/attachments.ts';
import { validate } from '../../domain/catalogue/validate.ts';
import { exactWhen } from '../../domain/dates/describe.ts';
import { codeOf, messageOf, TickoffError } from '../../domain/errors.ts';
import { requireRoom } from '../../domain/rules/attachments.ts';
import { describeBytes } from '../../domain/text/bytes.ts';
import type { TodoView } from '../../domain/todo.ts';
import type { Connection } from '../connection.ts';
import type { Context } from '../context.ts';
import { Failure } from '../failure.ts';
import { table } from '../output/table.ts';
import { paint, terminalWidth } from '../output/terminal.ts';
import { shortId } from '../output/todos.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EEXIST: 'it exists already. Choose another name with --output',
};

function fileFailure(verb: string, path: string, error: unknown): Failure {
  return new Failure(`Cannot ${verb} ${path}: ${REASONS[codeOf(error)] ?? messageOf(error)}.`);
}

/** A Blob reads its file only as it is sent. */
async function blobAt(path: string): Promise<Blob> {
  try {
    if (!(await stat(path)).isFile()) throw new Error('it is not a file');
    await (await open(path)).close();
    return await openAsBlob(path);
  } catch (error) {
    throw fileFailure('read', path, error);
  }
}

function upload(
  { place }: Connection,
  { id, listId }: TodoView,
  file: Blob,
  fileName: string,
): Promise<Attached> {
  if ('client' in place) return place.client.attachments.upload({ id, listId }, file, { fileName });
  const given = { todoId: id, listId, fileName, size: file.size, bytes: file.stream() };
  return attachFile(place.app, LOCAL_CALLER, given);
}

export async function attach(
  context: Context,
  id: string,
  paths: string[],
  { name }: { name?: string },
): Promise<void> {
  if (name !== undefined && paths.length > 1) throw new Failure('--name is for one file only.');
  const todo = await context.todo(id);
  const { place } = context.connection;
  const usage = await ('client' in place
    ? place.client.attachments.usage()
    : usageOf(place.app, LOCAL_CALLER.userId));
  // All are checked first, so that a slip in the last does not leave the work half done.
  const files: [Blob, string][] = [];
  for (const path of paths) {
    const file = await blobAt(path);
    try {
      requireRoom(file.size, usage);
    } catch (error) {
      throw new Failure(`Cannot attach ${path}. ${messageOf(error)}.`);
    }
    usage.used += file.size;
    files.push([file, validate(fileNameField, name ?? basename(path), '--name')]);
  }
  const added: AttachmentView[] = [];
  for (const [file, fileName] of files) {
    added.push((await upload(context.connection, todo, file, fileName)).attachment);
    const line = `Attached ${fileName} (${describeBytes(file.size)}) to "${todo.title}".`;
    if (!context.wantsJson) await context.show(null, () => paint(line));
  }
  if (context.wantsJson) await context.show(added, () => []);
}

function attachmentsOf({ api }: Context, { id, listId }: TodoView): Promise<AttachmentView[]> {
  return api.query('attachments', { todoId: id, listId });
}

export async function showAttachments(context: Context, id: string): Promise<void> {
  const all = await attachmentsOf(context, await context.todo(id));
  await context.showAll(all, `No files. Add one with: todo attach ${id} <file>`, () =>
    table(
      [{ title: 'ID' }, { title: 'Name', narrowest: 16 }, { title: 'Size' }, { title: 'Added' }],
      all.map((each) => [
        { text: shortId(each.id), style: 'dim' },
        each.fileName,
        describeBytes(each.size),
        exactWhen(each.createdAt, context.clock),
      ]),
    ),
  );
}

/** By its name or the beginning of its id. A todo's only file needs neither. */
async function chosen(context: Context, todo: TodoView, typed?: string): Promise<AttachmentView> {
  const all = await attachmentsOf(context, todo);
  const named = all.filter(({ fileName }) => fileName.normalize() === typed?.normalize());
  const found =
    named.length > 0 || typed === '' ? named : all.filter(({ id }) => id.startsWith(typed ?? ''));
  const [only, ...others] = found;
  if (only === undefined)
    throw new Failure(`"${todo.title}" has no file${typed === undefined ? 's' : ` "${typed}"`}.`);
  if (others.length === 0) return only;
  throw new Failure(
    'Say which file, by its name or id:',
    found.map(({ id, fileName }) => `  ${shortId(id)}  ${fileName}`),
  );
}

export async function detach(context: Context, id: string, typed?: string): Promise<void> {
  const todo = await context.todo(id);
  const file = await chosen(context, todo, typed);
  const body = { id: todo.id, listId: todo.listId, attachmentId: file.id };
  await context.api.command('discard-attachment', body);
  await context.show(file, () => paint(`Removed ${file.fileName} from "${todo.title}".`));
}

async function* bytesOf({ place }: Connection, file: AttachmentView): AsyncGenerator<Uint8Array> {
  if ('app' in place) {
    const view = await place.app.view(LOCAL_CALLER);
    yield* chunksOfFile(view.store, await findAttachment(view, file, file.id));
    return;
  }
  const { body } = await place.client.attachments.download(file);
  try {
    yield* (body ?? []) as AsyncIterable<Uint8Array>;
  } catch {
    throw new TickoffError('server_unreachable', 'The connection was cut before the file ended');
  }
}

export async function download(
  context: Context,
  id: string,
  typed: string | undefined,
  { output }: { output?: string },
): Promise<void> {
  const file = await chosen(context, await context.todo(id), typed);
  const bytes = bytesOf(context.connection, file);
  if (output === '-') {
    if (terminalWidth() !== null) throw new Failure('--output - needs a pipe or a redirection.');
    return pipeline(bytes, process.stdout, { end: false });
  }
  // Someone else chose the name, and a shell runs some hidden files.
  const path = output ?? file.fileName.replace(/^\./, '_');
  const handle = await open(path, 'wx').catch((error: unknown) => {
    throw fileFailure('write', path, error);
  });
  try {
    await pipeline(bytes, createWriteStream('', { fd: handle }));
  } catch (error) {
    await rm(path, { force: true });
    throw error instanceof TickoffError ? error : fileFailure('write', path, error);
  }
  await context.show({ ...file, path }, () =>
    paint(`Saved ${path} (${describeBytes(file.size)}).`),
  );
}
