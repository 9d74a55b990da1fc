import { unescape } from 'node:querystring';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type * as z from 'zod/mini';
import type { Identity } from '../app/accounts/accounts.ts';
import { asAgent, type Caller } from '../app/caller.ts';
import type { Access, Method } from '../domain/catalogue/accounts.ts';
import * as field from '../domain/catalogue/fields.ts';
import { validate } from '../domain/catalogue/validate.ts';
import { TickoffError } from '../domain/errors.ts';

/** Who sent a request. On an open server there is a caller but no identity. */
export interface Visitor {
  caller: Caller | null;
  identity: Identity | null;
}

export interface Admission {
  access: Access;
  /** Take an e-mail address and an API token as Basic authentication, and no cookie. */
  basic?: boolean;
  /** Answer without asking the store who is calling, and outside the rate limit. */
  anonymous?: boolean;
}

declare module 'fastify' {
  interface FastifyRequest {
    visitor: Visitor;
  }
  interface FastifyContextConfig {
    admission?: Admission;
    readsOwnBody?: boolean | undefined;
  }
}

/** A route, declared once for the router, the OpenAPI document and the permission test. */
export interface Route extends Admission {
  method: Method;
  path: string;
  name: string;
  group: string;
  summary: string;
  query?: z.ZodMiniType;
  body?: z.ZodMiniType;
  /** The media type of a body that is not JSON, and its limit in bytes. It arrives as a Buffer. */
  upload?: { mediaType: string; limit: number };
  /** The upload is left on the connection, for a handler that reads it in bounded memory. */
  readsOwnBody?: boolean;
  headers?: ('Idempotency-Key' | 'If-Match' | 'Last-Event-ID' | 'Time-Zone')[];
  status: number;
  /** The schema of a JSON reply, or the media type of another. Absent if the body is empty. */
  reply?: z.ZodMiniType | string;
  /** A media type that the caller can ask for instead. */
  otherReply?: string;
  /** Gives the body. The status is already set. */
  handle(request: FastifyRequest, reply: FastifyReply): unknown;
}

export function callerOfRequest({ visitor, headers }: FastifyRequest): Caller {
  if (visitor.caller === null) throw new TickoffError('unauthorized', 'Sign in first');
  const agent = headers['tickoff-agent'];
  if (typeof agent !== 'string') return visitor.caller;
  // Percent-encoded, since a header carries only ASCII.
  return asAgent(visitor.caller, validate(field.name, unescape(agent), 'Tickoff-Agent'));
}

export function header(request: FastifyRequest, name: string): string | undefined {
  const value = request.headers[name];
  return Array.isArray(value) ? value.join(', ') : value;
}

export function pathOf({ url }: FastifyRequest): string {
  const end = url.indexOf('?');
  return end === -1 ? url : url.slice(0, end);
}

export const JSON_TYPE = 'application/json; charset=utf-8';

/** A parameter left empty, as by a form or a template, counts as not given. */
export function queryOf({ query }: FastifyRequest): Record<string, unknown> {
  return Object.fromEntries(Object.entries(query as object).filter(([, value]) => value !== ''));
}
