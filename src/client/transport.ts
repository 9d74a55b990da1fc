import {
  codeOf,
  ERROR_STATUS,
  type ErrorCode,
  type Issue,
  messageOf,
  TickoffError,
} from '../domain/errors.ts';

export interface ClientOptions {
  /** The server's address, with its path prefix if it has one. */
  url: string;
  /** An API token or an access token. A browser on the server's own pages needs none. */
  token?: string | undefined;
  /** The zone in which "today" is judged. Default: the account's, else the server's. */
  timeZone?: string | undefined;
  /** Makes every request an agent's, under this name unless it has an API token, whose name wins. */
  agent?: string | undefined;
  /** How long to wait for an answer to begin. Default: 60 seconds. */
  timeoutMs?: number;
  /** Called on a 401. If it gives true, the request is sent once more. */
  renewSignIn?: () => Promise<boolean>;
}

interface Call {
  method: string;
  path: string;
  query?: object | undefined;
  json?: unknown;
  bytes?: Blob;
  headers?: Record<string, string | undefined>;
  signal?: AbortSignal | undefined;
  timeoutMs?: number;
}

const DEFAULT_TIMEOUT_MS = 60_000;

function defined(values: object): [string, string][] {
  return Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, String(value)]],
  );
}

/** Sends requests, and turns every way that one can fail into a TickoffError. */
export class Transport {
  private readonly base: string;

  constructor(private readonly options: ClientOptions) {
    this.base = options.url.replace(/\/+$/, '');
  }

  async send(call: Call): Promise<Response> {
    let response = await this.attempt(call);
    if (
      response.status === 401 &&
      !call.path.startsWith('/api/auth/') &&
      (await this.options.renewSignIn?.())
    ) {
      response = await this.attempt(call);
    }
    if (!response.ok) throw await this.refusalOf(response);
    return response;
  }

  async json<Reply>(call: Call): Promise<Reply> {
    const response = await this.send(call);
    if (response.status === 204) return undefined as Reply;
    try {
      return (await response.json()) as Reply;
    } catch (error) {
      throw error instanceof SyntaxError ? this.notTickoff(response) : this.unreachable(error);
    }
  }

  /** The body line by line, as it arrives. */
  async *lines(response: Response): AsyncGenerator<string> {
    const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
    let rest = '';
    try {
      for (let piece = await reader?.read(); piece?.done === false; piece = await reader?.read()) {
        const lines = (rest + piece.value).split('\n');
        rest = lines.pop() ?? '';
        yield* lines;
      }
    } catch (error) {
      throw this.unreachable(error);
    } finally {
      await reader?.cancel().catch(() => undefined);
    }
  }

  notTickoff(response: Response): TickoffError {
    const { status, headers } = response;
    const target = status >= 300 && status < 400 ? headers.get('location') : null;
    const what =
      target === null ? `answered ${status}, but not as Tickoff does` : `redirects to ${target}`;
    return new TickoffError(
      'server_unreachable',
      `${this.base} ${what}. Check the address, and that Tickoff is running there`,
      { cause: response },
    );
  }

  private async attempt({
    method,
    path,
    query = {},
    json,
    bytes,
    headers,
    signal,
    timeoutMs = this.options.timeoutMs ?? DEFAULT_TIMEOUT_MS,
  }: Call): Promise<Response> {
    const { token, timeZone, agent } = this.options;
    const search = new URLSearchParams(defined(query)).toString();
    const timeout = new AbortController();
    const timer = setTimeout(
      () => timeout.abort(new Error(`no answer within ${timeoutMs / 1000} s`)),
      timeoutMs,
    );
    try {
      return await fetch(`${this.base}${path}${search && `?${search}`}`, {
        method,
        headers: defined({
          authorization: token && `Bearer ${token}`,
          'time-zone': timeZone,
          'tickoff-agent': agent && encodeURIComponent(agent),
          'content-type': json === undefined ? undefined : 'application/json',
          ...headers,
        }),
        body: json === undefined ? bytes : JSON.stringify(json),
        // A token goes to the server that it was given for, and nowhere that this one points to.
        redirect: 'manual',
        signal: signal ? AbortSignal.any([signal, timeout.signal]) : timeout.signal,
      });
    } catch (error) {
      throw this.unreachable(error);
    } finally {
      clearTimeout(timer);
    }
  }

  private unreachable(error: unknown): TickoffError {
    const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error;
    const reason = NETWORK_REASONS[codeOf(cause)] ?? messageOf(cause);
    return new TickoffError('server_unreachable', `Cannot reach ${this.base}: ${reason}`, {
      cause: error,
    });
  }

  private async refusalOf(response: Response): Promise<TickoffError> {
    const body = (await response.json().catch(() => null)) as {
      success?: false;
      code: string;
      message: string;
      issues?: Issue[];
    } | null;
    if (body?.success !== false) return this.notTickoff(response);
    const retryAfter = Number(response.headers.get('retry-after')) || undefined;
    const code = Object.hasOwn(ERROR_STATUS, body.code)
      ? (body.code as ErrorCode)
      : 'internal_error';
    return new TickoffError(code, body.message, { issues: body.issues, retryAfter });
  }
}

const NETWORK_REASONS: Record<string, string> = {
  ECONNREFUSED: 'nothing is listening there',
  ENOTFOUND: 'no such host',
  EAI_AGAIN: 'the host name could not be looked up',
  ECONNRESET: 'the connection was cut',
  UND_ERR_SOCKET: 'the connection was cut',
};
