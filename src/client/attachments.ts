import type { Attached, AttachmentView, FileUsage } from '../domain/catalogue/attachments.ts';
import type { Transport } from './transport.ts';

/** As long as the server waits for a request to arrive. */
const UPLOAD_TIMEOUT_MS = 300_000;

export function pathOfAttachment(todoId: string | null, id: string): string {
  return `/api/tasks/${todoId ?? ''}/attachments/${id}`;
}

/** The bytes of attachments. The query `attachments` lists them, and `discard-attachment` removes one. */
export class AttachmentClient {
  constructor(private readonly transport: Transport) {}

  async upload(
    todo: { id: string; listId?: string },
    file: Blob,
    options: { fileName: string; idempotencyKey?: string; signal?: AbortSignal },
  ): Promise<Attached> {
    const { fileName, idempotencyKey, signal } = options;
    const response = await this.transport.send({
      method: 'POST',
      path: `/api/tasks/${todo.id}/attachments`,
      query: { fileName, listId: todo.listId },
      bytes: file,
      headers: { 'content-type': 'application/octet-stream', 'idempotency-key': idempotencyKey },
      signal,
      timeoutMs: UPLOAD_TIMEOUT_MS,
    });
    const number = response.headers.get('command-number');
    if (number === null) throw this.transport.notTickoff(response);
    // A server with REST_ENVELOPE wraps it.
    const answer = (await response.json()) as AttachmentView | { data: AttachmentView };
    return { attachment: 'data' in answer ? answer.data : answer, commandNumber: Number(number) };
  }

  /** The file as it arrives: read it with `blob()` or `body`. */
  async download({ todoId, listId, id }: AttachmentView): Promise<Response> {
    const call = { method: 'GET', path: pathOfAttachment(todoId, id), query: { listId } };
    const response = await this.transport.send(call);
    if (!response.headers.has('x-request-id')) throw this.transport.notTickoff(response);
    return response;
  }

  usage(): Promise<FileUsage> {
    return this.transport.json({ method: 'GET', path: '/api/file-usage' });
  }
}
