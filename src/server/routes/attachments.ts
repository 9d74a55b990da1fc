import { Readable } from 'node:stream';
import type { FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod/mini';
import { attachFile } from '../../app/files/attach.ts';
import { attachmentsOn, chunksOfFile, findAttachment } from '../../app/files/read.ts';
import { usageOf } from '../../app/files/receive.ts';
import { Turns } from '../../app/turns.ts';
import {
  attachment,
  fileUsage,
  uploadParams,
  viewOfAttachment,
} from '../../domain/catalogue/attachments.ts';
import { isUuid } from '../../domain/catalogue/fields.ts';
import { validate } from '../../domain/catalogue/validate.ts';
import { invalid, TickoffError } from '../../domain/errors.ts';
import { ANY_BYTES, type Attachment } from '../../domain/kinds/attachment.ts';
import { noSuchAttachment } from '../../domain/rules/attachments.ts';
import { streamOf } from '../http/streams.ts';
import type { Services } from '../options.ts';
import { callerOfRequest, header, queryOf, type Route } from '../route.ts';
import { envelopeOf, idOf, listIdOf, TASK_QUERY } from './rest.ts';

/** For each account. Each holds one chunk in memory. */
const UPLOADS_AT_ONCE = 16;

function attachmentIdOf({ params }: FastifyRequest): string {
  const { attachmentId } = params as { attachmentId: string };
  if (!isUuid(attachmentId)) throw noSuchAttachment('with such an id');
  return attachmentId.toLowerCase();
}

/** Leaves the connection open when the reader gives up, so that the refusal can still be sent. */
async function* bodyOf({ raw }: FastifyRequest): AsyncGenerator<Uint8Array> {
  try {
    yield* raw.iterator({ destroyOnReturn: false }) as AsyncIterable<Uint8Array>;
  } catch {
    throw invalid('body', 'did not arrive whole', 'The file');
  } finally {
    raw.resume();
  }
}

/** RFC 6266. Only ordinary images are shown in place. Anything else is saved, and so never runs here. */
function dispositionOf({ fileName, mediaType }: Attachment): string {
  const plain = fileName.replace(/[^ -~]|["%]/gu, '_');
  const exact = encodeURIComponent(fileName).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  const how = mediaType === ANY_BYTES ? 'attachment' : 'inline';
  return `${how}; filename="${plain}"; filename*=UTF-8''${exact}`;
}

export function attachmentRoutes({ app, options, prefix }: Services): Route[] {
  const { wrapped, schemaOf } = envelopeOf(options);
  const uploads = new Turns(UPLOADS_AT_ONCE);

  async function upload(request: FastifyRequest, reply: FastifyReply): Promise<unknown> {
    const caller = callerOfRequest(request);
    const todoId = idOf(request);
    const params = validate(uploadParams, queryOf(request), 'query');
    if (header(request, 'content-type')?.startsWith('multipart/form-data'))
      throw new TickoffError('unsupported_media_type', 'The body must be the file, not a form');
    const length = header(request, 'content-length');
    const { attachment: added, commandNumber } = await uploads.run(caller.userId, () =>
      attachFile(app, caller, {
        ...params,
        todoId,
        bytes: bodyOf(request),
        size: length === undefined ? undefined : Number(length),
        idempotencyKey: header(request, 'idempotency-key'),
      }),
    );
    reply.header('location', `${prefix}/api/tasks/${todoId}/attachments/${added.id}`);
    if (commandNumber !== null) reply.header('command-number', commandNumber);
    return wrapped(added);
  }

  async function download(request: FastifyRequest, reply: FastifyReply): Promise<Readable> {
    const on = { todoId: idOf(request), listId: listIdOf(request) };
    const view = await app.view(callerOfRequest(request));
    const found = await findAttachment(view, on, attachmentIdOf(request));
    const bytes =
      request.method === 'HEAD'
        ? Readable.from([])
        : await streamOf(chunksOfFile(app.store, found));
    // Most files are compressed already, and the length lets a client see that it has all.
    request.headers['x-no-compression'] = 'true';
    reply.type(found.mediaType).headers({
      'content-length': found.size,
      'content-disposition': dispositionOf(found),
      'content-security-policy': "default-src 'none'; frame-ancestors 'none'; sandbox",
    });
    return bytes;
  }

  const shared = { group: 'Attachments', access: 'user', status: 200 } as const;
  const all = { ...shared, path: '/api/tasks/:id/attachments', query: TASK_QUERY };
  const one = { ...all, path: `${all.path}/:attachmentId` };
  return [
    {
      ...all,
      method: 'POST',
      name: 'add-attachment',
      summary: 'Attach the file that is the body. It can be undone.',
      query: uploadParams,
      headers: ['Idempotency-Key'],
      upload: { mediaType: ANY_BYTES, limit: app.fileLimits.largestFile },
      readsOwnBody: true,
      status: 201,
      reply: schemaOf(attachment),
      handle: upload,
    },
    {
      ...all,
      method: 'GET',
      name: 'list-attachments',
      summary: "A task's attachments, oldest first.",
      reply: schemaOf(z.array(attachment)),
      async handle(request) {
        const on = { todoId: idOf(request), listId: listIdOf(request) };
        const found = await attachmentsOn(await app.view(callerOfRequest(request)), on);
        return wrapped(found.map(viewOfAttachment));
      },
    },
    {
      ...one,
      method: 'GET',
      name: 'get-attachment',
      summary: 'The file itself.',
      reply: '*/*',
      handle: download,
    },
    {
      ...one,
      method: 'DELETE',
      name: 'delete-attachment',
      summary: 'Take a file off a task. It can be undone.',
      headers: ['Idempotency-Key'],
      status: 204,
      async handle(request) {
        await app.command(
          callerOfRequest(request),
          'discard-attachment',
          { id: idOf(request), listId: listIdOf(request), attachmentId: attachmentIdOf(request) },
          { idempotencyKey: header(request, 'idempotency-key') },
        );
      },
    },
    {
      ...shared,
      method: 'GET',
      path: '/api/file-usage',
      name: 'file-usage',
      summary: 'How many bytes your files take, your quota, and the limit for one file.',
      reply: fileUsage,
      handle: (request) => usageOf(app, callerOfRequest(request).userId),
    },
  ];
}
