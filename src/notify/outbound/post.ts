// The one way by which a request goes to an address that a user gave.
import { lookup } from 'node:dns';
import http from 'node:http';
import https from 'node:https';
import type { LookupFunction } from 'node:net';
import { codeOf, messageOf } from '../../domain/errors.ts';
import { DeliveryError } from './failure.ts';
import { refusalOf, refusalOfUrl } from './guard.ts';

export const SEND_TIMEOUT_MS = 15_000;
/** An answer is read only so that its connection can be used again. */
const LONGEST_ANSWER = 65_536;
const IDLE_CONNECTION_MS = 2000;

export interface Post {
  url: string;
  headers: Record<string, string | number>;
  body: string | Uint8Array;
}

export interface Route {
  allowed: readonly string[];
  signal: AbortSignal;
  timeoutMs?: number;
}

/** The socket gets only addresses that have passed, so a name cannot change in between. */
function guardedLookup(allowed: readonly string[]): LookupFunction {
  return (host, options, done) => {
    lookup(host, { ...options, all: true }, (error, found) => {
      if (error) return done(error, '');
      const passed = found.filter(({ address }) => refusalOf(host, address, allowed) === null);
      const [first] = passed;
      if (first === undefined) done(new DeliveryError(refusalOf(host, '', allowed) ?? ''), '');
      else if (options.all) done(null, passed);
      else done(null, first.address, first.family);
    });
  };
}

/** Connections are kept apart by the allowances that they were opened under. */
const agents = new WeakMap<readonly string[], Record<string, http.Agent>>();

function agentFor({ protocol }: URL, allowed: readonly string[]): http.Agent | undefined {
  if (!agents.has(allowed)) {
    const options = {
      keepAlive: true,
      timeout: IDLE_CONNECTION_MS,
      lookup: guardedLookup(allowed),
    };
    agents.set(allowed, { 'http:': new http.Agent(options), 'https:': new https.Agent(options) });
  }
  return agents.get(allowed)?.[protocol];
}

/** The answer's text is never passed on: it could quote a todo, or show what a user may not read. */
function failureOf({ statusCode = 0, headers }: http.IncomingMessage, host: string): DeliveryError {
  const wait = headers['retry-after'] ?? '';
  const retryAfterMs = /^\d+$/.test(wait) ? Number(wait) * 1000 : Date.parse(wait) - Date.now();
  const answer = `${statusCode} ${http.STATUS_CODES[statusCode] ?? ''}`.trim();
  const isRedirect = statusCode >= 300 && statusCode < 400;
  return new DeliveryError(
    `${host} answered ${answer}${isRedirect ? ', and redirects are not followed' : ''}`,
    { status: statusCode, retryAfterMs: retryAfterMs || 0 },
  );
}

/** Gives the status if it is 2xx, and else throws a DeliveryError. */
export function post({ url: address, headers, body }: Post, route: Route): Promise<number> {
  const { allowed, signal, timeoutMs = SEND_TIMEOUT_MS } = route;
  const url = new URL(address);
  const agent = agentFor(url, allowed);
  // A literal address is never looked up, so it is judged here.
  const refusal = agent ? refusalOfUrl(url, allowed) : 'Only http and https can be reached';
  if (refusal !== null) return Promise.reject(new DeliveryError(refusal));
  return new Promise((resolve, reject) => {
    const request = (url.protocol === 'https:' ? https : http).request(url, {
      method: 'POST',
      agent,
      signal,
      headers: { 'user-agent': 'Tickoff', ...headers },
    });
    const deadline = setTimeout(() => {
      request.destroy(new DeliveryError(`${url.host} did not answer in ${timeoutMs / 1000} s`));
    }, timeoutMs);
    request.on('close', () => {
      clearTimeout(deadline);
      reject(new DeliveryError(`${url.host} closed the connection without an answer`));
    });
    request.on('error', (error) => {
      const cause = error.message || codeOf(error) || messageOf(error);
      reject(
        error instanceof DeliveryError
          ? error
          : new DeliveryError(`${url.host} could not be reached: ${cause}`),
      );
    });
    request.on('response', (response) => {
      let size = 0;
      response.on('error', () => undefined);
      response.on('data', (chunk: Buffer) => {
        if ((size += chunk.length) > LONGEST_ANSWER) request.destroy();
      });
      const { statusCode = 0 } = response;
      if (statusCode >= 200 && statusCode < 300) resolve(statusCode);
      else reject(failureOf(response, url.host));
    });
    request.end(body);
  });
}
