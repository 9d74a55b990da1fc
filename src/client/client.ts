import {
  ACCOUNT_ACTIONS,
  type AccountApi,
  type ActionInput,
  type ActionName,
  type ActionReply,
} from '../domain/catalogue/accounts.ts';
import type { Api, CommandOptions, CommandOutcome } from '../domain/catalogue/api.ts';
import type { CommandInput, CommandName } from '../domain/catalogue/commands.ts';
import type { QueryInput, QueryName, QueryReply } from '../domain/catalogue/queries.ts';
import type { ChangesPage } from '../domain/catalogue/replies.ts';
import type {
  ExportOptions,
  ImportOptions,
  ImportProgress,
  ImportReport,
} from '../domain/catalogue/transfer.ts';
import { TickoffError, type ErrorCode } from '../domain/errors.ts';
import { AttachmentClient } from './attachments.ts';
import { Transport, type ClientOptions } from './transport.ts';

export interface EventOptions {
  /** A cursor from `changes` or from an earlier page. Default: from now on. */
  since?: string;
  /** Ends the stream without an error. */
  signal?: AbortSignal;
  /** Called when the stream opens and on every heartbeat, which comes each 15 seconds. */
  onAlive?: () => void;
}

interface ImportLine {
  progress?: ImportProgress;
  report?: ImportReport;
  error?: { code: ErrorCode; message: string };
}

/** The answer begins only once the file has been sent and read. */
const IMPORT_TIMEOUT_MS = 300_000;

/** A Tickoff server, with the types of its catalogue. Every failure is a TickoffError. */
export class TickoffClient implements Api, AccountApi {
  readonly attachments: AttachmentClient;
  private readonly transport: Transport;

  constructor(options: ClientOptions) {
    this.transport = new Transport(options);
    this.attachments = new AttachmentClient(this.transport);
  }

  async command<Name extends CommandName>(
    name: Name,
    body: CommandInput<Name>,
    { idempotencyKey, timeoutMs }: CommandOptions = {},
  ): Promise<CommandOutcome> {
    const headers = { 'idempotency-key': idempotencyKey };
    const response = await this.transport.send({
      method: 'POST',
      path: `/${name}`,
      json: body,
      headers,
      timeoutMs,
    });
    // A captive portal or another program also answers 200, and has stored nothing.
    if ((await response.text()) !== '' || !response.headers.has('x-request-id'))
      throw this.transport.notTickoff(response);
    const number = response.headers.get('command-number');
    const alsoCompleted = response.headers.get('also-completed')?.split(', ');
    return {
      todoId: response.headers.get('location')?.split('/').at(-1) ?? null,
      commandNumber: number === null ? null : Number(number),
      ...(alsoCompleted && { alsoCompleted }),
    };
  }

  query<Name extends QueryName>(name: Name, params?: QueryInput<Name>): Promise<QueryReply<Name>> {
    return this.transport.json({ method: 'GET', path: `/${name}`, query: params });
  }

  account<Name extends ActionName>(
    name: Name,
    input?: ActionInput<Name>,
  ): Promise<ActionReply<Name>> {
    return this.act(ACCOUNT_ACTIONS[name], input);
  }

  /** Calls a declared action. `account` and `notifyApi` give it types. */
  act<Reply>({ method, path }: { method: string; path: string }, input: unknown): Promise<Reply> {
    const { id = '', ...body } = (input ?? {}) as { id?: string };
    const json = method === 'GET' || method === 'DELETE' ? undefined : body;
    return this.transport.json({ method, path: path.replace(':id', encodeURIComponent(id)), json });
  }

  /** Imports a file in any format that Tickoff reads. `onProgress` is told as todos are stored. */
  async importFile(
    file: Blob,
    options: ImportOptions = {},
    onProgress?: (progress: ImportProgress) => void,
  ): Promise<ImportReport> {
    const response = await this.transport.send({
      method: 'POST',
      path: '/api/import',
      query: { ...options, progress: true },
      bytes: file,
      headers: { 'content-type': 'application/octet-stream' },
      timeoutMs: IMPORT_TIMEOUT_MS,
    });
    if (!response.headers.has('x-request-id')) throw this.transport.notTickoff(response);
    for await (const line of this.transport.lines(response)) {
      const { progress, report, error } = JSON.parse(line) as ImportLine;
      if (progress) onProgress?.(progress);
      if (report) return report;
      if (error) throw new TickoffError(error.code, error.message);
    }
    throw this.transport.notTickoff(response);
  }

  /** The file as it arrives: read it with `text()`, `blob()` or `body`. */
  async exportFile(options: ExportOptions = {}): Promise<Response> {
    const call = { method: 'GET', path: '/api/export', query: options };
    const response = await this.transport.send(call);
    if (!response.headers.has('x-request-id')) throw this.transport.notTickoff(response);
    return response;
  }

  /** Changes as they happen, until the connection ends. To go on, call it with the last cursor. */
  async *events({ since, signal, onAlive }: EventOptions = {}): AsyncGenerator<ChangesPage> {
    try {
      const response = await this.transport.send({
        method: 'GET',
        path: '/events',
        query: { since },
        signal,
      });
      for await (const line of this.transport.lines(response)) {
        if (line === '') onAlive?.();
        if (line.startsWith('data: ')) yield JSON.parse(line.slice('data: '.length)) as ChangesPage;
      }
    } catch (error) {
      if (!signal?.aborted) throw error;
    }
  }
}
